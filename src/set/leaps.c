/* Lists the leaps, going down the trie a level at a time. */
#include "set/leaps.h"

#include "set/build.h"

/* The leap that passes through a state: its bytes so far, and how many they are. */
struct partial_leap {
    uint64_t bytes;
    uint32_t from, size;
};

struct lister {
    const struct automaton *automaton;
    const uint32_t *owners;
    uint8_t *spans;     /* by state, as if it were a stop */
    uint8_t bytes[256]; /* by class; of two cases, the lower */
    uint32_t next_number;
    struct leap *list;
    size_t count, capacity;
};

static void measure_spans(const struct lister *lister)
{
    const struct automaton *const automaton = lister->automaton;
    for (uint32_t state = automaton->state_count; state-- > ROOT;) {
        const uint32_t first = first_child(automaton, state),
                       end = first_child(automaton, state + 1);
        size_t span = first < end ? MAX_SPAN : 0;
        for (uint32_t child = first; child < end; child++)
            span =
                min_size(span, lister->owners[child] != NO_OUTPUT ? 1 : lister->spans[child] + 1U);
        lister->spans[state] = (uint8_t)span;
    }
}

static uint32_t make_stop(struct lister *lister, uint32_t state)
{
    const uint32_t owner = lister->owners[state];
    return (owner != NO_OUTPUT ? owner : lister->next_number++) << STOP_SHIFT |
           lister->spans[state];
}

/* Carries the partial leaps from the states of one depth to their children. */
static bool descend(struct lister *lister, size_t depth, const struct partial_leap *above,
                    struct partial_leap *below)
{
    const struct automaton *const automaton = lister->automaton;
    const uint32_t *const level = &automaton->level_starts[depth];
    const size_t needed = lister->count + (level[2] - level[1]);
    if (needed > lister->capacity) {
        lister->capacity = 2 * needed;
        struct leap *const list = resize_array(lister->list, lister->capacity, sizeof *list);
        if (list == NULL)
            return false;
        lister->list = list;
    }
    for (uint32_t state = level[0]; state < level[1]; state++, above++) {
        const uint32_t end = first_child(automaton, state + 1);
        for (uint32_t child = first_child(automaton, state); child < end; child++) {
            struct partial_leap leap = *above;
            leap.bytes |= (uint64_t)lister->bytes[automaton->labels[child]] << 8 * leap.size++;
            if (leap.size == (leap.from & SPAN_MASK)) {
                const uint32_t stop = make_stop(lister, child);
                lister->list[lister->count++] = (struct leap){leap_bytes(leap.bytes, leap.size),
                                                              (uint64_t)stop << 32 | leap.from};
                leap = (struct partial_leap){.from = stop};
            }
            *below++ = leap;
        }
    }
    return true;
}

bool kmpx_leaps_build(struct leaps *leaps, const struct automaton *automaton,
                      const uint32_t *owners, size_t max_depth)
{
    const size_t width = automaton->output_count; /* no level has more states */
    if (automaton->state_count == 1 || width + automaton->state_count > UINT32_MAX >> STOP_SHIFT)
        return true;
    struct lister lister = {automaton, owners, malloc(automaton->state_count),
                            .next_number = automaton->output_count};
    list_class_bytes(automaton, lister.bytes);
    struct partial_leap *const levels = resize_array(NULL, 2 * width, sizeof *levels);

    bool built = lister.spans != NULL && levels != NULL;
    if (built) {
        measure_spans(&lister);
        leaps->root = make_stop(&lister, ROOT);
        levels[0] = (struct partial_leap){.from = leaps->root};
    }
    for (size_t depth = 0; built && depth < min_size(automaton->max_depth, max_depth); depth++)
        built =
            descend(&lister, depth, levels + depth % 2 * width, levels + (depth + 1) % 2 * width);
    free(lister.spans);
    free(levels);
    built = built && kmpx_leaps_place(leaps, lister.list, lister.count);
    free(lister.list);
    return built;
}

void kmpx_leaps_free(struct leaps *leaps)
{
    free(leaps->slots);
}
