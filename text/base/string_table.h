/*
 * A hash table of the strings in a list. The hash is SipHash-1-3 under a random key, so nobody can
 * prepare strings that collide. No result depends on the key.
 */
#ifndef TEXT_BASE_STRING_TABLE_H
#define TEXT_BASE_STRING_TABLE_H

#include "text/base/string_list.h"

struct string_table {
    const struct strings *strings;
    /* 0 if empty. Else the high half is that of a string's hash, and the low its index plus 1. */
    uint64_t *slots;
    size_t slot_count;
    uint64_t key[2];
};

/*
 * The list must stay in place and unchanged while strings are looked up. Unless `originals` is
 * null, it gets for each string the index of the first that equals it. Returns false if memory ran
 * out. Either way, free the table afterwards.
 */
bool string_table_build(struct string_table *table, const struct strings *strings,
                        uint32_t *originals);

/* Also starts to fetch the string's slot, so hashing several before any look-up saves time. */
uint64_t string_table_hash(const struct string_table *table, kmpx_bytes string);

bool string_table_has(const struct string_table *table, kmpx_bytes string, uint64_t hash);

void string_table_free(struct string_table *table);

#endif
