/* The byte strings that count as an occurrence of a pattern. */
#ifndef CLI_SEARCH_SPELLINGS_H
#define CLI_SEARCH_SPELLINGS_H

#include "search/view.h"
#include "support/string_list.h"

struct spelling {
    uint32_t pattern;
    bool is_wide; /* It is UTF-16LE. */
};

struct spelling_options {
    bool is_text;      /* Add the normal forms, and CRLF for line feeds. */
    bool is_wide;      /* Add UTF-16LE. */
    bool ignores_case; /* Of text: add what only another case composes to, and merge twins. */
    /* If not null, a further form of each pattern, or an empty string. */
    const struct strings *aliases;
};

/* All zeros is empty. Those of a pattern are together, and the patterns are in order. */
struct spellings {
    struct strings strings; /* As the view gives them. */
    struct buffer origins;  /* Of struct spelling. */
    size_t longest_in_text; /* The longest before the view converts it. */
};

/* Returns false if memory ran out. */
bool spell_patterns(struct spellings *spellings, const struct strings *patterns,
                    const struct spelling_options *options, const struct view_rules *rules);

static inline struct spelling spelling_at(const struct spellings *spellings, size_t index)
{
    return ((const struct spelling *)(const void *)spellings->origins.data)[index];
}

/* Appends the text with CRLF for each bare line feed from index `from` on. */
void put_with_crlf(struct buffer *out, kmpx_bytes text, size_t from);

void spellings_free(struct spellings *spellings);

#endif
