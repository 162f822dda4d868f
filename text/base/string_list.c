#include "text/base/string_list.h"

#include "text/base/string_table.h"

#include <stdlib.h>

static size_t *ends_of(const struct strings *strings)
{
    return (size_t *)(void *)strings->ends.data;
}

static size_t start_of(const struct strings *strings, size_t index)
{
    return index > 0 ? ends_of(strings)[index - 1] : 0;
}

void strings_end_one(struct strings *strings)
{
    /* Reserving gives even an empty string an address. */
    buffer_reserve(&strings->bytes, 1);
    if (!strings->bytes.failed)
        put_bytes(&strings->ends, &strings->bytes.size, sizeof(size_t));
    strings->count = strings->ends.size / sizeof(size_t);
}

void strings_add(struct strings *strings, kmpx_bytes string)
{
    put_bytes(&strings->bytes, string.data, string.size);
    strings_end_one(strings);
}

static void keep_first(struct strings *strings, size_t count)
{
    strings->count = count;
    strings->ends.size = count * sizeof(size_t);
    strings->bytes.size = start_of(strings, count);
}

void strings_drop_last(struct strings *strings)
{
    keep_first(strings, strings->count - 1);
}

kmpx_bytes strings_at(const struct strings *strings, size_t index)
{
    const size_t start = start_of(strings, index);

    return (kmpx_bytes){strings->bytes.data + start, ends_of(strings)[index] - start};
}

bool strings_failed(const struct strings *strings)
{
    return strings->bytes.failed || strings->ends.failed;
}

/* For each string, the index of the first that equals it; or null if memory ran out. */
static uint32_t *list_originals(const struct strings *strings)
{
    uint32_t *const originals = calloc(strings->count + 1, sizeof *originals);
    struct string_table table = {0};
    const bool is_listed = originals && string_table_build(&table, strings, originals);

    string_table_free(&table);
    if (is_listed)
        return originals;
    free(originals);
    return NULL;
}

bool strings_merge_equal(struct strings *strings)
{
    uint32_t *const originals = list_originals(strings);
    size_t kept = 0;

    if (!originals)
        return false;
    while (kept < strings->count && originals[kept] == kept)
        kept++;
    for (size_t i = kept, start = start_of(strings, kept); i < strings->count; i++) {
        const size_t size = ends_of(strings)[i] - start;

        if (originals[i] == i) {
            memmove(strings->bytes.data + start_of(strings, kept), strings->bytes.data + start,
                    size);
            ends_of(strings)[kept] = start_of(strings, kept) + size;
            kept++;
        }
        start += size;
    }
    keep_first(strings, kept);
    free(originals);
    return true;
}

bool strings_most_repeats(const struct strings *strings, size_t *most)
{
    uint32_t *const entries = list_originals(strings);

    if (!entries)
        return false;
    *most = 0;
    /* An original comes before its repeats, so once it is passed its entry can count them. */
    for (size_t i = 0; i < strings->count; i++) {
        const uint32_t original = entries[i];

        entries[i] = 0;
        *most = max_size(*most, ++entries[original]);
    }
    free(entries);
    return true;
}

kmpx_bytes *strings_list(const struct strings *strings)
{
    kmpx_bytes *const list =
        strings_failed(strings) ? NULL : calloc(strings->count + 1, sizeof *list);

    for (size_t i = 0; list && i < strings->count; i++)
        list[i] = strings_at(strings, i);
    return list;
}

kmpx_status strings_compile(const struct strings *strings, unsigned flags, kmpx_matcher **matcher)
{
    kmpx_bytes *const list = strings_list(strings);

    *matcher = NULL;
    if (!list)
        return KMPX_NO_MEMORY;

    const kmpx_status status = kmpx_compile_set(list, strings->count, flags, matcher);
    free(list);
    return status;
}

void strings_free(struct strings *strings)
{
    buffer_free(&strings->bytes);
    buffer_free(&strings->ends);
    strings->count = 0;
}
