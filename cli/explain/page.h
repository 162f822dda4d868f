/* The files in page/, as strings. The build defines them, with all the scripts in page_js. */
#ifndef CLI_EXPLAIN_PAGE_H
#define CLI_EXPLAIN_PAGE_H

extern const char page_html[], player_html[], player_css[], page_js[];

#endif
