cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(KMPX_SOURCE)
  add_subdirectory(${KMPX_SOURCE} kmpx)
else()
  find_package(kmpx ${WANTED_VERSION} REQUIRED)
  add_executable(dynamic main.c)
  target_link_libraries(dynamic PRIVATE kmpx::shared)
endif()

add_executable(static main.c)
target_link_libraries(static PRIVATE kmpx::kmpx)
