/* Manacher's algorithm: the window of the Z algorithm, with a mirror image for a copy. */
#include "tables/tables.h"

kmpx_status PUBLIC(kmpx_palindromes)(symbols string, size_t size, uint32_t *lengths)
{
    const symbol *const s = string;
    const kmpx_status status = check_table(s, size, lengths);
    if (status != KMPX_OK || size == 0)
        return status;

    /* A palindrome s[start, end) has the centre start + end - 1. Of those so far, the one around
     * `axis` reaches furthest, to `reach`. */
    size_t axis = 0, reach = 0;
    for (size_t centre = 0; centre < 2 * size - 1; centre++) {
        size_t end = centre / 2 + 1;
        if (end < reach) {
            const size_t mirrored = lengths[axis - (centre - axis)];
            end += min_size(mirrored / 2, reach - end);
        }
        size_t start = centre + 1 - end;
        for (; start > 0 && end < size && s[start - 1] == s[end]; COUNT_WORK(1)) {
            start--;
            end++;
        }
        lengths[centre] = (uint32_t)(end - start);
        if (end > reach) {
            axis = centre;
            reach = end;
        }
    }
    return KMPX_OK;
}
