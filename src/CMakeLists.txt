file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

include(GNUInstallDirs)
option(KMPX_BUILD_SHARED "Build the shared library too" ${PROJECT_IS_TOP_LEVEL})

add_library(kmpx_objects OBJECT ${sources})
target_include_directories(kmpx_objects PRIVATE . ../include)
set_target_properties(kmpx_objects PROPERTIES
  C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)

function(kmpx_add_library target type alias)
  add_library(${target} ${type} $<TARGET_OBJECTS:kmpx_objects>)
  add_library(kmpx::${alias} ALIAS ${target})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME kmpx EXPORT_NAME ${alias}
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endfunction()

kmpx_add_library(kmpx_static STATIC kmpx)
if(KMPX_BUILD_SHARED)
  kmpx_add_library(kmpx_shared SHARED shared)
  set_target_properties(kmpx_shared PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endif()
