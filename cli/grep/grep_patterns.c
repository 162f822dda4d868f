#include "grep/grep_patterns.h"

#include "run/lines.h"
#include "support/error.h"

#include <errno.h>

static struct lines split_exactly(const struct buffer *text)
{
    return (struct lines){text->data, text->data + text->size, .separator = '\n',
                          .keeps_returns = true};
}

static bool add_lines(struct grep_patterns *patterns, struct lines lines, const char *name,
                      bool is_list, bool nul_ends_line)
{
    size_t taken = 0;
    uint8_t *line = NULL;

    for (size_t size = 0; take_list_line(&lines, &line, &size); taken++) {
        if (!(nul_ends_line && memchr(line, 0, size)) &&
            !add_pattern(&patterns->list, line, size, false, name, lines.number))
            return false;
    }
    patterns->has_any |= taken > 0;
    patterns->has_empty |= taken < lines.number;
    patterns->list_with_empty = is_list && taken < lines.number ? name : patterns->list_with_empty;
    return true;
}

static bool add_origin(struct grep_patterns *patterns, struct pattern_origin origin,
                       struct pattern_request *request, struct buffer *text, bool nul_ends_line)
{
    const bool is_list = origin.kind == PATTERN_LIST;
    const char *name = "pattern";

    if (is_list && !read_pattern_file(text, origin, request, &name))
        return false;
    if (!is_list) {
        put_string(text, origin.argument);
        put_byte(text, '\n');
    }
    /* Growing a long list step by step would cost more than searching with it. */
    if (text->failed || !buffer_reserve(&patterns->list.bytes, text->size)) {
        report_system_error(name, ENOMEM);
        return false;
    }
    return add_lines(patterns,
                     is_list && !request->is_raw ? split_lines(text) : split_exactly(text), name,
                     is_list, nul_ends_line);
}

bool load_grep_patterns(struct grep_patterns *patterns, struct pattern_request *request,
                        bool nul_ends_line)
{
    for (size_t i = 0; i < request->count; i++) {
        struct buffer text = {0};
        const bool is_added =
            add_origin(patterns, request->origins[i], request, &text, nul_ends_line);

        buffer_free(&text);
        if (!is_added)
            return false;
    }
    if (strings_failed(&patterns->list))
        report_system_error("patterns", ENOMEM);
    return !strings_failed(&patterns->list);
}
