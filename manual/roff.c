#include "roff.h"

#include <ctype.h>
#include <kmpx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Leaves room for one more word and its escapes in the 80 bytes that mandoc asks of a line. */
enum { SOURCE_WIDTH = 40 };

static size_t column;

static void emit(const char *source)
{
    fputs(source, stdout);
    column += strlen(source);
}

void roff_end_line(void)
{
    if (column > 0)
        putchar('\n');
    column = 0;
}

void roff_request(const char *request)
{
    roff_end_line();
    puts(request);
}

void roff_heading(const char *macro, const char *title)
{
    roff_end_line();
    emit(macro);
    emit(" ");
    roff_string(FONT_ROMAN, title);
    roff_end_line();
}

static void emit_escaped(char byte)
{
    /* Left alone, these are syntax, or are typeset as other characters. */
    static const char special[] = "\\-'`\"^~";
    static const char *const escapes[] = {"\\e",   "\\-",   "\\(aq", "\\(ga",
                                          "\\(dq", "\\(ha", "\\(ti"};
    const char *const found = strchr(special, byte);

    if (column == 0 && byte == '.')
        emit("\\&");
    emit(found ? escapes[found - special] : (const char[]){byte, '\0'});
}

void roff_span(enum font font, const char *text, size_t size)
{
    if (font != FONT_ROMAN)
        emit((const char[]){'\\', 'f', (char)font, '\0'});
    for (size_t i = 0; i < size; i++)
        emit_escaped(text[i]);
    if (font != FONT_ROMAN)
        emit("\\fR");
}

void roff_string(enum font font, const char *text)
{
    roff_span(font, text, strlen(text));
}

/* The size of the option or the library's name that `text` starts with, or 0. */
static size_t name_size(const char *text)
{
    const bool is_option = strncmp(text, "--", 2) == 0;
    size_t size = 0;

    if (!is_option && strncmp(text, "kmpx_", 5) != 0 && strncmp(text, "KMPX_", 5) != 0)
        return 0;
    while (isalnum((unsigned char)text[size]) || text[size] == (is_option ? '-' : '_'))
        size++;
    return size;
}

void roff_prose(const char *text)
{
    for (const char *at = text; *at;) {
        const char *const closing_quote = *at == '`' ? strchr(at + 1, '`') : NULL;
        const size_t size = name_size(at);

        if (closing_quote) {
            roff_span(FONT_ITALIC, at + 1, (size_t)(closing_quote - at - 1));
            at = closing_quote + 1;
        } else if (size > 0) {
            roff_span(FONT_BOLD, at, size);
            at += size;
        } else if (*at == ' ' &&
                   (column == 0 || column > SOURCE_WIDTH || (at > text && at[-1] == '.'))) {
            /* A sentence is spaced as one only if it ends its line. */
            roff_end_line();
            at++;
        } else {
            emit_escaped(*at++);
        }
    }
}

void roff_begin_page(const char *name, int section, const char *date, const char *summary)
{
    roff_request(".\\\" -*- coding: UTF-8 -*-");
    fputs(".TH ", stdout);
    for (const char *at = name; *at; at++)
        putchar(toupper((unsigned char)*at));
    printf(" %d %s \"kmpx " KMPX_VERSION "\"\n", section, date);
    /* A name must not be hyphenated, and unbroken names would leave gaps in justified lines. */
    roff_request(".nr HY 0\n.ds AD l\n.nh\n.ad l");
    roff_heading(".SH", "NAME");
    roff_string(FONT_ROMAN, name);
    roff_prose(" - ");
    roff_prose(summary);
}

int roff_end(void)
{
    roff_end_line();
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_SUCCESS;
    perror("standard output");
    return EXIT_FAILURE;
}
