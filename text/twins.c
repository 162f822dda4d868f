#include "text/twins.h"

#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <stdlib.h>

static int by_folded(const void *left, const void *right)
{
    return ((const struct twin *)left)->folded - ((const struct twin *)right)->folded;
}

void list_twins(struct buffer *twins, const struct strings *spellings)
{
    /* Folding never leaves a plane, and only the first two have case. */
    enum { PLANE_SIZE = 0x10000, CASED_END = 2 * PLANE_SIZE };
    uint8_t *const is_used = calloc(CASED_END / 8, 1);
    int32_t end = PLANE_SIZE;

    twins->failed |= !is_used;
    if (!is_used)
        return;
    for (size_t i = 0; i < spellings->count; i++) {
        const kmpx_bytes spelling = strings_at(spellings, i);

        for (size_t at = 0; at < spelling.size;) {
            const struct character next =
                first_character((const uint8_t *)spelling.data + at, spelling.size - at);

            if (next.code_point >= 0 && next.code_point < CASED_END) {
                is_used[next.code_point / 8] |= (uint8_t)(1U << next.code_point % 8);
                end = next.code_point < PLANE_SIZE ? end : CASED_END;
            }
            at += next.size;
        }
    }
    for (int32_t original = next_with_folding(0x80, end); original < end;
         original = next_with_folding(original + 1, end)) {
        const struct twin twin = {fold_case(original), original};

        if (twin.folded != original && is_used[twin.folded / 8] >> twin.folded % 8 & 1)
            put_bytes(twins, &twin, sizeof twin);
    }
    free(is_used);
    if (twins->data)
        qsort(twins->data, twins->size / sizeof(struct twin), sizeof(struct twin), by_folded);
}

const struct twin *twins_of(const struct buffer *twins, int32_t folded, size_t *count)
{
    const struct twin *first = (const struct twin *)(const void *)twins->data;
    const struct twin *const end = first + twins->size / sizeof *first;

    for (size_t left = (size_t)(end - first); left > 1; left -= left / 2)
        first += first[left / 2].folded < folded ? left / 2 : 0;
    first += first->folded < folded;
    for (*count = 0; first + *count < end && first[*count].folded == folded;)
        ++*count;
    return first;
}

kmpx_status compile_twins(const struct buffer *twins, kmpx_matcher **finder)
{
    const struct twin *const list = (const struct twin *)(const void *)twins->data;
    struct strings strings = {0};

    for (size_t i = 0; i < twins->size / sizeof *list; i++) {
        uint8_t bytes[MAX_CHARACTER_SIZE];

        strings_add(&strings, (kmpx_bytes){bytes, encode_utf8((uint32_t)list[i].original, bytes)});
    }

    const kmpx_status status = strings_compile(&strings, 0, finder);
    strings_free(&strings);
    return status;
}
