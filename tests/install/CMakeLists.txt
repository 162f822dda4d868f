# A consumer is built plainly for this machine, so it cannot link a foreign or sanitized library.
if(NOT KMPX_INSTALL OR NOT KMPX_BUILD_SHARED OR CMAKE_CROSSCOMPILING
   OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  return()
endif()

set(checks symbols pkg_config find_package fetch_content)
if(TARGET kmpx::text)
  list(APPEND checks text_symbols text_pkg_config text_find_package text_embedded text_manual)
endif()
if(TARGET kmpx_command)
  list(APPEND checks command clone deb)
endif()

set(environment
  CC=${CMAKE_C_COMPILER} CMAKE=${CMAKE_COMMAND} CPACK=${CMAKE_CPACK_COMMAND}
  VERSION=${PROJECT_VERSION} SOURCE=${PROJECT_SOURCE_DIR} BUILD=${PROJECT_BINARY_DIR}
  BINDIR=${CMAKE_INSTALL_BINDIR} LIBDIR=${CMAKE_INSTALL_LIBDIR})
foreach(check IN LISTS checks)
  add_test(NAME install.${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${check})
  set_tests_properties(install.${check} PROPERTIES
    ENVIRONMENT "${environment}" LABELS install SKIP_RETURN_CODE 77)
  # These compile or pack the project again, which `make test` has no time for.
  if(check MATCHES "^(fetch_content|text_embedded|clone|deb)$")
    set_tests_properties(install.${check} PROPERTIES LABELS packaging)
  endif()
endforeach()
# CPack builds before it packs, which must not happen under a running test.
if(TARGET kmpx_command)
  set_tests_properties(install.deb PROPERTIES RUN_SERIAL ON)
endif()
