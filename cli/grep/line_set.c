#include "grep/line_set.h"

#include "text/base/utf8.h"

bool line_set_build(struct line_set *set, const struct spelling_request *request, bool has_empty)
{
    set->flags = request->flags;
    set->has_empty = has_empty;
    set_folding(&set->view, set->flags & KMPX_TEXT_IGNORE_CASE ? FOLD_EVERYTHING : FOLD_NOTHING);
    if (!spell_patterns(&set->spellings, request, &set->view))
        return false;
    set->longest_line = set->spellings.longest * (set->view.folds ? MAX_CHARACTER_SIZE : 1);
    return string_table_build(&set->table, &set->spellings.strings, NULL);
}

static kmpx_bytes fold_line(const struct line_set *set, struct line_folder *folder, kmpx_bytes line)
{
    struct buffer *const folded = &folder->folded;

    folded->size = 0;
    folder->view.rules = &set->view;
    if (set->view.folds && !is_ascii(line.data, line.size))
        put_in_view(folded, &folder->view, line);
    else
        put_bytes(folded, line.data, line.size);
    for (size_t i = 0; i < folded->size; i++)
        folded->data[i] = lower_ascii(folded->data[i]);
    return contents(folded);
}

static bool may_hold_size(const struct line_set *set, size_t size)
{
    return size >= set->spellings.shortest && size <= set->spellings.longest;
}

struct line_key line_set_key(const struct line_set *set, struct line_folder *folder,
                             kmpx_bytes line)
{
    struct line_key key = {line_set_folds(set) && line.size > 0 && line.size <= set->longest_line
                               ? fold_line(set, folder, line)
                               : line,
                           0};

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

void line_folder_free(struct line_folder *folder)
{
    view_free(&folder->view);
    buffer_free(&folder->folded);
}

void line_set_free(struct line_set *set)
{
    spellings_free(&set->spellings);
    string_table_free(&set->table);
}
