/* The files in page/, as strings. The build makes their definitions. */
#ifndef CLI_EXPLAIN_PAGE_H
#define CLI_EXPLAIN_PAGE_H

extern const char page_html[], page_css[], page_js[];

#endif
