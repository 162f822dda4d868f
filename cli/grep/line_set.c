#include "grep/line_set.h"

#include "text/base/character.h"

bool line_set_build(struct line_set *set, struct lexicon *lexicon, bool folds, bool has_empty)
{
    *set = (struct line_set){lexicon, .shortest = SIZE_MAX, .folds = folds, .has_empty = has_empty};
    if (!lexicon)
        return false;

    const struct strings *const spellings = lexicon_spellings(lexicon);
    for (size_t i = 0; i < spellings->count; i++) {
        set->shortest = min_size(set->shortest, strings_at(spellings, i).size);
        set->longest = max_size(set->longest, strings_at(spellings, i).size);
    }
    set->longest_line = set->longest * (folds ? MAX_CHARACTER_SIZE : 1);
    return string_table_build(&set->table, spellings, NULL);
}

static bool may_hold_size(const struct line_set *set, size_t size)
{
    return size >= set->shortest && size <= set->longest;
}

struct line_key line_set_key(const struct line_set *set, struct buffer *folded, kmpx_bytes line)
{
    struct line_key key = {line, 0};

    if (set->folds && line.size > 0 && line.size <= set->longest_line) {
        folded->size = 0;
        lexicon_put_folded(set->lexicon, folded, line);
        key.bytes = contents(folded);
    }
    if (may_hold_size(set, key.bytes.size))
        key.hash = string_table_hash(&set->table, key.bytes);
    return key;
}

bool line_set_has(const struct line_set *set, struct line_key key)
{
    return key.bytes.size == 0 ? set->has_empty
                               : may_hold_size(set, key.bytes.size) &&
                                     string_table_has(&set->table, key.bytes, key.hash);
}

void line_set_free(struct line_set *set)
{
    lexicon_free(set->lexicon);
    string_table_free(&set->table);
}
