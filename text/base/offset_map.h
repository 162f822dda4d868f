/* Leads from offsets in a converted text back to offsets in the original. */
#ifndef TEXT_BASE_OFFSET_MAP_H
#define TEXT_BASE_OFFSET_MAP_H

#include "text/base/buffer.h"

/* The most bytes that one character may have, before or after conversion. */
enum { MAX_MAPPED_SIZE = 15 };

/*
 * The map is a list of runs: characters in a row that all have one size before conversion and one
 * after. Sizes can change at every character, so a run takes less than three bytes.
 * Running out of memory sets `groups.failed`.
 */
struct offset_map {
    struct buffer groups;
    uint64_t converted_end, original_end;
    /* The last run, which may be extended. */
    uint64_t count;
    unsigned sizes;
};

/* Empties the map, which may be all zeros, and keeps its memory. */
void offset_map_reset(struct offset_map *map, uint64_t converted, uint64_t original);

/* The slow path of offset_map_add(). */
void offset_map_begin_run(struct offset_map *map, unsigned sizes);

/* Notes `count` characters. An `original_size` of 0 is for bytes that stand for nothing. */
static inline void offset_map_add(struct offset_map *map, size_t converted_size,
                                  size_t original_size, size_t count)
{
    const bool is_same = converted_size == original_size;
    const unsigned sizes = is_same ? 0x11 : (unsigned)(converted_size << 4 | original_size);

    if (sizes != map->sizes)
        offset_map_begin_run(map, sizes);
    map->count += is_same ? converted_size * count : count;
    map->converted_end += converted_size * count;
    map->original_end += original_size * count;
}

/* Notes original bytes that gave no text, such as a shift sequence. */
static inline void offset_map_skip(struct offset_map *map, size_t original_size)
{
    offset_map_add(map, 0, 1, original_size);
}

/* Where the character at `offset` starts, and where the one before it ends. */
uint64_t original_start(const struct offset_map *map, uint64_t offset);
uint64_t original_end(const struct offset_map *map, uint64_t offset);

/* Whether the offset lies within what one character of the original became. */
static inline bool is_inside_character(const struct offset_map *map, uint64_t offset)
{
    return original_start(map, offset) < original_end(map, offset);
}

/* Forgets what only offsets before this one need. */
void offset_map_trim(struct offset_map *map, uint64_t offset);

#endif
