/* Packs the states into cells breadth first, so that the most visited lie together. */
#include "set/cells.h"

#include "set/build.h"

/* Holes further than this behind the last cell are given up, which keeps the time linear. */
enum { SEARCHED_CELLS = 512 };

/* A search for a base ends within this many cells past the last. */
enum { SPARE_CELLS = 1024 };

struct packer {
    const struct automaton *automaton;
    uint8_t bytes[256];                  /* by class; of two cases, the lower */
    uint64_t *taken_cells, *taken_bases; /* bitmaps */
    size_t first_hole, end;              /* the cells before the first are taken or given up */
};

static uint64_t bits_from(const uint64_t *bitmap, size_t first)
{
    const uint64_t *const word = &bitmap[first / 64];
    return word[0] >> first % 64 | word[1] << 1 << (63 - first % 64);
}

static void set_bit(uint64_t *bitmap, size_t index)
{
    bitmap[index / 64] |= UINT64_C(1) << index % 64;
}

/* Tries 64 bases at a time. Children are in order of their bytes. */
static size_t find_base(struct packer *packer, uint32_t first, uint32_t end)
{
    const uint8_t *const labels = packer->automaton->labels;
    while (packer->first_hole + SEARCHED_CELLS < packer->end ||
           packer->taken_cells[packer->first_hole / 64] == UINT64_MAX)
        packer->first_hole += 64;
    for (size_t base = packer->first_hole - packer->bytes[labels[first]];; base += 64) {
        uint64_t unfit = bits_from(packer->taken_bases, base);
        for (uint32_t child = first; child < end && unfit != UINT64_MAX; child++)
            unfit |= bits_from(packer->taken_cells, base + packer->bytes[labels[child]]);
        if (unfit != UINT64_MAX)
            return base + lowest_bit(~unfit);
    }
}

// NOLINTBEGIN(*.uninitialized.*): all cells start empty, and a parent gives each state its home.
/* Writes the cell of each state to `homes`. Returns false if they need more than the capacity. */
static bool pack(struct packer *packer, uint32_t *cells, size_t capacity, uint32_t *homes)
{
    const struct automaton *const automaton = packer->automaton;
    homes[ROOT] = 0;
    size_t cleared = 0; /* Memory past these cells is not touched, and so costs nothing. */
    for (uint32_t state = ROOT; state < automaton->state_count; state++) {
        const uint32_t first = first_child(automaton, state),
                       end = first_child(automaton, state + 1);
        if (first == end)
            continue;
        if (packer->end + SPARE_CELLS > capacity)
            return false;
        for (; cleared < packer->end + SPARE_CELLS; cleared++)
            cells[cleared] = EMPTY_CELL;
        const size_t base = find_base(packer, first, end);
        set_bit(packer->taken_bases, base);
        cells[homes[state]] |= (uint32_t)base << BASE_SHIFT;
        for (uint32_t child = first; child < end; child++) {
            const uint8_t byte = packer->bytes[automaton->labels[child]];
            homes[child] = (uint32_t)base + byte;
            cells[homes[child]] = byte;
            set_bit(packer->taken_cells, homes[child]);
        }
        packer->end = max_size(packer->end, homes[end - 1] + 1U);
    }
    return true;
}

static bool add_outputs(struct cells *cells, size_t count, const struct automaton *automaton,
                        const uint32_t *end_states, const uint32_t *homes)
{
    uint32_t *const trimmed = resize_array(cells->cells, count, sizeof *trimmed);
    cells->cells = trimmed != NULL ? trimmed : cells->cells;
    cells->outputs = calloc(count, sizeof *cells->outputs);
    cells->memory = 2 * count * sizeof(uint32_t);
    /* Of equal patterns, the first is written last. */
    for (uint32_t output = automaton->output_count;
         cells->outputs != NULL && --output > NO_OUTPUT;) {
        cells->cells[homes[end_states[output]]] |= ENDS_PATTERN;
        cells->outputs[homes[end_states[output]]] = output;
    }
    return cells->outputs != NULL;
}
// NOLINTEND(*.uninitialized.*)

bool kmpx_cells_build(struct cells *cells, const struct automaton *automaton,
                      const uint32_t *end_states)
{
    const size_t capacity = automaton->state_count + automaton->state_count / 2 + 4 * SPARE_CELLS;
    if (automaton->state_count == 1 || capacity > UINT32_MAX >> BASE_SHIFT)
        return true;
    /* Leaving the first cells empty keeps every base above 0. */
    struct packer packer = {automaton, .first_hole = 256, .end = 256};
    for (size_t byte = 0; byte < 256; byte++)
        packer.bytes[automaton->classes[byte]] = (uint8_t)byte;
    const size_t words = capacity / 64 + 1;
    packer.taken_cells = calloc(2 * words, sizeof *packer.taken_cells);
    uint32_t *const homes = resize_array(NULL, automaton->state_count, sizeof *homes);
    cells->cells = resize_array(NULL, capacity, sizeof *cells->cells);

    bool built = packer.taken_cells != NULL && homes != NULL && cells->cells != NULL;
    if (built) {
        packer.taken_bases = packer.taken_cells + words;
        if (pack(&packer, cells->cells, capacity, homes)) {
            built = add_outputs(cells, packer.end + 256, automaton, end_states, homes);
        } else {
            free(cells->cells);
            cells->cells = NULL;
        }
    }
    free(packer.taken_cells);
    free(homes);
    return built;
}

void kmpx_cells_free(struct cells *cells)
{
    free(cells->cells);
    free(cells->outputs);
}
