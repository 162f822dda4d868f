/* The byte strings that count as an occurrence of a pattern. */
#ifndef TEXT_SPELLINGS_H
#define TEXT_SPELLINGS_H

#include "text/shared.h"
#include "text/view.h"

struct spelling_request {
    const kmpx_bytes *patterns;
    size_t count;
    unsigned flags;
    struct spelling_extras extras;
};

/* Adds the flags that these imply, and removes those that KMPX_TEXT_BYTES voids. */
unsigned with_implied_flags(unsigned flags);

struct spelling {
    uint32_t pattern;
    uint32_t characters; /* Folding keeps their number, so every match has as many. */
    bool is_wide;
    /* It is a normal form that was not given, and so matches only whole characters. */
    bool is_derived;
};

/* All zeros is empty. Those of a pattern are together, and the patterns are in order. */
struct spellings {
    struct strings strings; /* As the view gives them. */
    struct buffer details;  /* Of struct spelling. */
    size_t shortest, longest;
    size_t longest_in_text; /* Before the view converts it. */
    bool has_derived;
};

/* Replaces the spellings. Returns false if memory ran out. */
bool spell_patterns(struct spellings *spellings, const struct spelling_request *request,
                    const struct view_rules *rules);

static inline struct spelling spelling_at(const struct spellings *spellings, size_t index)
{
    return ((const struct spelling *)(const void *)spellings->details.data)[index];
}

void spellings_free(struct spellings *spellings);

#endif
