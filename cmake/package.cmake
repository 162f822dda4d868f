# `cpack -G DEB`: one package with the command, the libraries and the manuals.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT
    "Kmpx maintainers <maintainers@users.noreply.kmpx.example>"
    CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "A C library and a command that find one pattern or a million in buffers,
streams and files. A vector filter gives the speed, and the Knuth-Morris-Pratt
automaton keeps the search linear.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(TARGET kmpx_command)
  # These are loaded at run time, unseen by shlibdeps.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13")
endif()
if(TARGET kmpx_text_static)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS libutf8proc-dev) # To link the static text library.
endif()
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
include(CPack)
