/* Finds a perfect hash for the leaps. Those that share a pilot are a crew. */
#include "set/leaps.h"

#include "set/build.h"

/* A fair hash needs about five tries for each leap, and hardly ever makes a crew this large. Past
 * these limits another multiplier is tried, and after a few of those the time stays linear by
 * giving up. */
enum { MAX_CREW = 16, TRIES_PER_LEAP = 32, SPARE_TRIES = 1024, MULTIPLIERS = 4 };

struct placer {
    struct leaps *leaps;
    size_t crew_count;
    uint32_t *crew_places; /* by crew: at first its size, then where its next hash goes */
    uint64_t *hashes;      /* crew after crew, and the crews in order of size */
    uint32_t size_ends[MAX_CREW + 1]; /* by size of crew, into `hashes` */
    uint8_t *is_taken;                /* by slot */
};

/* A counting sort. Returns false if a crew is too large. */
static bool gather_crews(struct placer *placer, const struct leap *list, size_t count)
{
    const struct leaps leaps = *placer->leaps;
    uint32_t *const places = placer->crew_places, *const ends = placer->size_ends;
    memset(places, 0, placer->crew_count * sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[hash_leap(&leaps, (uint32_t)list[i].stops, list[i].bytes) >> leaps.pilot_shift]++;
    uint32_t totals[MAX_CREW + 1] = {0};
    for (size_t crew = 0; crew < placer->crew_count; crew++) {
        if (places[crew] > MAX_CREW)
            return false;
        totals[places[crew]] += places[crew];
    }
    ends[0] = 0;
    for (size_t size = 1; size <= MAX_CREW; size++)
        ends[size] = ends[size - 1] + totals[size - 1];
    for (size_t crew = 0; crew < placer->crew_count; crew++) {
        const uint32_t size = places[crew];
        places[crew] = ends[size];
        ends[size] += size;
    }
    for (size_t i = 0; i < count; i++) {
        const uint64_t hash = hash_leap(&leaps, (uint32_t)list[i].stops, list[i].bytes);
        placer->hashes[places[hash >> leaps.pilot_shift]++] = hash;
    }
    return true;
}

// NOLINTBEGIN(*.CallAndMessage, *.Malloc, *.uninitialized.*): gather_crews() sets every hash.
/*
 * Offers one pilot to crews of one size. Those that find their slots free take them. The hashes of
 * the rest move to the front, and their number is returned. Whether a crew fits is a toss-up, so
 * nothing branches on it.
 */
ALWAYS_INLINE size_t offer_pilot(const struct placer *placer, uint64_t *hashes, size_t count,
                                 size_t size, uint16_t pilot)
{
    const struct leaps leaps = *placer->leaps;
    uint8_t *const is_taken = placer->is_taken;
    size_t kept = 0;
    for (size_t first = 0; first < count; first += size) {
        size_t slots[MAX_CREW];
        uint8_t clashes = 0;
        leaps.pilots[hashes[first] >> leaps.pilot_shift] = pilot;
        for (size_t i = 0; i < size; i++) {
            const uint64_t hash = hashes[kept + i] = hashes[first + i];
            slots[i] = slot_of(&leaps, hash, pilot);
            clashes |= is_taken[slots[i]]++;
        }
        const uint8_t has_failed = clashes != 0;
        for (size_t i = 0; i < size; i++)
            is_taken[slots[i]] -= has_failed;
        kept += size * has_failed;
    }
    return kept;
}

/* Large crews go first, while the table is empty enough for them. */
static bool choose_pilots(struct placer *placer, const struct leap *list, size_t count)
{
    enum { ODD_START = 0x9e37, EVEN_STEP = 0x3c6e };
    if (!gather_crews(placer, list, count))
        return false;
    memset(placer->is_taken, 0, placer->leaps->slot_count);
    size_t tries_left = TRIES_PER_LEAP * count + SPARE_TRIES;
    for (size_t size = MAX_CREW; size > 0; size--) {
        uint64_t *const hashes = placer->hashes + placer->size_ends[size - 1];
        size_t left = placer->size_ends[size] - placer->size_ends[size - 1];
        for (uint16_t pilot = ODD_START; left > 0; pilot += EVEN_STEP) {
            if (left > tries_left)
                return false;
            tries_left -= left;
            /* Most tries are for the smallest crews, which get loops of their own. */
            left = size == 1   ? offer_pilot(placer, hashes, left, 1, pilot)
                   : size == 2 ? offer_pilot(placer, hashes, left, 2, pilot)
                               : offer_pilot(placer, hashes, left, size, pilot);
        }
    }
    return true;
}
// NOLINTEND(*.CallAndMessage, *.Malloc, *.uninitialized.*)

bool kmpx_leaps_place(struct leaps *leaps, const struct leap_list *listed)
{
    const struct leap *const list = listed->leaps;
    const size_t count = listed->count;
    if (count == 0)
        return true;
    leaps->root = listed->root;
    const unsigned crew_bits = (unsigned)highest_bit(count | 2);
    struct placer placer = {.leaps = leaps, .crew_count = (size_t)1 << crew_bits};
    leaps->pilot_shift = 64 - crew_bits;
    leaps->slot_count = count + count / 8 + 8;
    const size_t slots_with_pilots = leaps->slot_count + placer.crew_count / 8 + 1;
    leaps->slots = calloc(slots_with_pilots, sizeof *leaps->slots);
    /* One large block goes back to the system when it is freed, before the slots are touched. */
    placer.hashes = resize_array(NULL, count + placer.crew_count / 2 + leaps->slot_count / 8 + 1,
                                 sizeof *placer.hashes);

    const bool has_memory = leaps->slots != NULL && placer.hashes != NULL;
    if (has_memory) {
        placer.crew_places = (uint32_t *)(placer.hashes + count);
        placer.is_taken = (uint8_t *)(placer.crew_places + placer.crew_count);
    }
    bool is_placed = false;
    leaps->multiplier = 1;
    for (size_t i = 0; has_memory && !is_placed && i < MULTIPLIERS; i++) {
        leaps->pilots = (uint16_t *)(leaps->slots + leaps->slot_count);
        leaps->multiplier *= UINT64_C(0x9e3779b97f4a7c15);
        is_placed = choose_pilots(&placer, list, count);
    }
    free(placer.hashes);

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
