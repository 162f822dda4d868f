/*
 * The files in page/, as strings, with all the scripts in page_js. CMakeLists.txt defines them.
 * The playground's build does not, so the playground cannot call render_html().
 */
#ifndef LEARN_PAGE_H
#define LEARN_PAGE_H

extern const char page_html[], player_html[], player_css[], page_js[];

#endif
