/* The search for a set: block by block, behind the filter for as long as that pays. */
#include "set/set.h"

/* Rough costs in cycles. */
#define CONFIRMATION_CYCLES 8
#define CANDIDATE_STEP_CYCLES 24
#define ROW_STEP_CYCLES 4
#define TRIE_STEP_CYCLES 70

/* While the filter keeps failing to pay, its rests double between these bounds. */
#define MIN_FILTER_REST (4 * BLOCK_SIZE)
#define MAX_FILTER_REST (256 * BLOCK_SIZE)

/* Whatever is walked after the sink fills is walked again, so a block is sized to just fill it. */
VEC_INLINE size_t next_block_size(const struct set_state *state, const struct cursor *cursor,
                                  size_t room)
{
    const size_t expected = room * state->spacing / SPACING_MATCHES + 1;
    return min_size(min_size(expected, BLOCK_SIZE), cursor->size - cursor->at);
}

/* A lone step waits out its cache misses, of which a large automaton has more. */
VEC_INLINE size_t candidate_step_cycles(const struct automaton *automaton)
{
    return CANDIDATE_STEP_CYCLES + min_size(automaton->memory >> 18, 4 * CANDIDATE_STEP_CYCLES);
}

/* Each mebibyte of rows adds about a cycle, as they spill from the cache. */
VEC_INLINE size_t row_step_cycles(const struct automaton *automaton)
{
    return ROW_STEP_CYCLES +
           (automaton->row_count * automaton->class_count * sizeof(uint32_t) >> 20);
}

VEC_INLINE void walk_behind_filter(const struct set *set, struct set_state *state,
                                   const struct cursor *cursor, size_t room, struct walk *walk)
{
    uint64_t masks[BLOCK_VECTORS];
    const size_t confirmations = mark_candidates(set, cursor, walk->size, masks);
    const size_t size = walk->size;
    const size_t steps = walk_candidates(set, cursor->text + cursor->at, cursor->size - cursor->at,
                                         masks, room, walk);

    if (steps > FILTER_REACH + VEC_SIZE && /* a chunk's last bytes are walked regardless */
        steps * candidate_step_cycles(&set->automaton) + confirmations * CONFIRMATION_CYCLES >
            size * (row_step_cycles(&set->automaton) + state->trie_cycles)) {
        const uint64_t offset = cursor->base + cursor->at;
        const bool is_relapse = offset < state->filter_after + 2 * BLOCK_SIZE;
        state->penalty = max_size(is_relapse ? min_size(2 * state->penalty, MAX_FILTER_REST) : 0,
                                  MIN_FILTER_REST);
        state->filter_after = offset + state->penalty;
    }
}

/* A leaf can only fail, so it does so now: its pops need not wait, and its bytes are not pending.
 */
VEC_INLINE void end_chunk(const struct automaton *automaton, struct set_state *state,
                          const struct cursor *cursor, struct sink *sink, bool overlapping)
{
    if (overlapping) {
        while (state->state != ROOT && is_leaf(automaton, state->state))
            state->state = failure_of(automaton, state->state);
    } else if (cursor->is_last || is_leaf(automaton, state->state)) {
        state->backlog =
            (struct backlog){.end = cursor->base + cursor->size, .state = state->state};
        state->state = ROOT;
        report_pops(automaton, &state->backlog, ROOT, sink);
    }
}

VEC_INLINE void set_search_as(const struct set *set, struct set_state *state, struct cursor *cursor,
                              struct sink *sink, bool overlapping)
{
    const struct automaton *const automaton = &set->automaton;
    if (!report_backlog(automaton, &state->backlog, state->state, sink, overlapping))
        return;

    struct walk walk;
    while (cursor->at < cursor->size && !sink_is_full(sink)) {
        const uint64_t count_before = sink->count, space = sink->capacity - count_before;
        const size_t from = cursor->at, room = space < UINT16_MAX ? (size_t)space : UINT16_MAX;
        walk.size = next_block_size(state, cursor, room);
        walk.states[0] = state->state;
        if (set->filter.is_used && cursor->base + from >= state->filter_after)
            walk_behind_filter(set, state, cursor, room, &walk);
        else
            state->trie_cycles = walk_every_byte(automaton, cursor->text + from, &walk) *
                                 TRIE_STEP_CYCLES / walk.size;
        report_walk(automaton, &walk, state, cursor, sink, overlapping);

        if (sink->matches != NULL) {
            const size_t found = (size_t)(sink->count - count_before);
            const size_t span = (cursor->at - from) * SPACING_MATCHES;
            state->spacing = found > 0 ? span / found + 1 : max_size(2 * span, state->spacing);
        }
    }

    if (!sink_is_full(sink))
        end_chunk(automaton, state, cursor, sink, overlapping);
}

VEC_FUNCTION void set_search(const struct set *set, struct set_state *state, struct cursor *cursor,
                             struct sink *sink)
{
    if (set->automaton.overlapping)
        set_search_as(set, state, cursor, sink, true);
    else
        set_search_as(set, state, cursor, sink, false);
}
