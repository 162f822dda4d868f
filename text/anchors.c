#include "text/anchors.h"

#include "text/base/utf8.h"
#include "text/twins.h"

/* The most anchors for one spelling, which are about five letters' worth. */
enum { MAX_VARIANTS = 64 };

struct lister {
    struct strings *anchors;
    const struct buffer *twins;
    uint8_t prefix[MAX_ANCHOR_SIZE];
};

/* Extends the prefix, which is one of `variants` of its length, in every way. The depth of the
 * recursion is bounded by MAX_ANCHOR_SIZE. */
// NOLINTNEXTLINE(misc-no-recursion)
static void add_variants(struct lister *lister, size_t size, size_t variants, const uint8_t *rest,
                         size_t rest_size)
{
    const struct character next =
        rest_size > 0 ? first_character(rest, rest_size) : (struct character){0};
    size_t count = 0;
    const struct twin *const twins = twins_of(lister->twins, next.code_point, &count);

    variants *= 1 + count;
    if (rest_size == 0 || variants > MAX_VARIANTS || size + MAX_CHARACTER_SIZE > MAX_ANCHOR_SIZE) {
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

void list_anchors(struct strings *anchors, const struct strings *spellings,
                  const struct buffer *twins)
{
    struct lister lister = {.anchors = anchors, .twins = twins};

    for (size_t i = 0; i < spellings->count; i++) {
        const kmpx_bytes spelling = strings_at(spellings, i);

        add_variants(&lister, 0, 1, spelling.data, spelling.size);
    }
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
