add_library(kmpx_text_oracle OBJECT text_cases.c text_model.c text_oracle.c)
target_include_directories(kmpx_text_oracle PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(kmpx_text_oracle PUBLIC kmpx_test_support kmpx::text kmpx::utf8proc)
add_custom_target(text_tests)

function(kmpx_text_test name)
  add_executable(text_${name}_test ${name}_test.c)
  add_dependencies(text_tests text_${name}_test)
  target_link_libraries(text_${name}_test PRIVATE ${ARGN})
  add_test(NAME text.${name} COMMAND text_${name}_test)
  set_tests_properties(text.${name} PROPERTIES LABELS text)
endfunction()

kmpx_text_test(model kmpx_text_oracle)
kmpx_text_test(shared kmpx_text_oracle)

if(TARGET stack_test)
  kmpx_text_test(stack kmpx_test_support kmpx::text)
endif()

if(TARGET allocation_test)
  kmpx_text_test(allocation kmpx_text_oracle)
  target_link_options(text_allocation_test PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=utf8proc_map)
endif()

if(KMPX_TEST_WORK)
  # The library again, counting its steps.
  get_target_property(sources kmpx_text_objects SOURCES)
  add_library(kmpx_text_counted STATIC ${sources})
  target_include_directories(kmpx_text_counted PUBLIC
    ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(kmpx_text_counted PUBLIC kmpx_counted PRIVATE kmpx::utf8proc)
  kmpx_text_test(work kmpx_test_support kmpx_text_counted)
endif()
