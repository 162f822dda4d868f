#include "grep/line_set.h"

#include "support/clock.h"
#include "text/base/utf8.h"

#include <stdlib.h>

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
    return hash ^ hash >> 29;
}

static uint64_t hash_line(uint64_t seed, kmpx_bytes line)
{
    const uint8_t *const bytes = line.data;
    uint64_t hash = seed + line.size, word = 0;

    for (size_t at = 0; at + sizeof word < line.size; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        hash = mix(hash, word);
    }
    /* The last word may overlap the one before it. */
    if (line.size >= sizeof word)
        memcpy(&word, bytes + line.size - sizeof word, sizeof word);
    for (size_t at = 0; line.size < sizeof word && at < line.size; at++)
        word = word << 8 | bytes[at];
    return mix(hash, word);
}

static size_t home_of(const struct line_set *set, uint64_t hash)
{
    return (size_t)((hash & UINT32_MAX) * set->slot_count >> 32);
}

/* The slot that holds the key, or else the empty one where it would go. */
static uint64_t *find_slot(const struct line_set *set, struct line_key key)
{
    for (size_t i = home_of(set, key.hash);; i = i + 1 < set->slot_count ? i + 1 : 0) {
        const uint64_t slot = set->slots[i];

        if (slot == 0 ||
            (slot >> 32 == key.hash >> 32 &&
             are_equal_bytes(key.bytes, strings_at(&set->spellings.strings, (uint32_t)slot - 1))))
            return &set->slots[i];
    }
}

bool line_set_build(struct line_set *set, const struct spelling_request *request, bool has_empty)
{
    const struct strings *const strings = &set->spellings.strings;

    set->flags = request->flags;
    set->has_empty = has_empty;
    set_folding(&set->view, set->flags & KMPX_TEXT_IGNORE_CASE ? FOLD_EVERYTHING : FOLD_NOTHING);
    if (!spell_patterns(&set->spellings, request, &set->view))
        return false;
    set->longest_line = set->spellings.longest * (set->view.folds ? MAX_CHARACTER_SIZE : 1);
    /* A seed that differs from run to run keeps a prepared list from filling one chain. */
    set->seed = mix((uintptr_t)set, (uint64_t)(seconds_now() * 1e9));
    set->slot_count = 2 * strings->count + 1;
    set->slots = calloc(set->slot_count, sizeof *set->slots);
    for (size_t i = 0; set->slots && i < strings->count; i++) {
        const struct line_key key = {strings_at(strings, i),
                                     hash_line(set->seed, strings_at(strings, i))};

        *find_slot(set, key) = key.hash >> 32 << 32 | (i + 1);
    }
    return set->slots != NULL;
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

    if (may_hold_size(set, key.bytes.size)) {
        key.hash = hash_line(set->seed, key.bytes);
        __builtin_prefetch(&set->slots[home_of(set, key.hash)]);
    }
    return key;
}

bool line_set_has(const struct line_set *set, struct line_key key)
{
    return key.bytes.size == 0 ? set->has_empty
                               : may_hold_size(set, key.bytes.size) && *find_slot(set, key) != 0;
}

void line_folder_free(struct line_folder *folder)
{
    view_free(&folder->view);
    buffer_free(&folder->folded);
}

void line_set_free(struct line_set *set)
{
    spellings_free(&set->spellings);
    free(set->slots);
}
