/*
 * The patterns of -x, in a hash table. A whole line needs no automaton: it costs one pass over its
 * bytes and about one cache miss, and a line of a size that no pattern has costs neither.
 */
#ifndef CLI_GREP_LINE_SET_H
#define CLI_GREP_LINE_SET_H

#include "text/base/string_table.h"
#include "text/shared.h"

/* It starts as all zeros. */
struct line_set {
    struct lexicon *lexicon;
    struct string_table table; /* Of its spellings. */
    size_t shortest, longest;  /* Among them. */
    size_t longest_line;       /* No longer line can match, even once it is folded. */
    bool folds, has_empty;
};

/* Takes over the lexicon, which may be null for lack of memory. Returns false if memory ran out. */
bool line_set_build(struct line_set *set, struct lexicon *lexicon, bool folds, bool has_empty);

/* A line as the set holds it. Its bytes are valid until the buffer for folding is next used. */
struct line_key {
    kmpx_bytes bytes;
    uint64_t hash;
};

/* Takes a line without its end, and starts to fetch its slot. */
struct line_key line_set_key(const struct line_set *set, struct buffer *folded, kmpx_bytes line);
bool line_set_has(const struct line_set *set, struct line_key key);

void line_set_free(struct line_set *set);

#endif
