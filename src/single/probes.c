#include "single/probes.h"

#include "frequency.h"

/* The shortlist comes from this much of a long pattern; false hits teach the rest. */
enum { SHORTLIST_SPAN = 4096 };

/* A further probe costs about as much as verifying one start in this many. */
enum { TOLERABLE_RARITY = 400 };

/* The second probe costs less than the others, so the first must be this rare to do without. */
enum { LONE_PROBE_RARITY = 1200 };

/* Neighbouring bytes go together (a syllable, a UTF-8 sequence), so one tells less than usual. */
enum { NEIGHBOUR_DISTANCE = 2, NEIGHBOUR_PENALTY = 3 };

/* A byte that repeats within the pattern is likely to be as frequent in the text. */
static uint32_t guess_frequency(uint8_t byte, size_t occurrences, size_t span)
{
    const size_t usual = kmpx_usual_per_mille(byte) * (size_t)FREQUENCY_ONE / 1000;
    const size_t prior_weight = 4;
    return (uint32_t)((usual * prior_weight + (occurrences - 1) * FREQUENCY_ONE) /
                          (prior_weight + span - 1) +
                      usual / 2);
}

bool kmpx_probes_contain(const struct probes *probes, size_t offset)
{
    for (size_t i = 0; i < probes->count; i++)
        if (probes->offsets[i] == offset)
            return true;
    return false;
}

/* Keeps the shortlist sorted by frequency; the most frequent falls off the end. */
static void offer(struct probes *shortlist, uint32_t *frequencies, size_t offset,
                  uint32_t frequency)
{
    if (shortlist->count == MAX_PROBES && frequency >= frequencies[MAX_PROBES - 1])
        return;
    shortlist->count = min_size(shortlist->count + 1, MAX_PROBES);
    size_t slot = shortlist->count - 1;
    for (; slot > 0 && frequencies[slot - 1] > frequency; slot--) {
        frequencies[slot] = frequencies[slot - 1];
        shortlist->offsets[slot] = shortlist->offsets[slot - 1];
    }
    frequencies[slot] = frequency;
    shortlist->offsets[slot] = (uint32_t)offset;
}

void kmpx_probes_shortlist(const uint8_t *pattern, size_t size, struct probes *shortlist,
                           uint32_t frequencies[MAX_PROBES])
{
    const size_t span = min_size(size, SHORTLIST_SPAN);
    uint16_t occurrences[256] = {0};
    bool offered[256] = {false};
    for (size_t i = 0; i < span; i++)
        occurrences[pattern[i]]++;

    /* One offset for each distinct byte first, so that a wrong guess cannot spoil them all. */
    shortlist->count = 0;
    for (size_t i = 0; i < span; i++) {
        const uint8_t byte = pattern[i];
        if (!offered[byte])
            offer(shortlist, frequencies, i, guess_frequency(byte, occurrences[byte], span));
        offered[byte] = true;
    }
    const size_t spacing = max_size(span / MAX_PROBES, 1);
    for (size_t back = 0; back < span && shortlist->count < MAX_PROBES; back += spacing) {
        const size_t i = span - 1 - back;
        if (!kmpx_probes_contain(shortlist, i))
            offer(shortlist, frequencies, i,
                  guess_frequency(pattern[i], occurrences[pattern[i]], span));
    }
}

static bool are_neighbours(uint32_t a, uint32_t b)
{
    return (a > b ? a - b : b - a) <= NEIGHBOUR_DISTANCE;
}

void kmpx_probes_choose(const struct probes *shortlist, const uint32_t frequencies[MAX_PROBES],
                        struct probes *chosen)
{
    uint32_t scores[MAX_PROBES];
    memcpy(scores, frequencies, shortlist->count * sizeof *scores);
    uint64_t hit_rate = FREQUENCY_ONE;

    chosen->count = 0;
    while (chosen->count < shortlist->count &&
           hit_rate > FREQUENCY_ONE / (chosen->count == 1 ? LONE_PROBE_RARITY : TOLERABLE_RARITY)) {
        size_t best = 0;
        for (size_t i = 1; i < shortlist->count; i++)
            best = scores[i] < scores[best] ? i : best;
        /* A byte that fills the text rejects nothing, and nor do the rest. */
        if (chosen->count > 1 && frequencies[best] > FREQUENCY_ONE / 8 * 7)
            return;
        const uint32_t offset = shortlist->offsets[best];
        kmpx_probes_add(chosen, offset);
        hit_rate = hit_rate * min_size(frequencies[best], FREQUENCY_ONE) / FREQUENCY_ONE;

        scores[best] = UINT32_MAX;
        for (size_t i = 0; i < shortlist->count; i++)
            if (scores[i] != UINT32_MAX && are_neighbours(shortlist->offsets[i], offset))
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
