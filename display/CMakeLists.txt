# The playground compiles these sources too, so cli/ is kept off their include path.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kmpx_display STATIC ${sources})
target_include_directories(kmpx_display PUBLIC ..)
target_link_libraries(kmpx_display PUBLIC kmpx::text PRIVATE kmpx::utf8proc)
