/*
 * The patterns of -x, in a hash table. A whole line needs no automaton: it costs one pass over its
 * bytes and about one cache miss, and a line of a size that no pattern has costs neither.
 */
#ifndef CLI_GREP_LINE_SET_H
#define CLI_GREP_LINE_SET_H

#include "text/base/string_table.h"
#include "text/matcher.h"

/* It starts as all zeros, and must not be moved. */
struct line_set {
    unsigned flags;
    struct view_rules view;
    struct spellings spellings;
    struct string_table table; /* Of the spellings. */
    size_t longest_line;       /* No longer line can match, even once it is folded. */
    bool has_empty;
};

/* Takes flags of <kmpx_text.h> for case and spellings. Returns false if memory ran out. */
bool line_set_build(struct line_set *set, const struct spelling_request *request, bool has_empty);

/* One thread's room for folding a line. It starts as all zeros. */
struct line_folder {
    struct view view;
    struct buffer folded;
};

/* A line as the set holds it. Its bytes are valid until the folder is next used. */
struct line_key {
    kmpx_bytes bytes;
    uint64_t hash;
};

/* Takes a line without its end, and starts to fetch its slot. */
struct line_key line_set_key(const struct line_set *set, struct line_folder *folder,
                             kmpx_bytes line);
bool line_set_has(const struct line_set *set, struct line_key key);

static inline bool line_set_folds(const struct line_set *set)
{
    return set->flags & (KMPX_TEXT_IGNORE_CASE | KMPX_IGNORE_ASCII_CASE);
}

void line_folder_free(struct line_folder *folder);
void line_set_free(struct line_set *set);

#endif
