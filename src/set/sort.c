/* A radix sort by seven bytes at a time. Only patterns that tie are read any further. */
#include "set/sort.h"

#include "set/build.h"

/* Up to here, sorting by insertion beats clearing tables of counts. */
enum { MAX_INSERTION_SORT = 48 };

/*
 * A key is the next bytes of a pattern, the first at the top, padded with zeros. Its lowest byte
 * says how many it holds, or GOES_ON if the pattern has more. So keys compare as the patterns do.
 */
enum { KEY_BYTES = 7, GOES_ON = KEY_BYTES + 1 };

struct entry {
    uint64_t key;
    uint32_t index, size;
};

/* Set in `shared` while that is only as far as a pattern has been compared with the one before. */
#define TIED ((uint32_t)1 << 31)

/* Compilers make one instruction of this. */
static uint64_t reverse_bytes(uint64_t word)
{
    const uint64_t bytes = UINT64_C(0x00ff00ff00ff00ff), pairs = UINT64_C(0x0000ffff0000ffff);
    word = (word & bytes) << 8 | (word >> 8 & bytes);
    word = (word & pairs) << 16 | (word >> 16 & pairs);
    return word << 32 | word >> 32;
}

static uint64_t key_of(const uint8_t *bytes, size_t size, bool fold)
{
    const uint64_t word = load_u64_partial(bytes, min_size(size, KEY_BYTES));
    return reverse_bytes(fold ? fold_word(word) : word) | min_size(size, GOES_ON);
}

static void sort_by_insertion(struct entry *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const struct entry moved = entries[i];
        size_t slot = i;
        for (; slot > 0 && entries[slot - 1].key > moved.key; slot--)
            entries[slot] = entries[slot - 1];
        entries[slot] = moved;
    }
}

static void sort_by_byte(const struct entry *from, size_t count, unsigned shift, struct entry *to)
{
    uint32_t starts[257] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(uint8_t)(from[i].key >> shift) + 1]++;
    for (size_t byte = 1; byte < 256; byte++)
        starts[byte] += starts[byte - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[(uint8_t)(from[i].key >> shift)]++] = from[i];
}

/* There is room for as many entries again after them. Returns the half that has the result. */
static const struct entry *sort_by_key(struct entry *entries, size_t count)
{
    if (count <= MAX_INSERTION_SORT) {
        sort_by_insertion(entries, count);
        return entries;
    }
    uint64_t varying = 0;
    for (size_t i = 0; i < count; i++)
        varying |= entries[i].key ^ entries[0].key;
    struct entry *from = entries;
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if ((uint8_t)(varying >> shift) == 0)
            continue;
        struct entry *const to = from == entries ? entries + count : entries;
        sort_by_byte(from, count, shift, to);
        from = to;
    }
    return from;
}

/* What a key adds to `shared`, given the key before it, which is not greater. */
static uint32_t shared_by_keys(uint64_t before, uint64_t key)
{
    const size_t equal = (63 - highest_bit((before ^ key) | 1)) / 8, held = (uint8_t)before;
    return (uint32_t)min_size(equal, held) | (before == key && held == GOES_ON ? TIED : 0);
}

/* Sorts the item at `first` and those that tie with it, by their next key. */
static void break_ties(const struct sorted_set *sorted, size_t first, struct entry *scratch)
{
    struct sorted_pattern *const items = sorted->items + first;
    const uint32_t depth = items[1].shared & ~TIED, first_shared = items[0].shared;
    size_t count = 0;
    do {
        const struct sorted_pattern item = items[count];
        const uint64_t key =
            key_of(sorted_bytes(sorted, first + count) + depth, item.size - depth, sorted->fold);
        scratch[count++] = (struct entry){key, item.index, item.size};
    } while (first + count < sorted->count && (items[count].shared & TIED) != 0);
    COUNT_WORK(count);

    const struct entry *const entries = sort_by_key(scratch, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t shared =
            i == 0 ? first_shared : depth + shared_by_keys(entries[i - 1].key, entries[i].key);
        items[i] = (struct sorted_pattern){entries[i].index, entries[i].size, shared, 0};
    }
}

/*
 * Where the first pattern is preferred, one that has an earlier one as a prefix can never win. Of
 * those left, the first is also the longest, so the search needs no rule of its own.
 */
static void drop_shadowed(struct sorted_set *sorted, struct entry *prefixes)
{
    /* These are the kept patterns that are prefixes of the current one. The last is the earliest.
     */
    size_t prefix_count = 0, kept = 0;
    uint32_t shared = 0;
    for (size_t i = 0; i < sorted->count; i++) {
        const struct sorted_pattern item = sorted->items[i];
        shared = (uint32_t)min_size(shared, item.shared);
        while (prefix_count > 0 && prefixes[prefix_count - 1].size > shared)
            prefix_count--;
        if (prefix_count > 0 && prefixes[prefix_count - 1].index < item.index)
            continue;
        prefixes[prefix_count++] = (struct entry){.index = item.index, .size = item.size};
        sorted->items[kept++] = (struct sorted_pattern){item.index, item.size, shared, 0};
        shared = item.size;
    }
    sorted->count = kept;
}

bool kmpx_sort_set(struct sorted_set *sorted, const kmpx_bytes *patterns, size_t count,
                   unsigned flags)
{
    struct sorted_pattern *const items = resize_array(NULL, count, sizeof *items);
    *sorted = (struct sorted_set){patterns, (flags & KMPX_IGNORE_ASCII_CASE) != 0, count, items};
    struct entry *const scratch =
        items != NULL ? resize_array(NULL, 2 * count, sizeof *scratch) : NULL;
    if (scratch == NULL)
        return false;
    for (uint32_t i = 0; i < count; i++)
        items[i] = (struct sorted_pattern){i, (uint32_t)patterns[i].size, i > 0 ? TIED : 0, 0};
    for (size_t i = 0; i + 1 < count; i++)
        while ((items[i + 1].shared & TIED) != 0)
            break_ties(sorted, i, scratch);
    if (flags & KMPX_LEFTMOST_FIRST)
        drop_shadowed(sorted, scratch);
    free(scratch);
    return true;
}
