/* Leads from offsets in a converted text back to offsets in the original. */
#ifndef TEXT_BASE_OFFSET_MAP_H
#define TEXT_BASE_OFFSET_MAP_H

#include "text/base/buffer.h"

/* Characters in a row that all have one size before conversion and one after. */
struct offset_run {
    uint64_t converted, original;
    uint32_t converted_size, original_size;
};

/* Running out of memory sets `runs.failed`. */
struct offset_map {
    struct buffer runs;
    uint64_t converted_end, original_end;
    uint32_t converted_size, original_size; /* Of the run that may be extended, or 0. */
};

/* Empties the map, which may be all zeros, and keeps its memory. */
void offset_map_reset(struct offset_map *map, uint64_t converted, uint64_t original);

/* The slow path of offset_map_add(). */
void offset_map_begin_run(struct offset_map *map, uint32_t converted_size, uint32_t original_size);

/* Notes `count` characters. An `original_size` of 0 is for bytes that stand for nothing. */
static inline void offset_map_add(struct offset_map *map, size_t converted_size,
                                  size_t original_size, size_t count)
{
    const bool is_same = converted_size == original_size;
    const uint32_t converted = is_same ? 1 : (uint32_t)converted_size;
    const uint32_t original = is_same ? 1 : (uint32_t)original_size;

    if (converted != map->converted_size || original != map->original_size)
        offset_map_begin_run(map, converted, original);
    map->converted_end += converted_size * count;
    map->original_end += original_size * count;
}

/* Notes original bytes that gave no text, such as a shift sequence. */
void offset_map_skip(struct offset_map *map, size_t original_size);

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
