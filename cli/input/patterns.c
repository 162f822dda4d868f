#include "input/patterns.h"

#include "input/file_source.h"
#include "input/hex.h"
#include "input/lines.h"
#include "support/error.h"

#include <errno.h>

enum { READ_SIZE = 64 * 1024 };

/* Stops at the limit, so an endless source is refused too. */
static bool read_whole(struct buffer *text, struct source *source, size_t limit)
{
    size_t size = 0;

    while (source->size <= limit && text->size <= limit) {
        if (!buffer_reserve(text, READ_SIZE)) {
            source->failure = strerror(ENOMEM);
            return false;
        }
        if (!source->read(source, text->data + text->size, READ_SIZE, &size))
            return false;
        if (size == 0)
            return true;
        text->size += size;
    }
    source->failure = kmpx_status_message(KMPX_TOO_LARGE);
    return false;
}

static bool read_file(struct buffer *text, const char *path, size_t limit, const char **name)
{
    struct file_source file;
    const bool is_read = file_source_open(&file, path) && read_whole(text, &file.source, limit);

    *name = file.source.name;
    if (!is_read)
        report_error(*name, "%s", file.source.failure);
    file_source_close(&file);
    return is_read;
}

/* `line` is 0 unless the pattern comes from a list, where a blank one is passed over. */
static bool add_pattern(struct strings *patterns, uint8_t *text, size_t size, bool is_hex,
                        const char *name, size_t line)
{
    const struct hex_result hex =
        is_hex ? decode_hex(text, size) : (struct hex_result){.size = size};

    if (hex.failure && line > 0)
        report_error(name, "line %zu: %s, at character %zu", line, hex.failure, hex.size + 1);
    else if (hex.failure)
        report_error(name, "%s, at character %zu", hex.failure, hex.size + 1);
    else if (hex.size == 0 && line == 0)
        report_error(name, "is empty; a pattern needs at least one byte");
    else if (hex.size > KMPX_MAX_PATTERN_BYTES - patterns->bytes.size)
        report_error(name, "%s", kmpx_status_message(KMPX_TOO_LARGE));
    else {
        if (hex.size > 0)
            strings_add(patterns, (kmpx_bytes){text, hex.size});
        return true;
    }
    return false;
}

static bool add_origin(struct strings *patterns, struct pattern_origin origin, bool is_hex,
                       struct buffer *text)
{
    /* A file may be larger than its patterns by its line ends, or its digits and spaces. */
    const size_t limit = KMPX_MAX_PATTERN_BYTES * (is_hex                        ? 3
                                                   : origin.kind == PATTERN_LIST ? 2
                                                                                 : 1);
    const char *name = "pattern";

    if (origin.kind == PATTERN_TEXT)
        put_string(text, origin.argument);
    else if (!read_file(text, origin.argument, limit, &name))
        return false;
    if (text->failed) {
        report_system_error(name, ENOMEM);
        return false;
    }
    if (origin.kind != PATTERN_LIST)
        return add_pattern(patterns, text->data, text->size, is_hex, name, 0);

    struct lines lines = split_lines(text);
    uint8_t *line = NULL;
    for (size_t size = 0; take_line(&lines, &line, &size);) {
        if (!add_pattern(patterns, line, size, is_hex, name, lines.number))
            return false;
    }
    return true;
}

bool load_patterns(struct strings *patterns, const struct pattern_request *request)
{
    for (size_t i = 0; i < request->count; i++) {
        struct buffer text = {0};
        const bool is_added = add_origin(patterns, request->origins[i], request->is_hex, &text);

        buffer_free(&text);
        if (!is_added)
            return false;
    }
    if (!strings_failed(patterns) && (patterns->count < 2 || strings_merge_equal(patterns)))
        return true;
    report_system_error("patterns", ENOMEM);
    return false;
}
