# These tests need only libc, so that they cross-compile for every target of the library.
set(library_source ${PROJECT_SOURCE_DIR}/src)

add_library(kmpx_test_support STATIC
  support/check.c support/guarded.c support/hostile.c support/model.c support/oracle.c)
target_include_directories(kmpx_test_support PUBLIC
  . ${PROJECT_SOURCE_DIR}/include ${library_source})

set(KMPX_TESTED_OBJECT "" CACHE FILEPATH "An object file to test in place of the library")
option(KMPX_TEST_WORK "Test for linear time, which compiles the library a second time" ON)
add_custom_target(library_tests)

function(kmpx_library_test name library)
  if(KMPX_TESTED_OBJECT AND library STREQUAL "kmpx::kmpx")
    set(library ${KMPX_TESTED_OBJECT})
  endif()
  add_executable(${name}_test ${name}_test.c)
  add_dependencies(library_tests ${name}_test)
  target_link_libraries(${name}_test PRIVATE kmpx_test_support ${library})
  add_test(NAME lib.${name} COMMAND ${name}_test)
  set_tests_properties(lib.${name} PROPERTIES LABELS library)
endfunction()

kmpx_library_test(api kmpx::kmpx)
kmpx_library_test(single kmpx::kmpx)
kmpx_library_test(set kmpx::kmpx)
kmpx_library_test(units kmpx::kmpx)
kmpx_library_test(tables kmpx::kmpx)

# The coroutines are those of makecontext(), which some C libraries lack.
include(CheckFunctionExists)
check_function_exists(makecontext KMPX_HAS_MAKECONTEXT)
if(KMPX_HAS_MAKECONTEXT)
  target_sources(kmpx_test_support PRIVATE support/small_stack.c)
  kmpx_library_test(stack kmpx::kmpx)
endif()

# Only where libc is linked dynamically does --wrap leave libc's own calls alone.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
  kmpx_library_test(allocation kmpx::kmpx)
  target_link_options(allocation_test PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endif()

if(KMPX_TEST_WORK)
  # The library again, counting its steps.
  get_target_property(sources kmpx_objects SOURCES)
  add_library(kmpx_counted STATIC ${sources})
  target_include_directories(kmpx_counted PRIVATE ${PROJECT_SOURCE_DIR}/include ${library_source})
  target_compile_definitions(kmpx_counted PUBLIC KMPX_COUNT_WORK)
  target_compile_options(kmpx_counted PRIVATE -O1)
  kmpx_library_test(work kmpx_counted)
endif()
