#include "harness/words.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/corpus.h"
#include "harness/support.h"

word_list read_words(const char *path, size_t min_size)
{
    struct stat status;
    if (stat(path, &status) != 0)
        fail("%s: missing; run bench/fetch", path);
    const size_t size = (size_t)status.st_size;
    word_list list = {allocate(size / 2, sizeof *list.words), 0, allocate(size, 1)};
    read_corpus(path, list.memory, size);
    for (const uint8_t *word = list.memory, *end;
         (end = memchr(word, '\n', (size_t)(list.memory + size - word))); word = end + 1)
        if ((size_t)(end - word) >= min_size)
            list.words[list.count++] = (kmpx_bytes){word, (size_t)(end - word)};
    return list;
}

static void swap_words(word_list *list, size_t one, size_t other)
{
    const kmpx_bytes word = list->words[one];
    list->words[one] = list->words[other];
    list->words[other] = word;
}

void shuffle_words(word_list *list, uint64_t *random)
{
    for (size_t i = 0; i < list->count; i++)
        swap_words(list, i, random_below(random, i + 1));
}

size_t prefer_words(word_list *list, kmpx_bytes text, uint64_t least, uint64_t most)
{
    kmpx_matcher *matcher;
    kmpx_stream *stream;
    if (kmpx_compile_set(list->words, list->count, 0, &matcher) != KMPX_OK ||
        kmpx_stream_open(matcher, &stream) != KMPX_OK)
        fail("kmpx: could not count the words");
    uint64_t *const counts = allocate(list->count, sizeof *counts);
    kmpx_stream_feed(stream, text.data, text.size);
    kmpx_stream_finish(stream);
    kmpx_stream_tally(stream, counts);
    kmpx_tallies_to_counts(matcher, counts);

    size_t preferred = 0;
    for (size_t i = 0; i < list->count; i++)
        if (counts[i] >= least && counts[i] <= most)
            swap_words(list, i, preferred++);
    free(counts);
    kmpx_stream_free(stream);
    kmpx_matcher_free(matcher);
    return preferred;
}

pattern_set first_words(const word_list *list, size_t count)
{
    if (count > list->count)
        fail("a set needs %zu words, and the list has %zu", count, list->count);
    return (pattern_set){.patterns = list->words, .count = count};
}

void free_words(const word_list *list)
{
    free(list->words);
    free(list->memory);
}
