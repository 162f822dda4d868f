/* Of the usual forms of each loop, these were the fastest on real text. */
#include "searchers/textbook_tables.h"

kmpx_status textbook_borders(const void *string, size_t size, uint32_t *restrict borders)
{
    const uint8_t *const s = string;
    borders[0] = 0;
    for (size_t i = 1, k = 0; i < size; i++) {
        for (;; k = borders[k - 1]) {
            if (s[i] == s[k]) {
                k++;
                break;
            }
            if (k == 0)
                break;
        }
        borders[i] = (uint32_t)k;
    }
    return KMPX_OK;
}

static inline void extend_from(size_t first, const uint8_t *pattern, size_t m, const uint32_t *z,
                               const uint8_t *text, size_t n, uint32_t *extend)
{
    for (size_t i = first, left = 0, right = 0; i < n; i++) {
        if (i < right && z[i - left] < right - i) {
            extend[i] = z[i - left];
            continue;
        }
        size_t k = i < right ? right - i : 0;
        /* In the Z array the pattern is the text, so one bound is enough. */
        while ((first > 0 || k < m) && i + k < n && text[i + k] == pattern[k])
            k++;
        extend[i] = (uint32_t)k;
        left = i;
        right = i + k;
    }
}

kmpx_status textbook_z(const void *string, size_t size, uint32_t *z)
{
    z[0] = (uint32_t)size;
    extend_from(1, string, size, z, string, size, z);
    return KMPX_OK;
}

kmpx_status textbook_extend(const void *pattern, size_t pattern_size, const uint32_t *pattern_z,
                            const void *text, size_t text_size, uint32_t *extend)
{
    extend_from(0, pattern, pattern_size, pattern_z, text, text_size, extend);
    return KMPX_OK;
}
