#include "run/patterns.h"

#include "files/whole_text.h"
#include "run/hex.h"
#include "run/lines.h"
#include "support/error.h"
#include "text/base/utf8.h"

#include <errno.h>

static bool is_within_limit(void *limit, const char *name, const struct buffer *text, uint64_t size)
{
    (void)text;
    if (size > *(const size_t *)limit)
        report_error(name, "%s", kmpx_status_message(KMPX_TOO_LARGE));
    return size <= *(const size_t *)limit;
}

/* One damaged line changes how all the others are searched, and is easy to overlook. */
static void note_invalid_line(const struct buffer *text, const char *name)
{
    const size_t valid = utf8_prefix(text->data, text->size);
    size_t line = 1;

    if (valid == text->size)
        return;
    for (size_t i = 0; i < valid; i++)
        line += text->data[i] == '\n';
    report_error(name,
                 "line %zu is not UTF-8, so every pattern is taken as bytes, and no file is "
                 "decoded; use --raw if that is meant",
                 line);
}

bool read_pattern_file(struct buffer *text, struct pattern_origin origin,
                       struct pattern_request *request, const char **name)
{
    /* A file may be larger than its patterns by its line ends, or its digits and spaces. */
    size_t limit = KMPX_MAX_PATTERN_BYTES * (request->is_hex               ? 3
                                             : origin.kind == PATTERN_LIST ? 2
                                                                           : 1);
    const bool is_raw = !request->is_hex && (request->is_raw || origin.kind == PATTERN_FILE);
    const struct text_request file = {
        origin.argument,
        {.is_raw = is_raw, .needs.fallback = request->encoding},
        .admits = is_within_limit,
        .context = &limit,
        .guessed = &request->guessed,
    };

    if (!read_whole_text(text, &file, name))
        return false;
    if (!is_raw && !request->is_hex)
        note_invalid_line(text, *name);
    return true;
}

bool decode_hex_argument(uint8_t *text, size_t *size, const char *name, size_t line)
{
    const struct hex_result hex = decode_hex(text, *size);

    if (hex.failure && line > 0)
        report_error(name, "line %zu: %s, at character %zu", line, hex.failure, hex.size + 1);
    else if (hex.failure)
        report_error(name, "%s, at character %zu", hex.failure, hex.size + 1);
    *size = hex.size;
    return !hex.failure;
}

bool add_pattern(struct strings *patterns, uint8_t *text, size_t size, bool is_hex,
                 const char *name, size_t line)
{
    if (is_hex && !decode_hex_argument(text, &size, name, line))
        return false;
    if (size == 0 && line == 0) {
        report_error(name, "is empty; a pattern needs at least one byte");
        return false;
    }
    if (size > KMPX_MAX_PATTERN_BYTES - patterns->bytes.size) {
        report_error(name, "%s", kmpx_status_message(KMPX_TOO_LARGE));
        return false;
    }
    if (size > 0)
        strings_add(patterns, (kmpx_bytes){text, size});
    return true;
}

static bool add_origin(struct strings *patterns, struct pattern_origin origin,
                       struct pattern_request *request, struct buffer *text)
{
    const bool is_hex = request->is_hex;
    const char *name = "pattern";

    if (origin.kind == PATTERN_TEXT)
        put_string(text, origin.argument);
    else if (!read_pattern_file(text, origin, request, &name))
        return false;
    if (text->failed) {
        report_system_error(name, ENOMEM);
        return false;
    }
    if (origin.kind != PATTERN_LIST)
        return add_pattern(patterns, text->data, text->size, is_hex, name, 0);

    struct lines lines = split_lines(text);
    uint8_t *line = NULL;
    for (size_t size = 0; take_list_line(&lines, &line, &size);) {
        if (!add_pattern(patterns, line, size, is_hex, name, lines.number))
            return false;
    }
    return true;
}

bool load_patterns(struct strings *patterns, struct pattern_request *request)
{
    for (size_t i = 0; i < request->count; i++) {
        struct buffer text = {0};
        const bool is_added = add_origin(patterns, request->origins[i], request, &text);

        buffer_free(&text);
        if (!is_added)
            return false;
    }
    if (!strings_failed(patterns) && (patterns->count < 2 || strings_merge_equal(patterns)))
        return true;
    report_system_error("patterns", ENOMEM);
    return false;
}

bool are_text(const struct strings *patterns)
{
    for (size_t i = 0; i < patterns->count; i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);

        if (utf8_prefix(pattern.data, pattern.size) < pattern.size)
            return false;
    }
    return true;
}
