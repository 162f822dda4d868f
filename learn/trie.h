/* The trie of Aho-Corasick. States are numbered as they are made, and the root is 0. */
#ifndef LEARN_TRIE_H
#define LEARN_TRIE_H

#include "learn/sequence.h"

#include <stdbool.h>

/* No edge leads to the root, so ROOT also stands for a missing child or sibling. */
enum { ROOT = 0, MAX_STATES = MAX_TRACE_SYMBOLS + 1 };

struct state {
    struct sequence string; /* What the path from the root spells: a prefix of a pattern. */
    size_t parent;
    size_t first_child, next_sibling; /* Siblings are in the order of their symbols. */
    bool ends_pattern;
    size_t pattern; /* If patterns end here, this is the index of the first. */
    size_t row;     /* In a drawing, a state shares its row with its first child. */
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

/* Returns ROOT if the parent has no edge with this symbol. */
size_t find_child(const struct trie *trie, size_t parent, uint32_t symbol);

/* Returns the state at which the pattern ends. The pattern's symbols must outlive the trie. */
size_t insert_pattern(struct trie *trie, struct sequence pattern, size_t index);

/* Returns the next state in depth-first order, or ROOT after the last. */
size_t next_in_depth(const struct trie *trie, size_t state);

void assign_rows(struct trie *trie);

#endif
