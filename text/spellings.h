/* The byte strings that count as an occurrence of a pattern. */
#ifndef TEXT_SPELLINGS_H
#define TEXT_SPELLINGS_H

#include "text/base/string_list.h"
#include "text/view.h"

/* What the command adds to its patterns. Each is null, or has an entry for every pattern. */
struct spelling_extras {
    const struct strings *aliases; /* A further form of the pattern, or an empty string. */
    const bool *are_wide;          /* The pattern is UTF-16LE, and so are its neighbours. */
};

struct spelling_request {
    const kmpx_bytes *patterns;
    size_t count;
    unsigned flags;
    struct spelling_extras extras;
};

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

/* Appends the text with CRLF for each bare line feed from index `from` on. */
void put_with_crlf(struct buffer *out, kmpx_bytes text, size_t from);

void spellings_free(struct spellings *spellings);

#endif
