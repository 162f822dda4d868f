#include "text/base/offset_map.h"

static struct offset_run *runs_of(const struct offset_map *map)
{
    return (struct offset_run *)(void *)map->runs.data;
}

static size_t run_count(const struct offset_map *map)
{
    return map->runs.size / sizeof(struct offset_run);
}

void offset_map_reset(struct offset_map *map, uint64_t converted, uint64_t original)
{
    buffer_clear(&map->runs);
    map->converted_end = converted;
    map->original_end = original;
    offset_map_begin_run(map, 1, 1);
}

void offset_map_begin_run(struct offset_map *map, uint32_t converted_size, uint32_t original_size)
{
    const struct offset_run run = {map->converted_end, map->original_end, converted_size,
                                   original_size};

    put_bytes(&map->runs, &run, sizeof run);
    map->converted_size = converted_size;
    map->original_size = original_size;
}

void offset_map_skip(struct offset_map *map, size_t original_size)
{
    map->original_end += original_size;
    map->converted_size = 0;
}

/* The last run that starts at or before the offset, or else the first. */
static size_t find_run(const struct offset_map *map, uint64_t offset)
{
    size_t low = 0;

    for (size_t count = run_count(map); count > 1; count -= count / 2)
        low += runs_of(map)[low + count / 2].converted <= offset ? count / 2 : 0;
    return low;
}

/* Counts the characters of a run that start before `offset`, less one that it cuts if `whole`. */
static uint64_t follow_run(const struct offset_run *run, uint64_t offset, bool whole)
{
    const uint64_t distance = offset > run->converted ? offset - run->converted : 0;

    if (run->converted_size == 1)
        return run->original + distance * run->original_size;
    return run->original + (distance + (whole ? 0 : run->converted_size - 1)) /
                               run->converted_size * run->original_size;
}

uint64_t original_start(const struct offset_map *map, uint64_t offset)
{
    if (offset >= map->converted_end || map->runs.size == 0)
        return map->original_end;
    return follow_run(&runs_of(map)[find_run(map, offset)], offset, true);
}

uint64_t original_end(const struct offset_map *map, uint64_t offset)
{
    if (map->runs.size == 0)
        return map->original_end;
    return follow_run(&runs_of(map)[offset > 0 ? find_run(map, offset - 1) : 0], offset, false);
}

void offset_map_trim(struct offset_map *map, uint64_t offset)
{
    const size_t unused = offset > 0 ? find_run(map, offset - 1) : 0;

    /* Moving no more runs than are dropped keeps the time linear. */
    if (unused > 0 && 2 * unused >= run_count(map)) {
        map->runs.size -= unused * sizeof(struct offset_run);
        memmove(map->runs.data, runs_of(map) + unused, map->runs.size);
    }
}
