find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_test(NAME examples COMMAND Python3::Interpreter -B -m unittest test_examples
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(examples PROPERTIES
  ENVIRONMENT "KMPX_EXAMPLES=$<TARGET_FILE_DIR:redact>;KMPX_HAS_TEXT=$<TARGET_EXISTS:whole_words>")
