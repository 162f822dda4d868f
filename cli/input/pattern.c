#include "input/pattern.h"

#include "input/file_source.h"
#include "input/hex.h"
#include "support/error.h"

#include <errno.h>
#include <kmpx.h>

enum { READ_SIZE = 64 * 1024 };

/* Stops at the limit, so an endless source is refused too. */
static bool read_whole(struct buffer *pattern, struct source *source)
{
    size_t size = 0;

    while (source->size <= KMPX_MAX_PATTERN_BYTES && pattern->size <= KMPX_MAX_PATTERN_BYTES) {
        if (!buffer_reserve(pattern, READ_SIZE)) {
            source->failure = strerror(ENOMEM);
            return false;
        }
        if (!source->read(source, pattern->data + pattern->size, READ_SIZE, &size))
            return false;
        if (size == 0)
            return true;
        pattern->size += size;
    }
    source->failure = kmpx_status_message(KMPX_TOO_LARGE);
    return false;
}

static bool read_pattern_file(struct buffer *pattern, const char *path)
{
    struct file_source file;
    const bool is_read = file_source_open(&file, path) && read_whole(pattern, &file.source);

    if (!is_read)
        report_error(file.source.name, "%s", file.source.failure);
    file_source_close(&file);
    return is_read;
}

static bool decode_pattern(struct buffer *pattern, const char *name)
{
    const struct hex_result result = decode_hex(pattern->data, pattern->size);

    if (result.failure) {
        report_error(name, "%s, at character %zu", result.failure, result.size + 1);
        return false;
    }
    pattern->size = result.size;
    return true;
}

bool load_pattern(struct buffer *pattern, const struct pattern_origin *origin)
{
    const char *const name = origin->path ? origin->path : "pattern";

    if (!origin->path)
        put_string(pattern, origin->text);
    else if (!read_pattern_file(pattern, origin->path))
        return false;

    if (pattern->failed) {
        report_system_error(name, ENOMEM);
        return false;
    }
    if (origin->is_hex && !decode_pattern(pattern, name))
        return false;
    if (pattern->size == 0) {
        report_error(name, "is empty; a pattern needs at least one byte");
        return false;
    }
    return true;
}
