#include "text/anchors.h"

#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <stdlib.h>

/* The most anchors for one spelling, which are about five letters' worth, and for all. */
enum { MAX_VARIANTS = 64, MAX_ANCHORS = 8 * MAX_ANCHORED_SPELLINGS };

/* A character beyond ASCII, and the other one that it folds to. */
struct twin {
    int32_t folded, original;
};

struct lister {
    struct strings *anchors;
    struct buffer twins; /* In order of what they fold to. */
    size_t max_variants;
    uint8_t prefix[MAX_ANCHOR_SIZE];
};

static int by_folded(const void *left, const void *right)
{
    return ((const struct twin *)left)->folded - ((const struct twin *)right)->folded;
}

/* Folding never leaves a plane, and only the first two have case. */
static void list_twins(struct buffer *twins, const struct strings *spellings)
{
    const int32_t end =
        memchr(spellings->bytes.data, 0xf0, spellings->bytes.size) ? 0x20000 : 0x10000;

    for (int32_t original = next_with_folding(0x80, end); original < end;
         original = next_with_folding(original + 1, end)) {
        const struct twin twin = {fold_case(original), original};

        if (twin.folded != original)
            put_bytes(twins, &twin, sizeof twin);
    }
    if (twins->data)
        qsort(twins->data, twins->size / sizeof(struct twin), sizeof(struct twin), by_folded);
}

/* Returns the first of a folded character's twins, and sets their count. */
static const struct twin *twins_of(const struct lister *lister, int32_t folded, size_t *count)
{
    const struct twin *first = (const struct twin *)(const void *)lister->twins.data;
    const struct twin *const end = first + lister->twins.size / sizeof *first;

    for (size_t left = (size_t)(end - first); left > 1; left -= left / 2)
        first += first[left / 2].folded < folded ? left / 2 : 0;
    first += first->folded < folded;
    for (*count = 0; first + *count < end && first[*count].folded == folded;)
        ++*count;
    return first;
}

/* Extends the prefix, which is one of `variants` of its length, in every way. The depth of the
 * recursion is bounded by MAX_ANCHOR_SIZE. */
// NOLINTNEXTLINE(misc-no-recursion)
static void add_variants(struct lister *lister, size_t size, size_t variants, const uint8_t *rest,
                         size_t rest_size)
{
    const struct character next =
        rest_size > 0 ? first_character(rest, rest_size) : (struct character){0};
    size_t count = 0;
    const struct twin *const twins = twins_of(lister, next.code_point, &count);

    variants *= 1 + count;
    if (rest_size == 0 || variants > lister->max_variants ||
        size + MAX_CHARACTER_SIZE > MAX_ANCHOR_SIZE) {
        strings_add(lister->anchors, (kmpx_bytes){lister->prefix, size});
        return;
    }
    memcpy(lister->prefix + size, rest, next.size);
    for (size_t i = 0; i <= count; i++) {
        const size_t added =
            i == 0 ? next.size
                   : encode_utf8((uint32_t)twins[i - 1].original, lister->prefix + size);

        add_variants(lister, size + added, variants, rest + next.size, rest_size - next.size);
    }
}

void list_anchors(struct strings *anchors, const struct strings *spellings)
{
    struct lister lister = {anchors,
                            .max_variants = min_size(MAX_ANCHORS / spellings->count, MAX_VARIANTS)};

    list_twins(&lister.twins, spellings);
    anchors->bytes.failed |= lister.twins.failed;
    for (size_t i = 0; i < spellings->count && lister.twins.data && !lister.twins.failed; i++) {
        const kmpx_bytes spelling = strings_at(spellings, i);

        add_variants(&lister, 0, 1, spelling.data, spelling.size);
    }
    buffer_free(&lister.twins);
}

uint64_t next_anchor(struct anchor_search *search, uint64_t offset, kmpx_bytes rest)
{
    if (!search->has_begun) {
        kmpx_stream_reset(search->stream);
        kmpx_stream_feed(search->stream, rest.data, rest.size);
        kmpx_stream_finish(search->stream);
        search->has_begun = true;
        search->origin = offset;
        search->next = search->count = 0;
    }
    for (;; search->next++) {
        if (search->next == search->count) {
            search->next = 0;
            search->count = kmpx_stream_next(search->stream, search->hits,
                                             sizeof search->hits / sizeof *search->hits);
            if (search->count == 0)
                return offset + rest.size;
        }
        /* Hits do not overlap, so another anchor may start anywhere within this one. */
        if (search->origin + search->hits[search->next].end > offset)
            return max_offset(search->origin + search->hits[search->next].start, offset);
    }
}
