/* Pattern lists: line ends, empty lines and repeats, against a model that goes byte by byte. */
#include <stdlib.h>

#include "fuzz.h"
#include "run/lines.h"
#include "text/base/string_list.h"

static struct strings parse(const uint8_t *data, size_t size)
{
    const struct buffer text = {.data = memcpy(allocate(size, 1), data, size), .size = size};
    struct lines lines = split_lines(&text);
    struct strings patterns = {0};
    uint8_t *line = NULL;

    for (size_t length = 0; take_list_line(&lines, &line, &length);) {
        size_t number = 1;

        for (const uint8_t *byte = text.data; byte < line; byte++)
            number += *byte == lines.separator;
        CHECK(lines.number == number);
        strings_add(&patterns, (kmpx_bytes){line, length});
    }
    CHECK(!strings_failed(&patterns) && strings_merge_equal(&patterns));
    free(text.data);
    return patterns;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct strings patterns = parse(data, size);
    const uint8_t separator = memchr(data, '\n', size) ? '\n' : '\r';
    size_t start = size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0, seen = 0;

    for (size_t at = start; at <= size; at++) {
        if (at < size && data[at] != separator)
            continue;

        const kmpx_bytes line = {data + start, at - start - (at > start && data[at - 1] == '\r')};
        bool is_new = line.size > 0;
        for (size_t i = 0; i < seen; i++)
            is_new &= !are_equal_bytes(line, strings_at(&patterns, i));
        if (is_new)
            CHECK(seen < patterns.count && are_equal_bytes(line, strings_at(&patterns, seen++)));
        start = at + 1;
    }
    CHECK(seen == patterns.count);
    strings_free(&patterns);
    return 0;
}
