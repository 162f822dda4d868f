#include "set/leaps.h"

#include <stdlib.h>

static void add_leap(const struct leaps *leaps, const struct automaton *automaton,
                     const struct grams *grams, kmpx_bytes pattern)
{
    const struct padded padded = pad_pattern(pattern);
    struct leap *slot = leap_slots(leaps, prefix_hash(grams, padded.bytes));
    for (size_t choice = 1; slot->depth > 0; choice++, slot++)
        if (choice == LEAP_CHOICES || leap_fits(slot, padded.bytes, leaps->fold))
            return;

    const size_t size = *prefix_size_slot(grams, padded.bytes);
    while (slot->depth < size && (slot->step & REPORTS) == 0) {
        const uint8_t byte = padded.bytes[slot->depth];
        slot->prefix[slot->depth++] = leaps->fold ? fold_byte(byte) : byte;
        slot->step = take_step(automaton, slot->step, automaton->classes[byte]);
    }
}

bool kmpx_leaps_build(struct leaps *leaps, const struct automaton *automaton,
                      const struct grams *grams, const kmpx_bytes *patterns)
{
    /* Where every state has a row, the steps cost no more than finding the leap. */
    *leaps = (struct leaps){.fold = grams->case_bits != 0};
    if (grams->plan.stride == 0 || automaton->row_count == automaton->state_count)
        return true;
    const size_t count = grams->plan.pattern_count + grams->plan.pattern_count / 2;
    leaps->slots = calloc(count + LEAP_CHOICES, sizeof *leaps->slots);
    if (leaps->slots == NULL)
        return false;
    leaps->count = count;
    for (size_t i = 0; i < automaton->pattern_count; i++)
        if (patterns[i].size >= grams->plan.min_size)
            add_leap(leaps, automaton, grams, patterns[i]);
    return true;
}
