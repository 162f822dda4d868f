# A consumer is built plainly for this machine, so it cannot link a foreign or sanitized library.
if(NOT KMPX_INSTALL OR NOT KMPX_BUILD_SHARED OR CMAKE_CROSSCOMPILING
   OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()

set(checks pkg_config find_package subdirectory)
if(KMPX_BUILD_COMMAND)
  list(APPEND checks command)
endif()

set(environment
  CC=${CMAKE_C_COMPILER} CMAKE=${CMAKE_COMMAND} VERSION=${PROJECT_VERSION}
  SOURCE=${PROJECT_SOURCE_DIR} BUILD=${PROJECT_BINARY_DIR}
  BINDIR=${CMAKE_INSTALL_BINDIR} LIBDIR=${CMAKE_INSTALL_LIBDIR})
foreach(check IN LISTS checks)
  add_test(NAME install.${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${check})
  set_tests_properties(install.${check} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
