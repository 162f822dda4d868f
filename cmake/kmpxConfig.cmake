# The core needs nothing. The component `text` is there if it was built and utf8proc is found.
include("${CMAKE_CURRENT_LIST_DIR}/kmpxTargets.cmake")

set(kmpx_text_FOUND FALSE)
if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/kmpxTextTargets.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/kmpxUtf8proc.cmake")
  if(TARGET kmpx::utf8proc)
    include("${CMAKE_CURRENT_LIST_DIR}/kmpxTextTargets.cmake")
    set(kmpx_text_FOUND TRUE)
  endif()
endif()

foreach(kmpx_component IN LISTS kmpx_FIND_COMPONENTS)
  if(kmpx_FIND_REQUIRED_${kmpx_component} AND NOT kmpx_${kmpx_component}_FOUND)
    set(kmpx_FOUND FALSE)
    string(CONCAT kmpx_NOT_FOUND_MESSAGE "kmpx has no component ${kmpx_component} here. Its one "
      "component is text, which needs utf8proc (on Debian, libutf8proc-dev) to build and to link.")
  endif()
endforeach()
