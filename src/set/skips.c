#include "set/skips.h"

#include "frequency.h"

/* A hit mispredicts a branch, and runs the filter on one vector. */
#define SKIP_HIT_CYCLES 50.0

/* Bytes of which each pattern has one, at up to `max_offset` from its start. */
struct cover {
    bool members[256];
    size_t max_offset;
};

static void add_member(struct cover *cover, uint8_t byte, size_t offset, bool fold)
{
    cover->members[byte] = cover->members[twin_of(byte, fold)] = true;
    cover->max_offset = max_size(cover->max_offset, offset);
}

/*
 * Takes the byte that is usually the rarest from the first `reach` of each pattern. A byte that is
 * already a member costs nothing, and one that is `shunned` is the last resort.
 */
static struct cover cover_patterns(const kmpx_bytes *patterns, size_t count, size_t reach,
                                   const bool *shunned, bool fold)
{
    enum { SHUNNED_COST = 1000 };
    struct cover cover = {0};
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const bytes = patterns[i].data;
        size_t best = 0, least_cost = SIZE_MAX;
        for (size_t offset = 0; offset < min_size(patterns[i].size, reach); offset++) {
            const uint8_t byte = fold ? fold_byte(bytes[offset]) : bytes[offset];
            const size_t cost = (cover.members[byte] ? 0 : kmpx_usual_per_mille(byte)) +
                                (shunned[byte] ? SHUNNED_COST : 0U);
            best = cost < least_cost ? offset : best;
            least_cost = min_size(cost, least_cost);
        }
        add_member(&cover, bytes[best], best, fold);
    }
    return cover;
}

static void skip_to_range(struct skip *skip, const struct cover *cover)
{
    *skip =
        (struct skip){.test = SKIP_TO_RANGE, .highest = UINT8_MAX, .max_offset = cover->max_offset};
    while (!cover->members[skip->lowest])
        skip->lowest++;
    while (!cover->members[skip->highest])
        skip->highest--;
}

/* Chooses the quickest test that passes only the members. */
static void skip_to_members(struct skip *skip, const struct cover *cover,
                            const struct kernel *kernel)
{
    uint64_t keys = 0;
    size_t count = 0;
    skip_to_range(skip, cover);
    for (size_t byte = skip->lowest; byte <= skip->highest; byte++) {
        keys |= (uint64_t)cover->members[byte] << (byte & low_bits(kernel->map_bits));
        count += cover->members[byte];
    }
    if (count == skip->highest - skip->lowest + 1U)
        return;
    if (count > count_bits(keys) || skip->highest > INT8_MAX) {
        skip->test = SKIP_TO_MAPPED;
        kmpx_map_bytes(skip->maps, 1, cover->members, kernel);
        return;
    }
    skip->test = SKIP_TO_LISTED;
    /* An entry that has other low bits than its index equals no byte that looks it up. */
    for (size_t key = 0; key < VEC_SIZE; key++)
        skip->maps[0].by_low_bits[key] = (uint8_t)~key;
    for (size_t byte = skip->lowest; byte <= skip->highest; byte++)
        if (cover->members[byte])
            skip->maps[0].by_low_bits[byte & low_bits(kernel->map_bits)] = (uint8_t)byte;
}

static bool begin_with_ascii_pairs(const kmpx_bytes *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const bytes = patterns[i].data;
        if (patterns[i].size < 2 || (bytes[0] | bytes[1]) > INT8_MAX)
            return false;
    }
    return true;
}

/* Neighbouring initials share a bucket, since they mostly share their high bits. */
static void skip_to_pairs(struct skip *skip, const struct cover *initials,
                          const struct bucket_setting *setting, const kmpx_bytes *patterns,
                          size_t count)
{
    uint8_t ranks[256];
    size_t initial_count = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        ranks[byte] = (uint8_t)initial_count;
        initial_count += initials->members[byte];
    }
    *skip = (struct skip){.test = SKIP_TO_PAIR};
    for (size_t i = 0; i < count && initial_count > 0; i++) {
        const uint8_t *const bytes = patterns[i].data;
        const size_t bucket = (size_t)ranks[bytes[0]] * GROUP_BUCKETS / initial_count;
        for (size_t offset = 0; offset < 2; offset++)
            kmpx_allow_in_bucket(&skip->maps[offset], setting, patterns[i], offset, bucket);
    }
}

/* The skips so far, in order of their tests' speed. */
struct skip_list {
    struct skip *skips;
    size_t count;
    const struct kernel *kernel;
    double filter_cycles;
};

/* Adds a skip, unless it saves too little or is there already. */
static void offer_skip(struct skip_list *list, struct skip *skip)
{
    static const double lookups[] = {
        [SKIP_TO_RANGE] = 1, [SKIP_TO_LISTED] = 1.5, [SKIP_TO_MAPPED] = 2, [SKIP_TO_PAIR] = 5};
    const double saved =
        list->filter_cycles - lookups[skip->test] * list->kernel->map_cost / (4 * VEC_SIZE);
    if (saved < list->filter_cycles / 8)
        return;
    skip->hit_cost = VEC_SIZE + (size_t)(SKIP_HIT_CYCLES / saved);
    for (const struct skip *other = list->skips; other < list->skips + list->count; other++)
        if (other->test == skip->test && other->lowest == skip->lowest &&
            other->highest == skip->highest &&
            memcmp(other->maps, skip->maps, sizeof skip->maps) == 0)
            return;
    size_t slot = list->count++;
    for (; slot > 0 && list->skips[slot - 1].test > skip->test; slot--)
        list->skips[slot] = list->skips[slot - 1];
    list->skips[slot] = *skip;
}

size_t kmpx_skips_build(struct skip skips[MAX_SKIPS], const struct bucket_setting *setting,
                        const kmpx_bytes *patterns, size_t count, double filter_cycles)
{
    /* The initials, the rarest bytes, and the rarest of the others. */
    const bool none[256] = {false};
    struct cover covers[3];
    covers[0] = cover_patterns(patterns, count, 1, none, setting->fold);
    covers[1] = cover_patterns(patterns, count, MAX_BUCKET_REACH, none, setting->fold);
    covers[2] = cover_patterns(patterns, count, MAX_BUCKET_REACH, covers[1].members, setting->fold);

    struct skip_list list = {skips, 0, setting->kernel, filter_cycles};
    struct skip skip;
    for (size_t i = 0; i < sizeof covers / sizeof *covers; i++) {
        skip_to_members(&skip, &covers[i], setting->kernel);
        offer_skip(&list, &skip);
    }
    skip_to_range(&skip, &covers[0]);
    offer_skip(&list, &skip);
    if (begin_with_ascii_pairs(patterns, count)) {
        skip_to_pairs(&skip, &covers[0], setting, patterns, count);
        offer_skip(&list, &skip);
    }
    return list.count;
}
