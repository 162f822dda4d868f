/*
 * Prints a library's page, made from its header. Blank lines cut the header into blocks, each of
 * which is a comment, declarations, or a comment and the declarations that it describes.
 */
#include "roff.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_HEADER_SIZE = 256 * 1024,
    /* What a page of 80 columns leaves between its margins. */
    CODE_WIDTH = 71,
    CODE_INDENT = 4
};

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Ends `*rest` at the separator, and returns that part. `*rest` becomes what follows. */
static char *cut(char **rest, const char *separator)
{
    char *const part = *rest;
    char *const end = strstr(part, separator);

    *rest = end ? end + strlen(separator) : part + strlen(part);
    if (end)
        *end = '\0';
    return part;
}

/* Takes the comment's next line, without its margin. */
static char *cut_comment_line(char **comment)
{
    char *line = cut(comment, "\n");

    if (starts_with(line, "/*") || starts_with(line, " *"))
        line += 2;
    return line + (*line == ' ');
}

/* Indented lines are an example. The caller has begun the first paragraph. */
static void print_comment(char *comment)
{
    bool is_in_example = false, has_text = false, is_after_gap = false;

    while (*comment) {
        const char *const line = cut_comment_line(&comment);
        const bool is_example = *line == ' ';

        if (!*line) {
            is_after_gap = has_text;
            continue;
        }
        if (is_in_example && !is_example)
            roff_request(".EE");
        if (is_after_gap)
            roff_request(".PP");
        if (is_example && !is_in_example)
            roff_request(".EX");
        if (is_example)
            roff_string(FONT_ROMAN, line);
        else
            roff_prose(line);
        roff_end_line();
        is_in_example = is_example;
        has_text = true;
        is_after_gap = false;
    }
    if (is_in_example)
        roff_request(".EE");
}

/* The header is wider than a page, so a long line is broken after a `joint`. */
static void print_code_line(const char *line, const char *joint, enum font font)
{
    const size_t hanging_indent = strspn(line, " ") + CODE_INDENT;

    for (size_t indent = 0; *line; indent = hanging_indent) {
        size_t size = strlen(line);

        if (indent + size > CODE_WIDTH) {
            for (size_t end = CODE_INDENT + 1; indent + end <= CODE_WIDTH; end++) {
                if (starts_with(line + end + 1 - strlen(joint), joint))
                    size = end;
            }
        }
        for (size_t i = 0; i < indent; i++)
            roff_string(FONT_ROMAN, " ");
        roff_span(font, line, size);
        roff_end_line();
        line += size + strspn(line + size, " ");
    }
}

static void join_lines(char *text)
{
    char *end = text;

    while (*text) {
        const size_t gap = strspn(text, " \n");

        *end++ = (char)(gap > 0 ? ' ' : *text);
        text += gap > 0 ? gap : 1;
    }
    *end = '\0';
}

static void print_declarations(char *code)
{
    roff_request(".nf");
    while (*code) {
        if (starts_with(code, "KMPX_API ")) {
            char *const end = strstr(code, ";\n");
            char *const prototype = code + strlen("KMPX_API ");

            code = end ? end + 2 : code + strlen(code);
            if (end)
                end[1] = '\0';
            join_lines(prototype);
            print_code_line(prototype, ", ", FONT_BOLD);
        } else {
            const char *const line = cut(&code, "\n");
            const bool is_function_type = strstr(line, ")(") != NULL;

            print_code_line(line, is_function_type ? ", " : " ", FONT_ROMAN);
        }
    }
    roff_request(".fi");
}

/* Returns whether the block was a heading, after which no new paragraph is needed. */
static bool print_block(char *block, bool is_after_heading)
{
    static const char heading_mark[] = "/* ---- ";

    if (starts_with(block, heading_mark)) {
        block += strlen(heading_mark);
        roff_heading(".SS", cut(&block, " ----"));
        return true;
    }
    if (starts_with(block, "#if") || starts_with(block, "#endif") || starts_with(block, "#include"))
        return is_after_heading;

    char *const comment = starts_with(block, "/*") ? cut(&block, " */") : NULL;
    char *const code = block + strspn(block, "\n");
    const bool has_code = *code != '\0';

    if (!is_after_heading)
        roff_request(".PP");
    if (has_code)
        print_declarations(code);
    if (comment && has_code)
        roff_request(".RS 4");
    if (comment)
        print_comment(comment);
    if (comment && has_code)
        roff_request(".RE");
    return false;
}

static void print_page(char *header, const char *package, const char *date)
{
    char *opening = cut(&header, "\n\n");
    char *introduction = cut(&opening, " */");
    char *summary = cut(&introduction, "\n *\n");
    bool is_after_heading = true;

    cut(&summary, "/*\n * ");
    const char *const name = cut(&summary, ": ");
    roff_begin_page(name, 3, date, summary);
    roff_heading(".SH", "SYNOPSIS");
    roff_string(FONT_BOLD, "#include <");
    roff_string(FONT_BOLD, name);
    roff_string(FONT_BOLD, ".h>");
    roff_request(".PP");
    roff_string(FONT_ROMAN, "cc app.c $(pkg-config --cflags --libs ");
    roff_string(FONT_ROMAN, package);
    roff_string(FONT_ROMAN, ")");

    roff_heading(".SH", "DESCRIPTION");
    print_comment(introduction);
    roff_heading(".SS", "Constants and types");
    while (*header)
        is_after_heading = print_block(cut(&header, "\n\n"), is_after_heading);

    roff_heading(".SH", "SEE ALSO");
    roff_request(".BR kmpx (1),");
    roff_request(strcmp(name, "kmpx") == 0 ? ".BR kmpx_text (3),\n.BR memmem (3)" : ".BR kmpx (3)");
}

int main(int argc, char **argv)
{
    static char header[MAX_HEADER_SIZE];

    if (argc != 4) {
        fputs("usage: kmpx_library_page HEADER PACKAGE DATE\n", stderr);
        return EXIT_FAILURE;
    }

    FILE *const file = fopen(argv[1], "r");
    if (!file) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    const bool is_whole = fread(header, 1, sizeof header - 1, file) > 0 && feof(file);
    fclose(file);
    if (!is_whole) {
        fprintf(stderr, "%s: empty, unreadable or too large\n", argv[1]);
        return EXIT_FAILURE;
    }
    print_page(header, argv[2], argv[3]);
    return roff_end();
}
