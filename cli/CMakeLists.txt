find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(UTF8PROC_LIBRARY utf8proc)
if(NOT UTF8PROC_INCLUDE_DIR OR NOT UTF8PROC_LIBRARY)
  message(WARNING "The kmpx command needs utf8proc (Debian: libutf8proc-dev), so only the library "
                  "will be built. Run scripts/setup to install it, then configure again.")
  return()
endif()

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(page_source ${CMAKE_CURRENT_BINARY_DIR}/page.c)
embed_files(${page_source} explain/page.h
            explain/page/page.html explain/page/page.css explain/page/page.js)

# All but main(), so that tests and fuzzers can link it.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(kmpx_cli STATIC ${sources} ${page_source})
target_include_directories(kmpx_cli PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(kmpx_cli SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_compile_definitions(kmpx_cli PUBLIC _FILE_OFFSET_BITS=64 _XOPEN_SOURCE=700)
target_link_libraries(kmpx_cli PUBLIC kmpx::kmpx PRIVATE ${UTF8PROC_LIBRARY})

add_executable(kmpx_command main.c)
target_link_libraries(kmpx_command PRIVATE kmpx_cli)
set_target_properties(kmpx_command PROPERTIES OUTPUT_NAME kmpx
                                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
