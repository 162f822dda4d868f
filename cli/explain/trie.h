/* The trie of Aho-Corasick. States are numbered as they are made, and the root is 0. */
#ifndef CLI_EXPLAIN_TRIE_H
#define CLI_EXPLAIN_TRIE_H

#include "explain/sequence.h"

#include <stdbool.h>

/* No edge leads to the root, so ROOT also stands for a missing child or sibling. */
enum { ROOT = 0, MAX_STATES = MAX_TRACE_SYMBOLS + 1 };

struct state {
    struct sequence string; /* What the path from the root spells: a prefix of a pattern. */
    size_t parent;
    size_t first_child, next_sibling; /* In the order of their symbols. */
    bool ends_pattern;
    size_t pattern; /* The first that ends here, if one does. */
    size_t row;     /* In a drawing, where a state stands beside its first child. */
};

/* All zeros, with a `size` of 1, is the empty trie. */
struct trie {
    struct state states[MAX_STATES];
    size_t size;
};

/* The symbol on the edge into a state other than the root. */
static inline uint32_t edge_symbol(const struct state *state)
{
    return state->string.symbols[state->string.size - 1];
}

size_t find_child(const struct trie *trie, size_t parent, uint32_t symbol);

/* Returns the state at which the pattern ends. It must outlive the trie. */
size_t insert_pattern(struct trie *trie, struct sequence pattern, size_t index);

/* The state after this one, depth first; ROOT after the last. */
size_t next_in_depth(const struct trie *trie, size_t state);

void assign_rows(struct trie *trie);

#endif
