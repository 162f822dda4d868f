/* What <kmpx_text.h> promises, written as simply as possible, and sharing no code with it. */
#ifndef KMPX_TESTS_TEXT_MODEL_H
#define KMPX_TESTS_TEXT_MODEL_H

#include <kmpx_text.h>

enum { MAX_CASE_PATTERNS = 64, MAX_SPELLINGS = 12 * MAX_CASE_PATTERNS };

struct text_case {
    kmpx_bytes patterns[MAX_CASE_PATTERNS];
    size_t count;
    unsigned flags;
    /* The private extras. An alias may be empty. */
    bool has_aliases, has_wide;
    kmpx_bytes aliases[MAX_CASE_PATTERNS];
    bool are_wide[MAX_CASE_PATTERNS];
    kmpx_bytes text;
};

struct text_model {
    const struct text_case *of;
    bool is_bytes, folds_ascii, folds_all, wants_words, splits_cjk, drops_overlaps;
    struct model_spelling {
        uint8_t *bytes;
        size_t size;
        uint32_t pattern;
        bool is_derived;
    } spellings[MAX_SPELLINGS];
    size_t spelling_count;
    bool is_deriving;     /* While normal forms are added. */
    size_t *units_before; /* By byte offset: the offset that a stream would give for it. */
};

/* In order, with offsets in bytes. */
struct match_list {
    kmpx_match *matches;
    size_t count;
};

void open_text_model(struct text_model *model, const struct text_case *of);
void close_text_model(struct text_model *model);

/* Those of a stream with this restriction. The caller frees the array. */
struct match_list model_text_matches(const struct text_model *model, size_t from, size_t until);

/* Where the longest tail of the first `size` bytes starts that begins a spelling or is one. */
size_t model_tail_start(const struct text_model *model, size_t size);

#endif
