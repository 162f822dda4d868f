# Writes the playground as one file: cmake -DOUTPUT=build/playground.html -P playground/build.cmake
# It stands apart from the project's build, which must not need the WebAssembly tools.
cmake_minimum_required(VERSION 3.21)

set(here ${CMAKE_CURRENT_LIST_DIR})
cmake_path(GET here PARENT_PATH root)
cmake_path(ABSOLUTE_PATH OUTPUT)
cmake_path(REMOVE_EXTENSION OUTPUT OUTPUT_VARIABLE work)
set(work ${work}-parts)
file(MAKE_DIRECTORY ${work})
include(${root}/cmake/embed.cmake)

find_program(clang clang REQUIRED)
find_program(base64 base64 REQUIRED)
if(NOT WASI_SYSROOT)
  set(WASI_SYSROOT /usr)
endif()

macro(run)
  execute_process(COMMAND ${ARGV} COMMAND_ERROR_IS_FATAL ANY)
endmacro()

# The page shows characters as the command does, because it has the tables of the same utf8proc.
run(pkg-config --cflags --libs libutf8proc OUTPUT_VARIABLE utf8proc_flags)
run(pkg-config --variable=includedir libutf8proc OUTPUT_VARIABLE utf8proc_include
    OUTPUT_STRIP_TRAILING_WHITESPACE)
separate_arguments(utf8proc_flags UNIX_COMMAND "${utf8proc_flags}")
run(${clang} ${here}/list_unicode_runs.c ${utf8proc_flags} -o ${work}/list_unicode_runs)
run(${work}/list_unicode_runs OUTPUT_FILE ${work}/unicode_runs.c)

set(compile ${clang} --target=wasm32-wasi --sysroot=${WASI_SYSROOT} -std=c11 -Os -Wall -Wextra
    -I${root}/include)
run(${compile} -I${root}/src -c ${root}/src/tables/u32.c -o ${work}/tables.o)

# The linker drops what the page never calls, such as the writers of HTML and DOT.
file(GLOB sources ${here}/wasm/*.c ${root}/learn/*.c ${root}/display/*.c)
list(APPEND sources ${root}/text/base/buffer.c ${root}/text/base/character.c)
# The tracers keep whole tables on the stack. It comes first in memory, so an overflow traps.
run(${compile} -I${root} -I${here}/wasm -idirafter ${utf8proc_include}
    -mexec-model=reactor -Wl,--strip-all,--stack-first,-z,stack-size=262144
    ${sources} ${work}/unicode_runs.c ${work}/tables.o -o ${work}/engine.wasm)
run(${base64} INPUT_FILE ${work}/engine.wasm OUTPUT_VARIABLE engine)

set(listings "")
file(GLOB listing_files ${here}/listings/*.c)
foreach(path IN LISTS listing_files)
  cmake_path(GET path STEM name)
  file(READ ${path} source)
  string(APPEND listings "<script type=\"text/plain\" id=\"listing-${name}\">${source}</script>\n")
endforeach()

join_modules(${work}/script.js ${here}/page/main.js)
file(READ ${work}/script.js script)
file(READ ${root}/learn/page/player.html player)
file(READ ${root}/learn/page/player.css player_style)
file(READ ${here}/page/playground.css style)
configure_file(${here}/page/playground.html ${OUTPUT} @ONLY)
message(STATUS "Wrote ${OUTPUT}")
