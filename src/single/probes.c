#include "single/probes.h"

/* The shortlist comes from this much of a long pattern; false hits teach the rest. */
enum { SHORTLIST_SPAN = 256 };

/* A further probe costs about as much as verifying one start in this many. */
enum { TOLERABLE_RARITY = 1000 };

/* A byte that a sample lacks may still be common a little further on, so one probe is too few. */
enum { MIN_PROBES = 2 };

/* Neighbouring bytes go together (a syllable, a UTF-8 sequence), so one tells less than usual. */
enum { NEIGHBOUR_DISTANCE = 2, NEIGHBOUR_PENALTY = 3 };

bool kmpx_probes_contain(const struct probes *probes, size_t offset)
{
    for (size_t i = 0; i < probes->count; i++)
        if (probes->offsets[i] == offset)
            return true;
    return false;
}

void kmpx_probes_guess(const struct glance *glance, const uint8_t *pattern, size_t size,
                       size_t unit_size, struct probes *guess)
{
    const uint8_t *const offsets = glance->offsets;
    /* The middle one goes if it repeats the last, and in a tie, which leaves the furthest apart.
     */
    size_t dropped = 1;
    for (size_t i = 0; i < GLANCE_PROBES && offsets[1] != offsets[2]; i++)
        if (guess_per_mille(pattern, size, unit_size, offsets[i]) >
            guess_per_mille(pattern, size, unit_size, offsets[dropped]))
            dropped = i;
    guess->offsets[0] = offsets[dropped == 0 ? 1 : 0];
    guess->offsets[1] = offsets[dropped == 2 ? 1 : 2];
    guess->count = guess->offsets[0] == guess->offsets[1] ? 1 : 2;
}

void kmpx_probes_shortlist(const uint8_t *pattern, size_t size, size_t unit_size,
                           struct probes *shortlist)
{
    const size_t span = min_size(size, SHORTLIST_SPAN);
    shortlist->count = min_size(span, MAX_PROBES);
    for (size_t i = 0; i < shortlist->count; i++)
        shortlist->offsets[i] =
            (uint32_t)(span <= MAX_PROBES
                           ? i
                           : rarest_in_part(pattern, span, unit_size, i, MAX_PROBES));
}

static bool are_neighbours(uint32_t a, uint32_t b, size_t unit_size)
{
    return (a > b ? a - b : b - a) <= NEIGHBOUR_DISTANCE * unit_size;
}

void kmpx_probes_choose(const struct probes *shortlist, const uint32_t frequencies[MAX_PROBES],
                        size_t unit_size, struct probes *chosen)
{
    uint32_t scores[MAX_PROBES];
    memcpy(scores, frequencies, shortlist->count * sizeof *scores);
    uint64_t hit_rate = FREQUENCY_ONE / unit_size;

    chosen->count = 0;
    while (chosen->count < shortlist->count &&
           (chosen->count < MIN_PROBES || hit_rate > FREQUENCY_ONE / TOLERABLE_RARITY)) {
        size_t best = 0;
        for (size_t i = 1; i < shortlist->count; i++)
            best = scores[i] < scores[best] ? i : best;
        /* A byte that fills the text rejects nothing, and nor do the rest. */
        if (chosen->count >= MIN_PROBES && frequencies[best] > FREQUENCY_ONE / 8 * 7)
            return;
        const uint32_t offset = shortlist->offsets[best];
        kmpx_probes_add(chosen, offset);
        hit_rate = hit_rate * min_size(frequencies[best], FREQUENCY_ONE) / FREQUENCY_ONE;

        scores[best] = UINT32_MAX;
        for (size_t i = 0; i < shortlist->count; i++)
            if (scores[i] != UINT32_MAX && are_neighbours(shortlist->offsets[i], offset, unit_size))
                scores[i] = frequencies[i] * NEIGHBOUR_PENALTY;
    }
}

void kmpx_probes_add(struct probes *probes, size_t offset)
{
    size_t slot = 0;
    while (slot < probes->count && probes->offsets[slot] < offset)
        slot++;
    if (probes->count == MAX_PROBES)
        slot = min_size(slot, MAX_PROBES - 1);
    else
        memmove(probes->offsets + slot + 1, probes->offsets + slot,
                (probes->count++ - slot) * sizeof *probes->offsets);
    probes->offsets[slot] = (uint32_t)offset;
}
