/*
 * The filter's first stage: the starts at which the probed bytes match, a batch at a time. These
 * loops do not branch on the text, so a hit costs a few cycles and not a misprediction.
 */
#include "single/single.h"

/* Memory delivers about this much in the time that one request takes. */
#define PREFETCH_DISTANCE 8192

/* A batch ends early once this many vectors have candidates. The spare room is for the round that
 * passes the limit, the loose vectors at the text's end, and an entry written but not kept. */
#define MAX_LISTED_VECTORS DENSE_BATCH_VECTORS
#define SPARE_ENTRIES (2 * ROUND_VECTORS + 4)

/* The starts from `from` up to `to`, and the candidates among them. */
struct batch {
    size_t from, to;
    size_t probed_vectors;
    size_t count;
    /* For each set bit b of masks[i], starts[i] + b is a candidate. No mask is zero. */
    size_t starts[MAX_LISTED_VECTORS + SPARE_ENTRIES];
    uint64_t masks[MAX_LISTED_VECTORS + SPARE_ENTRIES];
};

VEC_INLINE void add_candidates(struct batch *batch, size_t start, uint64_t mask)
{
    batch->starts[batch->count] = start;
    batch->masks[batch->count] = mask;
    batch->count += mask != 0;
}

/* A probe ready for use. It matches where the text, with `case_bit` set, equals `byte`. */
struct probe {
    size_t offset;
    vec byte, case_bit;
};

VEC_INLINE struct probe make_probe(const struct single *pattern, size_t offset, bool fold)
{
    const uint8_t byte = pattern->bytes[offset];
    return (struct probe){offset, vec_splat(byte),
                          vec_splat(fold && is_ascii_letter(byte) ? CASE_BIT : 0)};
}

VEC_INLINE lanes narrow(lanes set, vec bytes, const struct probe *probe, bool is_first, bool fold)
{
    const vec folded = fold ? vec_or(bytes, probe->case_bit) : bytes;
    return is_first ? lanes_equal(folded, probe->byte) : lanes_also_equal(set, folded, probe->byte);
}

/* The candidates among `width` starts, from 1 to VEC_SIZE, at each of which the pattern fits. */
VEC_INLINE uint64_t probe_one_vector(const struct single *pattern, const struct probes *probes,
                                     const uint8_t *text, size_t available, size_t width, bool fold)
{
    lanes set = lanes_equal(vec_splat(0), vec_splat(0));
    for (size_t i = 0; i < probes->count; i++) {
        COUNT_WORK(1);
        const struct probe probe = make_probe(pattern, probes->offsets[i], fold);
        set = narrow(set, vec_load_upto(text + probe.offset, available - probe.offset), &probe,
                     false, fold);
    }
    return lanes_mask(set) & low_bits(width);
}

/* The probes of a batch. The first few, if they lie within a vector, stay in registers. */
struct prober {
    struct probe held[HELD_PROBES];
    const struct single *pattern;
    const struct probes *probes;
    size_t held_count;
    uint64_t unit_starts; /* in the chunk's first vector */
    bool fold;
};

/* If there are too few probes to hold, the last is repeated. */
VEC_INLINE struct prober make_prober(const struct single *pattern, const struct probes *probes,
                                     const struct cursor *cursor, size_t held_count, bool fold)
{
    struct prober prober = {.pattern = pattern,
                            .probes = probes,
                            .held_count = held_count,
                            .unit_starts = unit_starts_after(pattern->unit_starts, cursor->base),
                            .fold = fold};
    UNROLLED
    for (size_t i = 0; i < held_count; i++)
        prober.held[i] = make_probe(pattern, probes->offsets[min_size(i, probes->count - 1)], fold);
    return prober;
}

/*
 * Finds the candidates in `width` vectors of starts. With `may_shift`, a whole vector may be read
 * after the first probe's last. Every other probe then takes its bytes from the first one's, which
 * shares the work between the load and shuffle units.
 */
VEC_INLINE void probe_round(const struct prober *prober, const uint8_t *text, size_t width,
                            bool may_shift, lanes *sets)
{
    const struct probe *const held = prober->held;
    const uint8_t *const first = text + held[0].offset;
    const bool fold = prober->fold;
    vec low = vec_load(first);
    COUNT_WORK(width * prober->probes->count);
    UNROLLED
    for (size_t v = 0; v < width; v++) {
        const vec high = may_shift || v + 1 < width ? vec_load(first + (v + 1) * VEC_SIZE) : low;
        if (may_shift)
            prefetch(first, v * VEC_SIZE + PREFETCH_DISTANCE);
        sets[v] = narrow(low, low, &held[0], true, fold);
        UNROLLED
        for (size_t i = 1; i < prober->held_count; i++) {
            const uint8_t *const bytes = text + held[i].offset + v * VEC_SIZE;
            sets[v] =
                narrow(sets[v],
                       may_shift && i % 2 == 1
                           ? vec_load_between(bytes, low, high, held[i].offset - held[0].offset)
                           : vec_load(bytes),
                       &held[i], false, fold);
        }
        low = high;
    }
    for (size_t i = prober->held_count; UNLIKELY(i < prober->probes->count); i++) {
        const struct probe probe = make_probe(prober->pattern, prober->probes->offsets[i], fold);
        UNROLLED
        for (size_t v = 0; v < width; v++)
            sets[v] =
                narrow(sets[v], vec_load(text + probe.offset + v * VEC_SIZE), &probe, false, fold);
    }
}

/* The candidates in the vector at `start`, among the lanes in `wanted`: counted, or else listed. */
VEC_INLINE size_t probe_loose_vector(const struct prober *prober, const uint8_t *text, size_t start,
                                     uint64_t wanted, struct batch *batch, bool counting)
{
    lanes set;
    probe_round(prober, text + start, 1, false, &set);
    const uint64_t mask = lanes_mask(set) & unit_starts_after(prober->unit_starts, start);
    if (!counting)
        add_candidates(batch, start, mask & wanted);
    return counting ? count_bits(mask & wanted) : 0;
}

#define ROUND_SIZE (ROUND_VECTORS * VEC_SIZE)

/* Counted lanes never become masks. So with units, each lane's place in its unit is one more probe.
 */
VEC_INLINE size_t count_in_rounds(const struct prober *prober, const uint8_t *text, uint64_t offset,
                                  size_t rounds, bool has_units)
{
#define FOUR_TIMES(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
    static const uint8_t cycle[] = {FOUR_TIMES(FOUR_TIMES(0, 1, 2, 3)), 0, 1, 2};
#undef FOUR_TIMES
    const vec places = vec_and(vec_load(cycle + offset % MAX_UNIT_SIZE),
                               vec_splat((uint8_t)(prober->pattern->unit_size - 1)));
    lane_counter counter = {0};
    for (size_t round = 0; round < rounds; round++) {
        lanes sets[ROUND_VECTORS];
        probe_round(prober, text + round * ROUND_SIZE, ROUND_VECTORS, true, sets);
        UNROLLED
        for (size_t v = 0; v < ROUND_VECTORS; v++)
            sets[v] = has_units ? lanes_also_equal(sets[v], places, vec_splat(0)) : sets[v];
        counter = count_lanes(counter, sets, ROUND_VECTORS);
    }
    return counted_lanes(counter);
}

VEC_INLINE void list_round(const struct prober *prober, const uint8_t *text, size_t start,
                           uint64_t unit_starts, struct batch *batch)
{
    lanes sets[ROUND_VECTORS];
    probe_round(prober, text + start, ROUND_VECTORS, true, sets);
    UNROLLED
    for (size_t v = 0; v < ROUND_VECTORS; v++)
        add_candidates(batch, start + v * VEC_SIZE, lanes_mask(sets[v]) & unit_starts);
}

/* Rounds are noted in groups, with a bit for each. */
#define GROUP_ROUNDS 64

/* The rounds that have a candidate, out of 1 to GROUP_ROUNDS. */
VEC_INLINE uint64_t note_rounds(const struct prober *prober, const uint8_t *text, size_t rounds)
{
    uint64_t noted = 0;
    for (size_t round = 0; round < rounds; round++) {
        lanes sets[ROUND_VECTORS];
        probe_round(prober, text + round * ROUND_SIZE, ROUND_VECTORS, true, sets);
        noted |= (uint64_t)lanes_any(sets, ROUND_VECTORS) << round;
    }
    return noted;
}

/*
 * Lists the candidates in `rounds` rounds from `first`, and returns how many rounds the batch had
 * room for. Unless candidates are dense, a quicker pass first notes the rounds that have any.
 */
VEC_INLINE size_t list_in_rounds(const struct prober *prober, const uint8_t *text, size_t first,
                                 size_t rounds, bool is_dense, struct batch *batch)
{
    uint64_t groups[MAX_BATCH_VECTORS / ROUND_VECTORS / GROUP_ROUNDS];
    for (size_t from = 0; from < rounds; from += GROUP_ROUNDS) {
        const size_t width = min_size(rounds - from, GROUP_ROUNDS);
        groups[from / GROUP_ROUNDS] =
            is_dense ? low_bits(width)
                     : note_rounds(prober, text + first + from * ROUND_SIZE, width);
    }
    const uint64_t unit_starts = unit_starts_after(prober->unit_starts, first);
    for (size_t from = 0; from < rounds; from += GROUP_ROUNDS)
        for (uint64_t noted = groups[from / GROUP_ROUNDS]; noted != 0; noted &= noted - 1) {
            const size_t round = from + lowest_bit(noted);
            if (UNLIKELY(batch->count >= MAX_LISTED_VECTORS))
                return round;
            list_round(prober, text, first + round * ROUND_SIZE, unit_starts, batch);
        }
    return rounds;
}

VEC_INLINE size_t probe_batch_holding(size_t held_count, const struct single *pattern,
                                      const struct tuning *tuning, const struct cursor *cursor,
                                      size_t limit, struct batch *batch, bool counting, bool fold)
{
    const struct prober prober = make_prober(pattern, &tuning->probes, cursor, held_count, fold);

    /* Loads that straddle cache lines cost double, so the first probe's are aligned. */
    const uint8_t *const text = cursor->text;
    const size_t lead =
        VEC_SIZE - (uintptr_t)(text + batch->from + prober.held[0].offset) % VEC_SIZE;
    size_t bits = probe_loose_vector(&prober, text, batch->from, low_bits(lead), batch, counting);
    size_t at = batch->from + lead;

    /* Rounds stop a vector short of the text's end, which lets them shift. */
    const size_t room = limit - at, readable = cursor->size - at - prober.held[0].offset;
    const size_t span = min_size(room, max_size(readable, VEC_SIZE) - VEC_SIZE);
    const size_t rounds = min_size(span, tuning->batch_vectors * VEC_SIZE) / ROUND_SIZE;
    size_t done = rounds;
    if (counting && !fold && pattern->unit_size > 1)
        bits += count_in_rounds(&prober, text + at, cursor->base + at, rounds, true);
    else if (counting)
        bits += count_in_rounds(&prober, text + at, cursor->base + at, rounds, false);
    else
        done = list_in_rounds(&prober, text, at, rounds, tuning->is_dense, batch);
    at += done * ROUND_SIZE;

    const bool is_last = done == rounds && room < tuning->batch_vectors * VEC_SIZE;
    /* The last vector reaches back over starts that are done. */
    for (; is_last && at < limit; at += VEC_SIZE) {
        const size_t start = min_size(at, limit - VEC_SIZE);
        bits +=
            probe_loose_vector(&prober, text, start, UINT64_MAX << (at - start), batch, counting);
    }
    batch->to = min_size(at, limit);
    batch->probed_vectors = (batch->to - batch->from) / VEC_SIZE;
    return bits;
}

VEC_INLINE size_t probe_batch_as(const struct single *pattern, const struct tuning *tuning,
                                 const struct cursor *cursor, size_t limit, struct batch *batch,
                                 bool counting, bool fold)
{
    const struct probes *const probes = &tuning->probes;
    if (limit - batch->from < VEC_SIZE) {
        const uint64_t mask =
            probe_one_vector(pattern, probes, cursor->text + batch->from,
                             cursor->size - batch->from, limit - batch->from, fold) &
            unit_starts_after(pattern->unit_starts, cursor->base + batch->from);
        add_candidates(batch, batch->from, mask);
        batch->to = limit;
        batch->probed_vectors = 1;
        return count_bits(mask);
    }
    size_t held = min_size(probes->count, HELD_PROBES);
    while (probes->offsets[held - 1] - probes->offsets[0] > VEC_SIZE)
        held--;
    if (held == 2 && HELD_PROBES > 2)
        return probe_batch_holding(2, pattern, tuning, cursor, limit, batch, counting, fold);
    if (held == 3 && HELD_PROBES > 3)
        return probe_batch_holding(3, pattern, tuning, cursor, limit, batch, counting, fold);
    if (held == 4 && HELD_PROBES > 4)
        return probe_batch_holding(4, pattern, tuning, cursor, limit, batch, counting, fold);
    if (held == 1)
        return probe_batch_holding(1, pattern, tuning, cursor, limit, batch, counting, fold);
    return probe_batch_holding(HELD_PROBES, pattern, tuning, cursor, limit, batch, counting, fold);
}

/* Probes every start of a batch that begins at batch->from and ends by `limit`. */
VEC_FUNCTION void probe_batch(const struct single *pattern, const struct tuning *tuning,
                              const struct cursor *cursor, size_t limit, struct batch *batch)
{
    if (pattern->fold)
        probe_batch_as(pattern, tuning, cursor, limit, batch, false, true);
    else
        probe_batch_as(pattern, tuning, cursor, limit, batch, false, false);
}

/* As probe_batch(), but returns the number of candidates and lists none. */
VEC_FUNCTION size_t count_batch(const struct single *pattern, const struct tuning *tuning,
                                const struct cursor *cursor, size_t limit, struct batch *batch)
{
    return pattern->fold ? probe_batch_as(pattern, tuning, cursor, limit, batch, true, true)
                         : probe_batch_as(pattern, tuning, cursor, limit, batch, true, false);
}

/*
 * Wide grams lie too far apart for the processor to foresee them. Asking for each this many strides
 * ahead gains up to a third where the text comes from memory, and loses a twentieth where it is in
 * the second-level cache. So it is done in chunks that are too large for that.
 */
#define STRIDES_AHEAD 32
#define MAX_CACHED_CHUNK (2 << 20)

/* For each stride, a byte whose bits are the parts of it that its gram leaves possible. */
VEC_INLINE void sample_strides_as(const struct sampler *sampler, const uint8_t *gram,
                                  size_t strides, uint8_t *restrict hits, bool wide,
                                  bool prefetches, bool fold)
{
    const uint8_t *const table = sampler->table;
    const size_t stride = sampler->stride;
    const unsigned bits = sampler->table_bits;
    COUNT_WORK(strides);
    UNROLLED
    for (size_t i = 0; i < strides; i++) {
        if (prefetches)
            prefetch(gram, (i + STRIDES_AHEAD) * stride);
        const struct gram_slots slots = gram_slots(gram + i * stride, bits, wide, fold);
        hits[i] = table[slots.first] & table[slots.second];
    }
}

VEC_INLINE void sample_strides_by_width(const struct sampler *sampler, const uint8_t *gram,
                                        size_t strides, uint8_t *restrict hits, bool is_cached,
                                        bool fold)
{
    if (!sampler->wide)
        sample_strides_as(sampler, gram, strides, hits, false, false, fold);
    else if (is_cached)
        sample_strides_as(sampler, gram, strides, hits, true, false, fold);
    else
        sample_strides_as(sampler, gram, strides, hits, true, true, fold);
}

/* A function of its own, so that the loop has all the registers. */
VEC_FUNCTION void sample_strides(const struct single *pattern, const uint8_t *gram, size_t strides,
                                 uint8_t *restrict hits, bool is_cached)
{
    if (pattern->fold)
        sample_strides_by_width(&pattern->sampler, gram, strides, hits, is_cached, true);
    else
        sample_strides_by_width(&pattern->sampler, gram, strides, hits, is_cached, false);
}

/* Samples are scanned eight to a word, and those words are noted in one more. */
#define MAX_BATCH_STRIDES (8 * 64)

VEC_INLINE void sample_batch_as(const struct single *pattern, const struct tuning *tuning,
                                const struct cursor *cursor, size_t limit, struct batch *batch,
                                bool fold)
{
    const uint8_t *const text = cursor->text;
    const size_t stride = pattern->sampler.stride, part_size = pattern->sampler.part_size;
    const size_t from = batch->from;
    size_t strides = min_size(tuning->batch_vectors, MAX_BATCH_STRIDES);
    if (limit - from < strides * stride)
        strides = (limit - from + stride - 1) / stride;
    batch->to = min_size(from + strides * stride, limit);

    uint8_t hits[MAX_BATCH_STRIDES + 8];
    memset(hits + strides, 0, 8);
    sample_strides(pattern, text + from + stride - 1, strides, hits,
                   cursor->size <= MAX_CACHED_CHUNK);
    uint64_t summary = 0;
    for (size_t word = 0; 8 * word < strides; word++)
        summary |= (uint64_t)(load_u64(hits + 8 * word) != 0) << word;

    const struct prober prober = make_prober(pattern, &tuning->probes, cursor, 2, fold);
    size_t probed = 0;
    for (; summary != 0; summary &= summary - 1) {
        const size_t word = lowest_bit(summary);
        for (uint64_t bits = load_u64(hits + 8 * word); bits != 0; bits &= bits - 1) {
            const size_t window = from + (8 * word + lowest_bit(bits) / 8) * stride;
            const size_t part = window + lowest_bit(bits) % 8 * part_size;
            const size_t end = min_size(window + stride, limit);
            if (UNLIKELY(batch->count >= MAX_LISTED_VECTORS - part_size / VEC_SIZE)) {
                batch->to = min_size(part, limit);
                goto done;
            }
            for (size_t at = part; at < part + part_size && at < end; at += VEC_SIZE, probed++) {
                const size_t start = min_size(at, limit - VEC_SIZE);
                probe_loose_vector(&prober, text, start, low_bits(end - at) << (at - start), batch,
                                   false);
            }
        }
    }
done:
    batch->probed_vectors = probed;
}

/* As probe_batch(), but probes only the vectors that the samples leave possible. There is at least
 * a vector of starts. */
VEC_FUNCTION void sample_batch(const struct single *pattern, const struct tuning *tuning,
                               const struct cursor *cursor, size_t limit, struct batch *batch)
{
    if (pattern->fold)
        sample_batch_as(pattern, tuning, cursor, limit, batch, true);
    else
        sample_batch_as(pattern, tuning, cursor, limit, batch, false);
}
