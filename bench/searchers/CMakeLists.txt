# The static library, because only it lets the AVX2 code be called on a CPU that has AVX-512.
find_library(HYPERSCAN_LIBRARY libhs.a REQUIRED)
find_path(HYPERSCAN_INCLUDE_DIR hs/hs.h REQUIRED)
find_program(CLANG clang REQUIRED)

file(GLOB memchr_source ${KMPX_BENCH_CACHE}/crates/memchr-*)
string(REGEX MATCH "[0-9.]+$" memchr_version "${memchr_source}")
file(GLOB aho_corasick_source ${KMPX_BENCH_CACHE}/crates/aho-corasick-*)
string(REGEX MATCH "[0-9.]+$" aho_corasick_version "${aho_corasick_source}")
file(GLOB daachorse_source ${KMPX_BENCH_CACHE}/daachorse/daachorse-*)
string(REGEX MATCH "[0-9.]+$" daachorse_version "${daachorse_source}")

function(add_searchers target cpu)
  add_library(${target} OBJECT ${ARGN})
  target_compile_options(${target} PRIVATE -march=${cpu})
  target_compile_definitions(${target} PRIVATE
    MEMCHR_VERSION="${memchr_version}" AHO_CORASICK_VERSION="${aho_corasick_version}"
    DAACHORSE_VERSION="${daachorse_version}")
  target_include_directories(${target} SYSTEM PRIVATE
    ${HYPERSCAN_INCLUDE_DIR} ${KMPX_BENCH_CACHE}/stringzilla)
  target_link_libraries(${target} PRIVATE bench_common)
  target_link_libraries(kmpx_bench PRIVATE ${target})
endfunction()

# Builds the vector peers for one CPU. Their symbols end in _<variant>, so that builds can coexist.
function(add_vector_peers variant cpu)
  # rustc would try to join make's job server, which is closed to it.
  set(rustc ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS --unset=MFLAGS VARIANT=${variant}
      rustc --edition 2021 -C opt-level=3 -C codegen-units=1 -C panic=abort -C target-cpu=${cpu})
  set(crate ${CMAKE_CURRENT_BINARY_DIR}/libmemchr_${variant}.rlib)
  set(set_crate ${CMAKE_CURRENT_BINARY_DIR}/libaho_corasick_${variant}.rlib)
  set(array_crate ${CMAKE_CURRENT_BINARY_DIR}/libdaachorse_${variant}.rlib)
  set(shim ${CMAKE_CURRENT_BINARY_DIR}/librust_shim_${variant}.so)
  add_custom_command(OUTPUT ${shim}
    COMMAND ${rustc} --crate-type rlib --crate-name memchr --cap-lints allow
            --cfg "feature=\"std\"" --cfg "feature=\"alloc\""
            ${memchr_source}/src/lib.rs -o ${crate}
    COMMAND ${rustc} --crate-type rlib --crate-name aho_corasick --cap-lints allow
            --cfg "feature=\"std\"" --cfg "feature=\"perf-literal\"" --extern memchr=${crate}
            ${aho_corasick_source}/src/lib.rs -o ${set_crate}
    COMMAND ${rustc} --crate-type rlib --crate-name daachorse --cap-lints allow
            --cfg "feature=\"alloc\"" ${daachorse_source}/src/lib.rs -o ${array_crate}
    COMMAND ${rustc} --crate-type cdylib -C lto -C link-arg=-Wl,-soname,librust_shim_${variant}.so
            -L dependency=. --extern memchr=${crate} --extern aho_corasick=${set_crate}
            --extern daachorse=${array_crate} ${CMAKE_CURRENT_SOURCE_DIR}/rust_shim.rs -o ${shim}
    DEPENDS rust_shim.rs rust_sets.rs
    VERBATIM)
  add_custom_target(rust_shim_${variant} DEPENDS ${shim})
  add_dependencies(kmpx_bench rust_shim_${variant})
  target_link_libraries(kmpx_bench PRIVATE ${shim})

  add_searchers(peers_${variant} ${cpu}
    hyperscan.c hyperscan_sets.c memchr.c rust_sets.c stringzilla.c)
  target_compile_definitions(peers_${variant} PRIVATE VARIANT=${variant})
endfunction()

# StringZilla is only headers, and its loops gain or lose a quarter with the compiler and with
# their place in a cache line. So it is also built 32 bytes further on, and by clang.
function(add_stringzilla_builds variant cpu)
  add_searchers(peers_shifted_${variant} ${cpu} stringzilla.c)
  target_compile_definitions(peers_shifted_${variant} PRIVATE VARIANT=shifted_${variant})
  target_compile_options(peers_${variant} PRIVATE -falign-functions=64)
  target_compile_options(peers_shifted_${variant} PRIVATE
    -falign-functions=64 -fpatchable-function-entry=32,32)

  set(object ${CMAKE_CURRENT_BINARY_DIR}/stringzilla_clang_${variant}.o)
  add_custom_command(OUTPUT ${object}
    COMMAND ${CLANG} -O3 -DNDEBUG -fPIE -march=${cpu} -DVARIANT=clang_${variant}
            -I${PROJECT_SOURCE_DIR}/bench -I${PROJECT_SOURCE_DIR}/include
            -isystem ${KMPX_BENCH_CACHE}/stringzilla
            -c ${CMAKE_CURRENT_SOURCE_DIR}/stringzilla.c -o ${object}
    DEPENDS stringzilla.c restart.h searcher.h ../harness/race.h
    VERBATIM)
  add_library(peers_clang_${variant} STATIC ${object})
  set_target_properties(peers_clang_${variant} PROPERTIES LINKER_LANGUAGE C)
  target_link_libraries(kmpx_bench PRIVATE peers_clang_${variant})
endfunction()

add_searchers(searchers native glibc.c kmp.c kmpx.c kmpx_sets.c kmpx_text.c read.c
  textbook_tables.c)
add_vector_peers(native native)
add_vector_peers(avx2 haswell)
add_stringzilla_builds(native native)
add_stringzilla_builds(avx2 haswell)
target_link_libraries(kmpx_bench PRIVATE kmpx::text ${HYPERSCAN_LIBRARY} stdc++)
