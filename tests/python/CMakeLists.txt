set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python KMPX=$<TARGET_FILE:kmpx_command>)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)

if(CMAKE_C_FLAGS MATCHES "-fsanitize=address")
  # Python is not sanitized, so the runtime is loaded ahead of it, and its objects go to malloc.
  # It leaks at exit by design; test_memory.py counts instead.
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND environment LD_PRELOAD=${runtime} PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0)
  # These spend their time in other packages, or measure an allocator that has been replaced.
  list(FILTER scripts EXCLUDE REGEX "test_(cluster|examples|memory)\\.py$")
else()
  list(APPEND environment PYTHONMALLOC=debug)
endif()

foreach(script IN LISTS scripts)
  cmake_path(GET script STEM module)
  string(REGEX REPLACE "^test_" "python_" name ${module})
  add_test(NAME ${name} COMMAND ${KMPX_PYTHON} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" LABELS python)
endforeach()
