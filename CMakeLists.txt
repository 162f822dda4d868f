cmake_minimum_required(VERSION 3.21)

file(STRINGS include/kmpx.h version_line REGEX "^#define KMPX_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(kmpx VERSION ${version} LANGUAGES C
        DESCRIPTION "Exact string matching: every occurrence, in any stream, in linear time")

option(KMPX_BUILD_COMMAND "Build the kmpx command" ${PROJECT_IS_TOP_LEVEL})
option(KMPX_INSTALL "Install kmpx with the project that builds it" ${PROJECT_IS_TOP_LEVEL})
option(KMPX_BUILD_TESTS "Build the tests" OFF)
option(KMPX_BUILD_BENCH "Build the benchmark" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

add_subdirectory(src)
if(KMPX_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
if(KMPX_INSTALL)
  include(cmake/install.cmake)
endif()
if(KMPX_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KMPX_BUILD_BENCH)
  add_subdirectory(bench)
endif()
