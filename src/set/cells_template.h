/*
 * The race on cells. All runners are equally deep, so a runner is only its start and its base. A
 * later find at a place is a longer one, and overwrites the earlier.
 */
#include "set/set.h"

/* A round is run in waves of this many runners, which bounds the room for their arrivals. Heats
 * would bound the runners too, but each would pay again for the last, nearly empty rounds. */
enum { WAVE_SIZE = 512 };

struct steppers {
    size_t kept_count, arrival_count; /* The first is of the round so far. */
    uint32_t starts[BLOCK_SIZE + PACK_LANES], bases[BLOCK_SIZE + PACK_LANES];
    /* The runners that this wave took to the end of a pattern: their starts and their cells. */
    uint32_t arrival_starts[WAVE_SIZE + PACK_LANES], arrival_cells[WAVE_SIZE + PACK_LANES];
};

/* Runs one wave. `text` is the window plus the runners' depth, so a start indexes its next byte. */
VEC_FUNCTION void step_once(const uint32_t *cells, const uint8_t *text, size_t first, size_t end,
                            struct steppers *steppers)
{
    size_t kept = steppers->kept_count, arrived = 0;
    for (size_t i = first; i < end; i += PACK_LANES) {
        const pack start = pack_load(steppers->starts + i);
        const pack byte = pack_gather_bytes(text, start, end - i);
        const pack index = pack_load(steppers->bases + i) + byte;
        const pack cell = pack_gather(cells, index, end - i);
        const pack child = pack_keep_if_zero(cell, (cell ^ byte) & LABEL_MASK);
        const pack base = child >> BASE_SHIFT;
        pack_append(steppers->starts + kept, start, base);
        kept += pack_append(steppers->bases + kept, base, base);
        pack_append(steppers->arrival_starts + arrived, start, child & ENDS_PATTERN);
        arrived += pack_append(steppers->arrival_cells + arrived, index, child & ENDS_PATTERN);
    }
    steppers->kept_count = kept;
    steppers->arrival_count = arrived;
}

VEC_FUNCTION void race_on_cells(const struct cells *cells, struct race *restrict race,
                                const struct candidates *candidates, struct finds *restrict finds)
{
    struct steppers steppers;
    steppers.kept_count = candidates->count;
    for (size_t i = 0; i < candidates->count; i++) {
        steppers.starts[i] = candidates->starts[i];
        steppers.bases[i] = cells->cells[0] >> BASE_SHIFT;
    }
    /* The spare lanes of the last pack are ignored, but MemorySanitizer cannot tell that. */
    memset(steppers.starts + candidates->count, 0, sizeof(pack));
    memset(steppers.bases + candidates->count, 0, sizeof(pack));
    clear_marks(finds, race->size);
    for (size_t depth = 0; steppers.kept_count > 0; depth++) {
        size_t runners = steppers.kept_count;
        /* Starts are in order, so only the last runner can have met the block's end. */
        if (steppers.starts[runners - 1] + depth == race->size)
            race->undecided = steppers.starts[--runners];
        if (!pay_for_round(race, runners))
            return;
        steppers.kept_count = finds->count = 0;
        for (size_t first = 0; first < runners; first += WAVE_SIZE) {
            step_once(cells->cells, race->window + depth, first,
                      min_size(first + WAVE_SIZE, runners), &steppers);
            finds->count = steppers.arrival_count;
            if (race->any_will_do && finds->count > 0)
                return;
            for (size_t i = 0, count = finds->count, shift = race->overlapping ? depth : 0;
                 i < count; i++) {
                const size_t place = steppers.arrival_starts[i] + shift;
                finds->outputs[place] = steppers.arrival_cells[i];
                finds->marks[place] = -1;
            }
        }
    }
    list_finds(finds, race->size);
    /* Until now a find has been a cell, so that only the longest are looked up. */
    for (size_t i = 0, count = finds->count; i < count; i++)
        finds->outputs[finds->places[i]] = cells->outputs[finds->outputs[finds->places[i]]];
}
