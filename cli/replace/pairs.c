#include "replace/pairs.h"

#include "encodings/judge.h"
#include "run/lines.h"
#include "support/error.h"

#include <errno.h>

static bool add_replacement(struct pairs *pairs, uint8_t *text, size_t size, bool is_hex,
                            const char *name, size_t line)
{
    if (is_hex && !decode_hex_argument(text, &size, name, line))
        return false;
    strings_add(&pairs->news, (kmpx_bytes){text, size});
    if (strings_failed(&pairs->olds) || strings_failed(&pairs->news)) {
        report_system_error(name, ENOMEM);
        return false;
    }
    return true;
}

bool add_pair(struct pairs *pairs, char *old, char *new, const struct pattern_request *request)
{
    return add_pattern(&pairs->olds, (uint8_t *)old, strlen(old), request->is_hex, "OLD", 0) &&
           add_replacement(pairs, (uint8_t *)new, strlen(new), request->is_hex, "NEW", 0);
}

static bool add_line(struct pairs *pairs, uint8_t *line, size_t size, bool is_hex, const char *name,
                     size_t number)
{
    uint8_t *const tab = memchr(line, '\t', size);

    if (!tab) {
        report_error(name, "line %zu: no tab between OLD and NEW", number);
        return false;
    }
    if (!add_pattern(&pairs->olds, line, (size_t)(tab - line), is_hex, name, number))
        return false;
    if (pairs->olds.count == pairs->news.count && !strings_failed(&pairs->olds)) {
        report_error(name, "line %zu: OLD is empty", number);
        return false;
    }
    return add_replacement(pairs, tab + 1, (size_t)(line + size - tab - 1), is_hex, name, number);
}

/* A wrong guess would write other characters than were meant into every file. */
static bool check_encoding(const struct buffer *text, const struct pattern_request *request,
                           const char *name)
{
    if (request->guessed == 0 &&
        (request->is_raw || request->is_hex || is_chosen(&request->encoding) ||
         disguised_reading(contents(text)) == AS_UTF8))
        return true;
    report_error(name, "its encoding is in doubt, so no file is changed; convert it to UTF-8, or "
                       "name the encoding of all the files with --encoding");
    return false;
}

bool load_pairs(struct pairs *pairs, const char *path, struct pattern_request *request,
                bool must_be_sure)
{
    struct buffer text = {0};
    const char *name = NULL;
    bool is_loaded =
        read_pattern_file(&text, (struct pattern_origin){PATTERN_LIST, path}, request, &name) &&
        (!must_be_sure || check_encoding(&text, request, name));

    if (is_loaded) {
        struct lines lines = split_lines(&text);
        uint8_t *line = NULL;

        for (size_t size = 0; is_loaded && take_list_line(&lines, &line, &size);)
            is_loaded = add_line(pairs, line, size, request->is_hex, name, lines.number);
    }
    buffer_free(&text);
    return is_loaded;
}

void pairs_free(struct pairs *pairs)
{
    strings_free(&pairs->olds);
    strings_free(&pairs->news);
}
