# What `cmake --install` lays down. The package files find everything relative to themselves, so
# the prefix may be chosen at install time and the tree moved afterwards.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(FILES include/kmpx.h TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/kmpx)
install(TARGETS kmpx_static EXPORT kmpx)
if(TARGET kmpx_shared)
  install(TARGETS kmpx_shared EXPORT kmpx)
endif()
if(TARGET kmpx_command)
  install(TARGETS kmpx_command)
endif()

# With no dependency to look for, the exported targets are the whole package file.
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/kmpx)
install(EXPORT kmpx NAMESPACE kmpx:: FILE kmpxConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(kmpxConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kmpxConfigVersion.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH include_dir_from_pc
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/kmpx.pc.in kmpx.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/kmpx.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
