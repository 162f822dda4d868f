#include "learn/trie.h"

size_t find_child(const struct trie *trie, size_t parent, uint32_t symbol)
{
    size_t child = trie->states[parent].first_child;

    while (child != ROOT && edge_symbol(&trie->states[child]) != symbol)
        child = trie->states[child].next_sibling;
    return child;
}

static size_t add_child(struct trie *trie, size_t parent, struct sequence string)
{
    struct state child = {.string = string, .parent = parent};
    size_t *link = &trie->states[parent].first_child;

    while (*link != ROOT && edge_symbol(&trie->states[*link]) < edge_symbol(&child))
        link = &trie->states[*link].next_sibling;
    child.next_sibling = *link;
    *link = trie->size;
    trie->states[trie->size] = child;
    return trie->size++;
}

size_t insert_pattern(struct trie *trie, struct sequence pattern, size_t index)
{
    size_t state = ROOT;

    for (size_t at = 0; at < pattern.size; at++) {
        const size_t child = find_child(trie, state, pattern.symbols[at]);
        state = child != ROOT ? child : add_child(trie, state, slice(pattern, 0, at + 1));
    }
    if (!trie->states[state].ends_pattern)
        trie->states[state].pattern = index;
    trie->states[state].ends_pattern = true;
    return state;
}

size_t next_in_depth(const struct trie *trie, size_t state)
{
    if (trie->states[state].first_child != ROOT)
        return trie->states[state].first_child;
    while (state != ROOT && trie->states[state].next_sibling == ROOT)
        state = trie->states[state].parent;
    return trie->states[state].next_sibling;
}

void assign_rows(struct trie *trie)
{
    size_t row = 0;

    for (size_t at = next_in_depth(trie, ROOT); at != ROOT; at = next_in_depth(trie, at)) {
        trie->states[at].row = row;
        row += trie->states[at].first_child == ROOT;
    }
}
