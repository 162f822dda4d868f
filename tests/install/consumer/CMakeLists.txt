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
