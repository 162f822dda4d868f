/* Prints a manual page's source, in the man(7) language, on standard output. */
#ifndef MANUAL_ROFF_H
#define MANUAL_ROFF_H

#include <stddef.h>

enum font { FONT_ROMAN = 'R', FONT_BOLD = 'B', FONT_ITALIC = 'I' };

/* The title and the NAME section. */
void roff_begin_page(const char *name, int section, const char *date, const char *summary);

/* The same for a page named kmpx. */
static inline void roff_begin(int section, const char *date, const char *summary)
{
    roff_begin_page("kmpx", section, date, summary);
}

/* Returns main()'s status, having reported output that was lost. */
int roff_end(void);

/* Ends the line, if one is begun. */
void roff_end_line(void);

/* Lines of requests, such as ".PP", as they are. */
void roff_request(const char *request);

/* `macro` is ".SH" or ".SS". */
void roff_heading(const char *macro, const char *title);

/* Adds text to the line. It is shown exactly, so that it can be pasted into a shell. */
void roff_span(enum font font, const char *text, size_t size);
void roff_string(enum font font, const char *text);

/* Adds text to a paragraph. `Quoted` words become italic; --options and the library's names bold.
 */
void roff_prose(const char *text);

#endif
