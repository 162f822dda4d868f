/* Lists of words, and the ways of drawing a set of patterns from one. */
#ifndef BENCH_WORDS_H
#define BENCH_WORDS_H

#include "searchers/sets.h"

typedef struct {
    kmpx_bytes *words;
    size_t count;
    uint8_t *memory; /* What the words lie in, if the list owns it. */
} word_list;

/* The file's lines of at least `min_size` bytes, in order. */
word_list read_words(const char *path, size_t min_size);

void shuffle_words(word_list *list, uint64_t *random);

/* Moves to the front the words that occur `least` to `most` times, and returns how many do. */
size_t prefer_words(word_list *list, kmpx_bytes text, uint64_t least, uint64_t most);

/* Fails if the list is too short. */
pattern_set first_words(const word_list *list, size_t count);

void free_words(const word_list *list);

#endif
