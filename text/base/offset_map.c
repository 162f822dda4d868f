#include "text/base/offset_map.h"

enum { GROUP_RUNS = 23 };

/* Some runs, and the offsets at which the first begins. The last goes on until the next group, and
 * so may have any length. A group fills one cache line. */
struct group {
    uint64_t converted, original;
    uint8_t counts[GROUP_RUNS];
    uint8_t sizes[GROUP_RUNS]; /* The converted size is in the high half. */
    uint8_t last;
};

static struct group *groups_of(const struct offset_map *map)
{
    return (struct group *)(void *)map->groups.data;
}

static size_t group_count(const struct offset_map *map)
{
    return map->groups.size / sizeof(struct group);
}

void offset_map_reset(struct offset_map *map, uint64_t converted, uint64_t original)
{
    buffer_clear(&map->groups);
    map->converted_end = converted;
    map->original_end = original;
    offset_map_begin_run(map, 0x11);
}

void offset_map_begin_run(struct offset_map *map, unsigned sizes)
{
    struct group *const group = map->groups.size > 0 ? &groups_of(map)[group_count(map) - 1] : NULL;

    if (group && group->last < GROUP_RUNS - 1 && map->count <= UINT8_MAX) {
        group->counts[group->last++] = (uint8_t)map->count;
        group->sizes[group->last] = (uint8_t)sizes;
    } else {
        const struct group next = {map->converted_end, map->original_end,
                                   .sizes = {(uint8_t)sizes}};

        put_bytes(&map->groups, &next, sizeof next);
    }
    map->sizes = sizes;
    map->count = 0;
}

/* The last group that starts at or before the offset, or else the first. */
static size_t find_group(const struct offset_map *map, uint64_t offset)
{
    size_t low = 0;

    for (size_t count = group_count(map); count > 1; count -= count / 2)
        low += groups_of(map)[low + count / 2].converted <= offset ? count / 2 : 0;
    return low;
}

/* Where the character that has the byte at `offset` starts in the original, or where it ends. */
static uint64_t follow_map(const struct offset_map *map, uint64_t offset, bool to_end)
{
    const struct group *const group = &groups_of(map)[find_group(map, offset)];
    uint64_t original = group->original;

    if (offset < group->converted)
        return original;
    offset -= group->converted;
    for (size_t run = 0;; run++) {
        const uint64_t converted_size = group->sizes[run] >> 4;
        const uint64_t original_size = group->sizes[run] & 0xfU;

        if (run == group->last || offset < group->counts[run] * converted_size)
            return original + ((converted_size > 1 ? offset / converted_size : offset) + to_end) *
                                  original_size;
        offset -= group->counts[run] * converted_size;
        original += group->counts[run] * original_size;
    }
}

uint64_t original_start(const struct offset_map *map, uint64_t offset)
{
    return offset >= map->converted_end || map->groups.size == 0 ? map->original_end
                                                                 : follow_map(map, offset, false);
}

uint64_t original_end(const struct offset_map *map, uint64_t offset)
{
    if (map->groups.size == 0)
        return map->original_end;
    return offset > 0 ? follow_map(map, offset - 1, true) : groups_of(map)->original;
}

void offset_map_trim(struct offset_map *map, uint64_t offset)
{
    const size_t unused = offset > 0 ? find_group(map, offset - 1) : 0;

    /* Moving no more groups than are dropped keeps the time linear. */
    if (unused > 0 && 2 * unused >= group_count(map)) {
        map->groups.size -= unused * sizeof(struct group);
        memmove(map->groups.data, groups_of(map) + unused, map->groups.size);
    }
}
