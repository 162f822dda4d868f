/*
 * The library's tables, for either width of symbol. Each function returns an array to be passed to
 * free(), or reports that there is no memory and returns null. The strings come from
 * load_symbols(), so the library has no reason to refuse them.
 */
#ifndef CLI_TABLES_TABLES_H
#define CLI_TABLES_TABLES_H

#include "tables/symbols.h"

uint32_t *make_borders(const struct symbols *string);
uint32_t *make_z(const struct symbols *string);

/* The tables of textbooks that count from 1. */
uint32_t *make_next(const struct symbols *string);
uint32_t *make_nextval(const struct symbols *string);

static inline size_t count_centres(const struct symbols *string)
{
    return string->count > 0 ? 2 * string->count - 1 : 0;
}

uint32_t *make_palindromes(const struct symbols *string);

/* The pattern and the text must have the same width. */
uint32_t *make_extend(const struct symbols *pattern, const uint32_t *pattern_z,
                      const struct symbols *text);

/* kmpx_border_chain() or kmpx_periods(). */
typedef size_t border_lister(const uint32_t *borders, size_t size, uint32_t *list);
uint32_t *make_border_list(const struct symbols *string, border_lister *lister, size_t *count);

bool find_shortest_period(const struct symbols *string, size_t *period);

#endif
