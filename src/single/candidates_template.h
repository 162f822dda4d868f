/*
 * The filter's first stage: the starts at which the probed bytes match, a batch at a time. These
 * loops do not branch on the text, so a hit costs a few cycles and not a misprediction.
 */
#include "single/single.h"

/* Far enough ahead to hide the latency of memory. */
#define PREFETCH_DISTANCE 2048

/* Candidates are listed in groups of this many with no test between them. */
#define LISTING_GROUP 4

/* The starts from `from` up to `to`, and the candidates among them. */
struct batch {
    size_t from, to;
    size_t probed_vectors;
    size_t count;
    /* For each set bit b of masks[i], starts[i] + b is a candidate. No mask is zero. The spare
     * room is for the two ragged ends and one group. */
    size_t starts[MAX_BATCH_VECTORS + 2 + LISTING_GROUP];
    uint64_t masks[MAX_BATCH_VECTORS + 2 + LISTING_GROUP];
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

/* Probes `width` vectors. Writes their masks, or with `counting` returns their number of bits. */
VEC_INLINE size_t probe_round(const struct single *pattern, const struct probes *probes,
                              const struct probe *held, size_t held_count, const uint8_t *text,
                              size_t width, uint64_t *masks, bool counting, bool fold)
{
    lanes sets[ROUND_VECTORS];
    COUNT_WORK(width * probes->count);
    UNROLLED
    for (size_t v = 0; v < width; v++) {
        prefetch(text + held[0].offset, v * VEC_SIZE + PREFETCH_DISTANCE);
        sets[v] = vec_splat(0);
        UNROLLED
        for (size_t i = 0; i < held_count; i++)
            sets[v] = narrow(sets[v], vec_load(text + held[i].offset + v * VEC_SIZE), &held[i],
                             i == 0, fold);
    }
    /* More probes than the registers hold are rare, and are made again for each round. */
    for (size_t i = HELD_PROBES; held_count == HELD_PROBES && i < probes->count; i++) {
        const struct probe probe = make_probe(pattern, probes->offsets[i], fold);
        UNROLLED
        for (size_t v = 0; v < width; v++)
            sets[v] =
                narrow(sets[v], vec_load(text + probe.offset + v * VEC_SIZE), &probe, false, fold);
    }
    size_t bits = 0;
    UNROLLED
    for (size_t v = 0; v < width; v++) {
        if (counting)
            bits += count_bits(lanes_mask(sets[v]));
        else
            masks[v] = lanes_mask(sets[v]);
    }
    return bits;
}

VEC_INLINE size_t probe_vectors_holding(const struct single *pattern, const struct probes *probes,
                                        size_t held_count, const uint8_t *text, size_t vectors,
                                        uint64_t *masks, bool counting, bool fold)
{
    struct probe held[HELD_PROBES];
    UNROLLED
    for (size_t i = 0; i < held_count; i++)
        held[i] = make_probe(pattern, probes->offsets[i], fold);

    size_t bits = 0, v = 0;
    for (; v + ROUND_VECTORS <= vectors; v += ROUND_VECTORS)
        bits += probe_round(pattern, probes, held, held_count, text + v * VEC_SIZE, ROUND_VECTORS,
                            counting ? NULL : masks + v, counting, fold);
    for (; ROUND_VECTORS > 1 && v < vectors; v++)
        bits += probe_round(pattern, probes, held, held_count, text + v * VEC_SIZE, 1,
                            counting ? NULL : masks + v, counting, fold);
    return bits;
}

VEC_INLINE size_t probe_vectors(const struct single *pattern, const struct probes *probes,
                                const uint8_t *text, size_t vectors, uint64_t *masks, bool counting,
                                bool fold)
{
    const size_t count = probes->count;
    if (count == 2 && HELD_PROBES > 2)
        return probe_vectors_holding(pattern, probes, 2, text, vectors, masks, counting, fold);
    if (count == 3 && HELD_PROBES > 3)
        return probe_vectors_holding(pattern, probes, 3, text, vectors, masks, counting, fold);
    if (count == 4 && HELD_PROBES > 4)
        return probe_vectors_holding(pattern, probes, 4, text, vectors, masks, counting, fold);
    if (count == 1)
        return probe_vectors_holding(pattern, probes, 1, text, vectors, masks, counting, fold);
    return probe_vectors_holding(pattern, probes, HELD_PROBES, text, vectors, masks, counting,
                                 fold);
}

/* Lists the masks that are not zero. `masks` has room to be padded to a multiple of eight. */
VEC_INLINE void list_candidates(struct batch *batch, size_t first, uint64_t *masks, size_t vectors)
{
    memset(masks + vectors, 0, 8 * sizeof *masks);
    size_t count = batch->count;
    for (size_t group = 0; group < vectors; group += 64) {
        uint64_t summary = 0;
        for (size_t i = 0; i < min_size(vectors - group, 64); i += 8)
            summary |= nonzero_masks(masks + group + i) << i;
        const size_t end = count + count_bits(summary);
        const uint64_t last = UINT64_C(1) << (min_size(vectors - group, 64) - 1);
        do {
            UNROLLED
            for (size_t i = 0; i < LISTING_GROUP; i++, count++, summary &= summary - 1) {
                const size_t v = group + lowest_bit(summary | last);
                batch->starts[count] = first + v * VEC_SIZE;
                batch->masks[count] = masks[v];
            }
        } while (summary != 0);
        count = end;
    }
    batch->count = count;
}

/*
 * Probes every start of a batch that begins at batch->from and ends by `limit`. With `counting`,
 * returns the number of candidates and lists none.
 */
VEC_INLINE size_t probe_batch(const struct single *pattern, const struct tuning *tuning,
                              const struct cursor *cursor, size_t limit, struct batch *batch,
                              bool counting, bool fold)
{
    const struct probes *const probes = &tuning->probes;
    const uint8_t *const text = cursor->text;
    /* Loads that straddle cache lines cost double, so the first probe's are aligned. */
    const size_t misalignment = (uintptr_t)(text + batch->from + probes->offsets[0]) % VEC_SIZE;
    const size_t lead = min_size((VEC_SIZE - misalignment) % VEC_SIZE, limit - batch->from);
    const size_t first = batch->from + lead;
    const size_t vectors = min_size((limit - first) / VEC_SIZE, tuning->batch_vectors);
    const size_t last = first + vectors * VEC_SIZE;
    const size_t trail = limit - last < VEC_SIZE ? limit - last : 0;
    batch->to = last + trail;
    batch->probed_vectors = vectors + 1;

    uint64_t masks[MAX_BATCH_VECTORS + 8], lead_mask = 0, trail_mask = 0;
    if (lead > 0)
        lead_mask = probe_one_vector(pattern, probes, text + batch->from,
                                     cursor->size - batch->from, lead, fold);
    const size_t bits =
        probe_vectors(pattern, probes, text + first, vectors, masks, counting, fold);
    if (trail > 0)
        trail_mask =
            probe_one_vector(pattern, probes, text + last, cursor->size - last, trail, fold);
    if (counting)
        return count_bits(lead_mask) + bits + count_bits(trail_mask);
    add_candidates(batch, batch->from, lead_mask);
    list_candidates(batch, first, masks, vectors);
    add_candidates(batch, last, trail_mask);
    return 0;
}

/* Bit i tells whether the gram i strides on may be in the pattern. */
VEC_INLINE uint64_t sample_strides(const struct sampler *sampler, const uint8_t *gram,
                                   size_t strides, bool wide, bool fold)
{
    const uint8_t *const table = sampler->table;
    const size_t stride = sampler->stride;
    const unsigned bits = sampler->table_bits;
    uint64_t hits = 0;
    COUNT_WORK(strides);
    UNROLLED
    for (size_t i = 0; i < strides; i++, gram += i < strides ? stride : 0)
        hits |= (uint64_t)table[gram_hash(gram, bits, wide, fold)] << i;
    return hits;
}

/* As probe_batch(), but probes only the strides whose sample hits. */
VEC_INLINE void sample_batch(const struct single *pattern, const struct tuning *tuning,
                             const struct cursor *cursor, size_t limit, struct batch *batch,
                             bool fold)
{
    const struct sampler *const sampler = &pattern->sampler;
    const size_t stride = sampler->stride;
    const size_t stride_vectors = (stride + VEC_SIZE - 1) / VEC_SIZE;
    size_t at = batch->from;
    batch->probed_vectors = 0;

    for (size_t left = tuning->batch_vectors; left > 0 && at < limit;) {
        size_t strides = min_size(left, 64);
        left -= strides;
        if (limit - at < strides * stride)
            strides = (limit - at + stride - 1) / stride;
        const uint8_t *const gram = cursor->text + at + stride - 1;
        uint64_t hits = sampler->wide ? sample_strides(sampler, gram, strides, true, fold)
                                      : sample_strides(sampler, gram, strides, false, fold);
        for (; hits != 0; hits &= hits - 1) {
            const size_t from = at + lowest_bit(hits) * stride;
            if (batch->count + stride_vectors > MAX_BATCH_VECTORS) {
                batch->to = from;
                return;
            }
            const size_t to = min_size(from + stride, limit);
            for (size_t start = from; start < to; start += VEC_SIZE)
                add_candidates(batch, start,
                               probe_one_vector(pattern, &tuning->probes, cursor->text + start,
                                                cursor->size - start, to - start, fold));
            batch->probed_vectors += stride_vectors;
        }
        at += strides * stride;
    }
    batch->to = min_size(at, limit);
}
