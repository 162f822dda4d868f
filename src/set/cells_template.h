/*
 * The race on cells. All runners are equally deep, so a runner is only its start and its base, and
 * a later find at a place is a longer one, which simply overwrites the earlier.
 */
#include "set/set.h"

/* `text` and `finds` are moved to the runners' depth. Returns how many runners are left. */
VEC_INLINE size_t step_once(const uint32_t *cells, const uint8_t *text, uint16_t *restrict starts,
                            uint32_t *restrict bases, size_t count, bool is_first,
                            struct finds *restrict finds, size_t shift)
{
    uint32_t *const found_cells = finds->outputs + shift;
    int8_t *const marks = finds->marks + shift;
    const size_t nowhere = BLOCK_SIZE - shift;
    const uint32_t root_base = cells[0] >> BASE_SHIFT;
    size_t kept = 0;
    uint64_t all_cells = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t start = starts[i];
        const uint32_t byte = text[start], index = (is_first ? root_base : bases[i]) + byte;
        const uint64_t cell = choose((cells[index] ^ byte) & LABEL_MASK, 0, cells[index]);
        const size_t place = (size_t)choose(cell & ENDS_PATTERN, start, nowhere);
        found_cells[place] = index;
        marks[place] = -1;
        starts[kept] = (uint16_t)start;
        bases[kept] = (uint32_t)(cell >> BASE_SHIFT);
        kept += cell >= 1 << BASE_SHIFT;
        all_cells |= cell;
    }
    finds->count = all_cells & ENDS_PATTERN;
    return kept;
}

VEC_FUNCTION void race_on_cells(const struct cells *cells, struct race *restrict race,
                                struct candidates *candidates, struct finds *restrict finds)
{
    uint16_t *const starts = candidates->starts;
    uint32_t bases[BLOCK_SIZE];
    clear_marks(finds, race->size);
    pay_for_round(race, candidates->count);
    size_t count =
        step_once(cells->cells, race->window, starts, bases, candidates->count, true, finds, 0);
    for (size_t depth = 1; count > 0; depth++) {
        if (race->any_will_do && finds->count > 0)
            return;
        /* Starts are in order, so only the last runner can have met the block's end. */
        if (starts[count - 1] + depth == race->size)
            race->undecided = starts[--count];
        if (!pay_for_round(race, count))
            return;
        count = step_once(cells->cells, race->window + depth, starts, bases, count, false, finds,
                          race->overlapping ? depth : 0);
    }
    list_finds(finds, race->size);
    for (size_t i = 0; i < finds->count; i++)
        finds->outputs[finds->places[i]] = cells->outputs[finds->outputs[finds->places[i]]];
}
