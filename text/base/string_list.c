#include "text/base/string_list.h"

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

static uint32_t hash_string(kmpx_bytes string)
{
    const uint8_t *const bytes = string.data;
    uint64_t hash = string.size;

    for (size_t i = 0; i < string.size; i++)
        hash = (hash ^ hash >> 32 ^ bytes[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return (uint32_t)(hash >> 32);
}

bool strings_merge_equal(struct strings *strings)
{
    const size_t slot_count = 2 * strings->count + 1;
    uint32_t *const slots = calloc(slot_count, sizeof *slots); /* An index plus one, or 0. */
    size_t kept = 0;

    if (!slots)
        return false;
    for (size_t i = 0, start = 0; i < strings->count; i++) {
        const kmpx_bytes string = {strings->bytes.data + start, ends_of(strings)[i] - start};
        size_t slot = (size_t)((uint64_t)hash_string(string) * slot_count >> 32);

        start += string.size;
        while (slots[slot] && !are_equal_bytes(string, strings_at(strings, slots[slot] - 1)))
            slot = slot + 1 < slot_count ? slot + 1 : 0;
        if (slots[slot])
            continue;
        memmove(strings->bytes.data + start_of(strings, kept), string.data, string.size);
        ends_of(strings)[kept] = start_of(strings, kept) + string.size;
        slots[slot] = (uint32_t)++kept;
    }
    keep_first(strings, kept);
    free(slots);
    return true;
}

bool strings_most_repeats(const struct strings *strings, size_t *most)
{
    const size_t slot_count = 2 * strings->count + 1;
    struct slot {
        uint32_t hash, repeats;
    } *const slots = calloc(slot_count, sizeof *slots);

    if (!slots)
        return false;
    *most = 0;
    for (size_t i = 0; i < strings->count; i++) {
        const uint32_t hash = hash_string(strings_at(strings, i));
        size_t slot = (size_t)((uint64_t)hash * slot_count >> 32);

        while (slots[slot].repeats > 0 && slots[slot].hash != hash)
            slot = slot + 1 < slot_count ? slot + 1 : 0;
        slots[slot].hash = hash;
        *most = max_size(*most, ++slots[slot].repeats);
    }
    free(slots);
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
