foreach(example all_matches split_multipart redact)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE kmpx::kmpx)
endforeach()

if(TARGET kmpx::text)
  add_executable(whole_words whole_words.c)
  target_link_libraries(whole_words PRIVATE kmpx::text)
endif()
