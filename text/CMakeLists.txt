find_path(KMPX_utf8proc_INCLUDE_DIR utf8proc.h)
find_library(KMPX_utf8proc_LIBRARY utf8proc)
if(NOT KMPX_utf8proc_INCLUDE_DIR OR NOT KMPX_utf8proc_LIBRARY)
  message(STATUS "No text library: it needs utf8proc, which Debian packages as libutf8proc-dev")
  return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(kmpx_text_objects OBJECT ${sources})
target_include_directories(kmpx_text_objects PRIVATE .. ../include)
target_include_directories(kmpx_text_objects SYSTEM PRIVATE ${KMPX_utf8proc_INCLUDE_DIR})
set_target_properties(kmpx_text_objects PROPERTIES
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)

add_library(kmpx_text_static STATIC $<TARGET_OBJECTS:kmpx_text_objects>)
add_library(kmpx::text ALIAS kmpx_text_static)
set_target_properties(kmpx_text_static PROPERTIES
  OUTPUT_NAME kmpx_text EXPORT_NAME text ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(kmpx_text_static PUBLIC kmpx_static PRIVATE ${KMPX_utf8proc_LIBRARY})
