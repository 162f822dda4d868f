/* The tables, and the plain search, over 32-bit symbols. */
#include <stdint.h>

typedef uint32_t symbol;
typedef const uint32_t *symbols;
#define PUBLIC(name) name##_u32

#include "tables/borders_template.h"
#include "tables/palindromes_template.h"
#include "tables/z_template.h"

kmpx_status kmpx_find_all_u32(const uint32_t *pattern, size_t pattern_size,
                              const uint32_t *pattern_borders, const uint32_t *text,
                              size_t text_size, size_t *starts, size_t capacity, size_t *count)
{
    if (count == NULL || (text == NULL && text_size > 0) || (starts == NULL && capacity > 0))
        return KMPX_INVALID_ARGUMENT;
    *count = 0;
    const kmpx_status status = check_table(pattern, pattern_size, pattern_borders);
    if (status != KMPX_OK)
        return status;
    if (pattern_size == 0)
        return KMPX_EMPTY_PATTERN;

    size_t found = 0, matched = 0;
    for (size_t i = 0; i < text_size; i++) {
        matched = kmp_step(pattern, pattern_borders, matched, text[i]);
        if (matched == pattern_size) {
            if (found < capacity)
                starts[found] = i + 1 - pattern_size;
            found++;
            matched = pattern_borders[matched - 1];
        }
    }
    *count = found;
    return KMPX_OK;
}
