set(CMAKE_SYSTEM_PROCESSOR s390x)
set(emulator qemu-s390x)
include(${CMAKE_CURRENT_LIST_DIR}/debian_cross.cmake)
