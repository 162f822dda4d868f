foreach(example all_matches split_multipart redact)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE kmpx::kmpx)
endforeach()
