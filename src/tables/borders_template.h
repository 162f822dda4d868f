/* The border array and Knuth's strong table. */
#include "tables/tables.h"

/*
 * The whole of Knuth-Morris-Pratt. The last `matched` symbols read, fewer than the pattern has,
 * equal its start. Returns how many do after `next`: one more than the longest border of the
 * matched part that `next` continues.
 */
ALWAYS_INLINE size_t kmp_step(const symbol *pattern, const uint32_t *borders, size_t matched,
                              symbol next)
{
    while (pattern[matched] != next) {
        COUNT_WORK(1);
        if (matched == 0)
            return 0;
        matched = borders[matched - 1];
    }
    return matched + 1;
}

/* For each end in a block, the longest prefix of up to SHALLOW symbols that ends there. Returns
 * whether any is that long. */
ALWAYS_INLINE bool shallow_borders(const symbol *restrict prefix, const symbol *restrict block,
                                   uint32_t *restrict borders)
{
    symbol longest[TABLE_BLOCK], all = 0;
    IN_FULL_VECTORS(symbol)
    for (size_t i = 0; i < TABLE_BLOCK; i++) {
        symbol border = 0;
        UNROLLED
        for (size_t length = 1; length <= SHALLOW; length++) {
            const symbol *const suffix = block + i + 1 - length;
            /* A mask of all ones keeps the length, and a mismatch clears it. */
            symbol matched = (symbol)length;
            UNROLLED
            for (size_t k = 0; k < length; k++)
                matched &= (symbol)(0 - (symbol)(suffix[k] == prefix[k]));
            /* The tests agree. The first is a maximum, which SSE2 has for bytes but not words. */
            const bool is_longer = sizeof(symbol) == 1 ? matched > border : matched != 0;
            border = is_longer ? matched : border;
        }
        longest[i] = border;
        all |= border;
    }
    for (size_t i = 0; i < TABLE_BLOCK; i++)
        borders[i] = longest[i];
    return all >= SHALLOW;
}

kmpx_status PUBLIC(kmpx_borders)(symbols string, size_t size, uint32_t *borders)
{
    const symbol *const s = string;
    const kmpx_status status = check_table(s, size, borders);
    if (status != KMPX_OK || size == 0)
        return status;

    /* The string is matched against itself, from its second symbol on. */
    size_t border = 0;
    borders[0] = 0;
    /* A copy, which no store can change, stays in registers from block to block. */
    symbol prefix[SHALLOW] = {0};
    if (size >= SHALLOW)
        memcpy(prefix, s, sizeof prefix);

    for (size_t from = 1; from < size; from += TABLE_BLOCK) {
        const size_t to = min_size(from + TABLE_BLOCK, size);
        /* A border grows by at most one a symbol, so it cannot pass SHALLOW unnoticed. */
        if (border < SHALLOW && from >= SHALLOW && to - from == TABLE_BLOCK) {
            const bool has_deep = shallow_borders(prefix, s + from, borders + from);
            for (size_t i = from + 1; has_deep && i < to; i++)
                if (borders[i - 1] >= SHALLOW)
                    borders[i] = (uint32_t)kmp_step(s, borders, borders[i - 1], s[i]);
            border = borders[to - 1];
            continue;
        }
        for (size_t i = from; i < to; i++) {
            border = kmp_step(s, borders, border, s[i]);
            borders[i] = (uint32_t)border;
        }
    }
    return KMPX_OK;
}

kmpx_status PUBLIC(kmpx_strong_borders)(symbols string, size_t size, int32_t *strong)
{
    const symbol *const s = string;
    const kmpx_status status = PUBLIC(kmpx_borders)(string, size, (uint32_t *)strong);
    if (status != KMPX_OK || size == 0)
        return status;

    /* A border followed by the symbol that has just failed would fail too, so it passes on to its
     * own entry. The table replaces the border array in place, one entry behind. */
    int32_t border = strong[0];
    strong[0] = -1;
    for (size_t i = 1; i < size; i++) {
        const int32_t next_border = strong[i];
        strong[i] = s[border] == s[i] ? strong[border] : border;
        border = next_border;
    }
    return KMPX_OK;
}
