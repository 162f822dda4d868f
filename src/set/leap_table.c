/* Finds a perfect hash for the leaps. Those that share a pilot are a crew. */
#include "set/leaps.h"

#include "set/build.h"

/* A fair hash needs about five tries for each leap, and hardly ever makes a crew this large. Past
 * these limits another multiplier is tried, and after a few of those the time stays linear by
 * giving up. */
enum { MAX_CREW = 16, TRIES_PER_LEAP = 32, SPARE_TRIES = 1024, MULTIPLIERS = 4 };

struct placer {
    struct leaps *leaps;
    size_t crew_count, tries_left;
    uint32_t *crew_ends; /* by crew, into `hashes` */
    uint64_t *hashes;
    uint8_t *is_taken; /* by slot */
};

/* A counting sort. Returns the size of the largest crew. */
static size_t gather_crews(const struct placer *placer, const struct leap *list, size_t count)
{
    const struct leaps *const leaps = placer->leaps;
    uint32_t *const ends = placer->crew_ends;
    memset(ends, 0, placer->crew_count * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[hash_leap(leaps, (uint32_t)list[i].stops, list[i].bytes) >> leaps->pilot_shift]++;
    size_t largest = 0;
    for (uint32_t crew = 0, start = 0; crew < placer->crew_count; crew++) {
        const uint32_t size = ends[crew];
        largest = max_size(largest, size);
        ends[crew] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) {
        const uint64_t hash = hash_leap(leaps, (uint32_t)list[i].stops, list[i].bytes);
        placer->hashes[ends[hash >> leaps->pilot_shift]++] = hash;
    }
    return largest;
}

// NOLINTBEGIN(*.CallAndMessage, *.Malloc): gather_crews() sets every hash, and the caller frees.
/* Takes the slots that this pilot gives the crew, or none if any is taken. */
static bool try_pilot(const struct placer *placer, const uint64_t *hashes, size_t size,
                      uint16_t pilot)
{
    /* Most pilots fail here, with one branch for the whole crew. */
    uint8_t any_taken = 0;
    for (size_t i = 0; i < size; i++)
        any_taken |= placer->is_taken[slot_of(placer->leaps, hashes[i], pilot)];
    if (any_taken)
        return false;

    for (size_t i = 0; i < size; i++)
        any_taken |= placer->is_taken[slot_of(placer->leaps, hashes[i], pilot)]++;
    for (size_t i = 0; any_taken && i < size; i++)
        placer->is_taken[slot_of(placer->leaps, hashes[i], pilot)] = 0;
    return !any_taken;
}

static bool choose_pilot(struct placer *placer, size_t crew, const uint64_t *hashes, size_t size)
{
    enum { ODD_START = 0x9e37, EVEN_STEP = 0x3c6e };
    for (uint16_t pilot = ODD_START; placer->tries_left >= size; pilot += EVEN_STEP) {
        placer->tries_left -= size;
        if (try_pilot(placer, hashes, size, pilot)) {
            placer->leaps->pilots[crew] = pilot;
            return true;
        }
    }
    return false;
}

/* Large crews go first, while the table is empty enough for them. */
static bool choose_pilots(struct placer *placer, const struct leap *list, size_t count)
{
    const size_t largest = gather_crews(placer, list, count);
    memset(placer->is_taken, 0, placer->leaps->slot_count);
    placer->tries_left = TRIES_PER_LEAP * count + SPARE_TRIES;
    for (size_t size = largest; size > 0 && largest <= MAX_CREW; size--)
        for (size_t crew = 0, start = 0; crew < placer->crew_count;
             start = placer->crew_ends[crew++])
            if (placer->crew_ends[crew] - start == size &&
                !choose_pilot(placer, crew, placer->hashes + start, size))
                return false;
    return largest <= MAX_CREW;
}
// NOLINTEND(*.CallAndMessage, *.Malloc)

bool kmpx_leaps_place(struct leaps *leaps, const struct leap *list, size_t count)
{
    const unsigned crew_bits = (unsigned)highest_bit(count | 2);
    struct placer placer = {.leaps = leaps, .crew_count = (size_t)1 << crew_bits};
    leaps->pilot_shift = 64 - crew_bits;
    leaps->slot_count = count + count / 8 + 8;
    const size_t slots_with_pilots = leaps->slot_count + placer.crew_count / 8 + 1;
    leaps->slots = calloc(slots_with_pilots, sizeof *leaps->slots);
    placer.crew_ends = resize_array(NULL, placer.crew_count, sizeof *placer.crew_ends);
    placer.hashes = resize_array(NULL, count, sizeof *placer.hashes);
    placer.is_taken = malloc(leaps->slot_count);

    const bool has_memory = leaps->slots != NULL && placer.crew_ends != NULL &&
                            placer.hashes != NULL && placer.is_taken != NULL;
    bool is_placed = false;
    leaps->multiplier = 1;
    for (size_t i = 0; has_memory && !is_placed && i < MULTIPLIERS; i++) {
        leaps->pilots = (uint16_t *)(leaps->slots + leaps->slot_count);
        leaps->multiplier *= UINT64_C(0x9e3779b97f4a7c15);
        is_placed = choose_pilots(&placer, list, count);
    }
    free(placer.crew_ends);
    free(placer.hashes);
    free(placer.is_taken);

    if (is_placed) {
        for (size_t i = 0; i < count; i++)
            leaps->slots[find_slot(leaps, (uint32_t)list[i].stops, list[i].bytes)] = list[i];
        leaps->memory = slots_with_pilots * sizeof *leaps->slots;
    } else {
        free(leaps->slots);
        leaps->slots = NULL;
    }
    return has_memory;
}
