# embed_files(OUTPUT HEADER FILE...) writes a C source that holds each FILE as a string: page.css
# becomes `page_css`, which HEADER declares. It runs at configure time, and again when a FILE changes.
function(embed_files output header)
  set(source "#include \"${header}\"\n")
  foreach(path IN LISTS ARGN)
    cmake_path(GET path FILENAME name)
    string(MAKE_C_IDENTIFIER ${name} name)
    # A list of characters, because C promises only 4,095 of them in a string literal.
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
    string(REPLACE "'\\x0a'," "'\\n',\n" characters "${characters}")
    string(APPEND source "\nconst char ${name}[] = {\n${characters}0};\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT "${source}" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
