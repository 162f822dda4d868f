cmake_minimum_required(VERSION 3.21)
# One language at a time, because a C++ project need not enable C.
project(consumer ${LANGUAGE})
set(main_C main.c)
set(main_CXX main.cpp)

if(KMPX_URL)
  include(FetchContent)
  FetchContent_Declare(kmpx GIT_REPOSITORY ${KMPX_URL} GIT_TAG ${KMPX_COMMIT})
  FetchContent_MakeAvailable(kmpx)
else()
  find_package(kmpx ${WANTED_VERSION} REQUIRED)
  add_executable(dynamic_${LANGUAGE} ${main_${LANGUAGE}})
  target_link_libraries(dynamic_${LANGUAGE} PRIVATE kmpx::shared)
endif()

add_executable(static_${LANGUAGE} ${main_${LANGUAGE}})
target_link_libraries(static_${LANGUAGE} PRIVATE kmpx::kmpx)

if(USES_TEXT)
  set_source_files_properties(text.c PROPERTIES LANGUAGE ${LANGUAGE})
  add_executable(static_text text.c)
  target_link_libraries(static_text PRIVATE kmpx::text)
  if(NOT KMPX_URL)
    find_package(kmpx REQUIRED COMPONENTS text) # A second call must do no harm.
    add_executable(dynamic_text text.c)
    target_link_libraries(dynamic_text PRIVATE kmpx::text_shared)
  endif()
endif()
