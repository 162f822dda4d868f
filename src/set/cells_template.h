/*
 * The race on cells. All runners are equally deep, so a runner is only its start and its base. A
 * later find at a place is a longer one, and overwrites the earlier.
 */
#include "set/set.h"

struct steppers {
    size_t runner_count, arrival_count;
    uint32_t starts[HEAT_SIZE + PACK_LANES], bases[HEAT_SIZE + PACK_LANES];
    /* The runners that this round took to the end of a pattern: their starts and their cells. */
    uint32_t arrival_starts[HEAT_SIZE + PACK_LANES], arrival_cells[HEAT_SIZE + PACK_LANES];
};

/* Runs one round. `text` is the window plus the runners' depth, so a start indexes its next byte.
 */
VEC_FUNCTION void step_once(const uint32_t *cells, const uint8_t *text, struct steppers *steppers)
{
    const size_t count = steppers->runner_count;
    size_t kept = 0, arrived = 0;
    for (size_t i = 0; i < count; i += PACK_LANES) {
        const pack start = pack_load(steppers->starts + i);
        const pack byte = pack_gather_bytes(text, start, count - i);
        const pack index = pack_load(steppers->bases + i) + byte;
        const pack cell = pack_gather(cells, index, count - i);
        const pack child = pack_keep_if_zero(cell, (cell ^ byte) & LABEL_MASK);
        const pack base = child >> BASE_SHIFT;
        pack_append(steppers->starts + kept, start, base);
        kept += pack_append(steppers->bases + kept, base, base);
        pack_append(steppers->arrival_starts + arrived, start, child & ENDS_PATTERN);
        arrived += pack_append(steppers->arrival_cells + arrived, index, child & ENDS_PATTERN);
    }
    steppers->runner_count = kept;
    steppers->arrival_count = arrived;
}

/* Returns whether the race goes on. */
VEC_INLINE bool run_heat_on_cells(const struct cells *cells, struct race *restrict race,
                                  const uint16_t *starts, size_t size, struct finds *restrict finds)
{
    struct steppers steppers;
    steppers.runner_count = size;
    for (size_t i = 0; i < size; i++) {
        steppers.starts[i] = starts[i];
        steppers.bases[i] = cells->cells[0] >> BASE_SHIFT;
    }
    /* The spare lanes of the last pack are ignored, but MemorySanitizer cannot tell that. */
    memset(steppers.starts + size, 0, sizeof(pack));
    memset(steppers.bases + size, 0, sizeof(pack));
    for (size_t depth = 0; steppers.runner_count > 0; depth++) {
        /* Starts are in order, so only the last runner can have met the block's end. */
        if (steppers.starts[steppers.runner_count - 1] + depth == race->size)
            race->undecided = steppers.starts[--steppers.runner_count];
        if (!pay_for_round(race, steppers.runner_count))
            return false;
        step_once(cells->cells, race->window + depth, &steppers);
        finds->count = steppers.arrival_count;
        if (race->any_will_do && finds->count > 0)
            return false;
        for (size_t i = 0, count = finds->count, shift = race->overlapping ? depth : 0; i < count;
             i++) {
            const size_t place = steppers.arrival_starts[i] + shift;
            finds->outputs[place] = steppers.arrival_cells[i];
            finds->marks[place] = -1;
        }
    }
    return true;
}

/* Of the matches that end at one place the longest starts first, so the first heat is run last. */
VEC_FUNCTION void race_on_cells(const struct cells *cells, struct race *restrict race,
                                const struct candidates *candidates, struct finds *restrict finds)
{
    clear_marks(finds, race->size);
    for (size_t left = candidates->count, size; left > 0; left -= size) {
        size = min_size(left, HEAT_SIZE);
        if (!run_heat_on_cells(cells, race, candidates->starts + left - size, size, finds))
            return;
    }
    list_finds(finds, race->size);
    /* Until now a find has been a cell, so that only the longest are looked up. */
    for (size_t i = 0, count = finds->count; i < count; i++)
        finds->outputs[finds->places[i]] = cells->outputs[finds->outputs[finds->places[i]]];
}
