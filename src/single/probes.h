/* Which bytes of a pattern the filter compares. The choice affects speed only, never results. */
#ifndef KMPX_SINGLE_PROBES_H
#define KMPX_SINGLE_PROBES_H

#include "base.h"
#include "frequency.h"

/* Sixteen probes leave one start in 65,536 even on two-letter text. */
enum { MAX_PROBES = 16 };

/* Frequencies are fractions of this. */
enum { FREQUENCY_ONE = 1 << 16 };

/* Distinct offsets into the pattern. Those in use are kept in ascending order. */
struct probes {
    size_t count;
    uint32_t offsets[MAX_PROBES];
};

/* The probes that are used before anything is known of the text. They ascend, and may repeat. */
enum { GLANCE_PROBES = 3 };

struct glance {
    uint8_t offsets[GLANCE_PROBES], bytes[GLANCE_PROBES];
};

/*
 * A first guess at how often the text has the pattern's byte at `offset`. The units of one script,
 * like small numbers, share their high bytes. So a byte that the unit before or after has in the
 * same place is likely to be in most units of the text, whatever its value and the byte order.
 */
ALWAYS_INLINE uint32_t guess_per_mille(const uint8_t *pattern, size_t size, size_t unit_size,
                                       size_t offset)
{
    enum { SHARED_PER_MILLE = 500 };
    const uint8_t byte = pattern[offset];
    const bool is_shared =
        unit_size > 1 && ((offset >= unit_size && pattern[offset - unit_size] == byte) ||
                          (offset + unit_size < size && pattern[offset + unit_size] == byte));
    return kmpx_usual_per_mille(byte) + (is_shared ? SHARED_PER_MILLE : 0);
}

/*
 * Cuts the pattern into `parts` of equal size, and returns the offset in one of them whose byte is
 * usually the rarest. Neighbouring bytes go together, so probes from different parts tell the most.
 */
ALWAYS_INLINE size_t rarest_in_part(const uint8_t *pattern, size_t size, size_t unit_size,
                                    size_t part, size_t parts)
{
    /* Rounding to the nearest keeps both ends of a pattern of four, which tell more than any. */
    const size_t from = min_size((part * size + parts / 2) / parts, size - 1);
    const size_t to = ((part + 1) * size + parts / 2) / parts;
    /* With the offset below the frequency in one word, a minimum finds both without a branch. */
    uint64_t best = (uint64_t)guess_per_mille(pattern, size, unit_size, from) << 32 | from;
    for (size_t i = from + 1; i < to; i++) {
        const uint64_t rank = (uint64_t)guess_per_mille(pattern, size, unit_size, i) << 32 | i;
        best = rank < best ? rank : best;
    }
    return (uint32_t)best;
}

/* The rarest two of a glance's probes, which is what most texts need. */
void kmpx_probes_guess(const struct glance *glance, const uint8_t *pattern, size_t size,
                       size_t unit_size, struct probes *guess);

/* Lists the offsets most worth measuring in the text. The pattern is not empty. */
void kmpx_probes_shortlist(const uint8_t *pattern, size_t size, size_t unit_size,
                           struct probes *shortlist);

/* Picks from the shortlist the fewest probes that should make false hits rare. */
void kmpx_probes_choose(const struct probes *shortlist, const uint32_t frequencies[MAX_PROBES],
                        size_t unit_size, struct probes *chosen);

bool kmpx_probes_contain(const struct probes *probes, size_t offset);

/* Adds an offset that is not yet probed. If there is no room a neighbour makes way. */
void kmpx_probes_add(struct probes *probes, size_t offset);

#endif
