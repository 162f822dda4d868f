include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
set(page_source ${CMAKE_CURRENT_BINARY_DIR}/page.c)
set(page_script ${CMAKE_CURRENT_BINARY_DIR}/page.js)
join_modules(${page_script} ${CMAKE_CURRENT_SOURCE_DIR}/page/page.js)
embed_files(${page_source} learn/page.h page/page.html page/player.html page/player.css ${page_script})

# The playground compiles these sources too, so cli/ is kept off their include path.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kmpx_learn STATIC ${sources} ${page_source})
target_link_libraries(kmpx_learn PUBLIC kmpx_display kmpx::text PRIVATE kmpx::utf8proc)
