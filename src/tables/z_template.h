/* The Z array and extended KMP, which are one algorithm: Z extends a string against itself. */
#include "tables/tables.h"

struct extension {
    const symbol *pattern, *text;
    size_t pattern_size, text_size;
    const uint32_t *z;
    /* Of the matches so far, text[left, right) reaches furthest. It equals the pattern's start. */
    size_t left, right;
};

/* The length of the longest common prefix of the pattern and the text from `i`, for rising `i`. */
ALWAYS_INLINE uint32_t extend_step(struct extension *e, size_t i)
{
    size_t length = 0;
    if (i < e->right) {
        /* Inside the window the text is a copy of the pattern, for which the answer is known. */
        length = e->z[i - e->left];
        if (length < e->right - i)
            return (uint32_t)length;
        length = e->right - i;
    }
    /* Each comparison that succeeds moves `right` on, so all of them together are linear. */
    const size_t limit = min_size(e->pattern_size, e->text_size - i);
    for (; length < limit && e->text[i + length] == e->pattern[length]; COUNT_WORK(1))
        length++;
    e->left = i;
    e->right = i + length;
    return (uint32_t)length;
}

/* For each start in a block, the common prefix with the pattern, up to SHALLOW symbols. Returns
 * whether any is that long. */
ALWAYS_INLINE bool shallow_prefixes(const symbol *restrict prefix, const symbol *restrict block,
                                    uint32_t *restrict lengths)
{
    symbol common[TABLE_BLOCK], all = 0;
    IN_FULL_VECTORS(symbol)
    for (size_t i = 0; i < TABLE_BLOCK; i++) {
        /* Going backwards, a match adds one and a mismatch clears the count. */
        symbol length = 0;
        UNROLLED
        for (size_t k = SHALLOW; k-- > 0;)
            length = (symbol)((length + 1) & (0 - (symbol)(block[i + k] == prefix[k])));
        common[i] = length;
        all |= length;
    }
    for (size_t i = 0; i < TABLE_BLOCK; i++)
        lengths[i] = common[i];
    return all >= SHALLOW;
}

static void extend_from(struct extension e, size_t first, uint32_t *lengths)
{
    /* A copy, which no store can change, stays in registers from block to block. */
    symbol prefix[SHALLOW] = {0};
    if (e.pattern_size >= SHALLOW)
        memcpy(prefix, e.pattern, sizeof prefix);

    for (size_t from = first; from < e.text_size; from += TABLE_BLOCK) {
        const size_t to = min_size(from + TABLE_BLOCK, e.text_size);
        if (e.right < to && e.pattern_size >= SHALLOW &&
            e.text_size - from >= TABLE_BLOCK + SHALLOW) {
            const bool has_deep = shallow_prefixes(prefix, e.text + from, lengths + from);
            for (size_t i = from; has_deep && i < to; i++)
                if (lengths[i] == SHALLOW)
                    lengths[i] = extend_step(&e, i);
            continue;
        }
        for (size_t i = from; i < to; i++)
            lengths[i] = extend_step(&e, i);
    }
}

kmpx_status PUBLIC(kmpx_z)(symbols string, size_t size, uint32_t *z)
{
    const kmpx_status status = check_table(string, size, z);
    if (status != KMPX_OK || size == 0)
        return status;
    /* Each step reads only entries before its own, so the array can serve while it is built. */
    z[0] = (uint32_t)size;
    extend_from((struct extension){string, string, size, size, z, 0, 0}, 1, z);
    return KMPX_OK;
}

kmpx_status PUBLIC(kmpx_extend)(symbols pattern, size_t pattern_size, const uint32_t *pattern_z,
                                symbols text, size_t text_size, uint32_t *extend)
{
    kmpx_status status = check_table(pattern, pattern_size, pattern_z);
    if (status == KMPX_OK)
        status = check_table(text, text_size, extend);
    if (status == KMPX_OK)
        extend_from((struct extension){pattern, text, pattern_size, text_size, pattern_z, 0, 0}, 0,
                    extend);
    return status;
}
