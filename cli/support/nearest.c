#include "support/nearest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_WORD_SIZE = 32,
    /* Shorter words are near too many others. */
    MIN_PREFIX_SIZE = 3,
    ONE_SLIP_SIZE = 4,
    TWO_SLIPS_SIZE = 7
};

enum {
    EXACT_RANK,
    SHORTENED_RANK, /* "pal" for "palindromes" */
    ONE_SLIP_RANK,
    TWO_SLIPS_RANK,
    EXTENDED_RANK, /* "word-regexp" for "word" */
    NO_RANK
};

static bool is_same(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop, change or swap with a neighbour. */
static size_t count_slips(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t slips[MAX_WORD_SIZE + 1][MAX_WORD_SIZE + 1] = {{0}};

    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            size_t best = i + j;

            if (i > 0 && j > 0) {
                best = least(least(slips[i - 1][j], slips[i][j - 1]) + 1,
                             slips[i - 1][j - 1] + (is_same(a[i - 1], b[j - 1]) ? 0 : 1));
            }
            if (i > 1 && j > 1 && is_same(a[i - 1], b[j - 2]) && is_same(a[i - 2], b[j - 1]))
                best = least(best, slips[i - 2][j - 2] + 1);
            slips[i][j] = best;
        }
    }
    return slips[a_size][b_size];
}

/* How likely the word is to mean the name: lower is likelier, and NO_RANK rules it out. */
static size_t rank_name(const struct nearest *nearest, const char *name)
{
    const size_t size = strlen(name), shared = least(size, nearest->size);
    const size_t allowed = (size_t)(size >= ONE_SLIP_SIZE) + (size_t)(size >= TWO_SLIPS_SIZE);
    const bool begins_alike =
        shared >= MIN_PREFIX_SIZE && strncasecmp(nearest->word, name, shared) == 0;

    if (size > MAX_WORD_SIZE || nearest->size > MAX_WORD_SIZE)
        return NO_RANK;

    const size_t slips = count_slips(nearest->word, nearest->size, name, size);
    if (slips == 0)
        return EXACT_RANK;
    if (begins_alike && nearest->size < size)
        return SHORTENED_RANK;
    if (slips <= allowed)
        return slips == 1 ? ONE_SLIP_RANK : TWO_SLIPS_RANK;
    return begins_alike && nearest->word[size] == '-' ? EXTENDED_RANK : NO_RANK;
}

void consider_name(struct nearest *nearest, const char *name, const char *meaning)
{
    const size_t rank = rank_name(nearest, name);

    if (rank != NO_RANK && (!nearest->meaning || rank < nearest->rank)) {
        nearest->meaning = meaning;
        nearest->rank = rank;
    }
}
