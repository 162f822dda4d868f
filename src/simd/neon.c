/* The NEON kernel: a vector is four registers. portable.c documents the operations. */
#include "simd/kernel.h"

#ifdef KMPX_HAS_NEON_KERNEL
#include <arm_neon.h>

#define KERNEL kmpx_kernel_neon
#define KERNEL_NAME "neon"
#define VEC_TARGET
#define VEC_PROBE_COST 10
#define VEC_MAP_COST 12
#define VEC_MAP_BITS 4
#define HELD_PROBES 4
#define ROUND_VECTORS 2

typedef struct {
    uint8x16_t parts[4];
} vec;

/* The bytes that are 0xff. */
typedef vec lanes;

#define EACH_PART(i) \
    UNROLLED         \
    for (size_t i = 0; (i) < 4; (i)++)

ALWAYS_INLINE uint8x16_t from_words(uint64_t low, uint64_t high)
{
    return vcombine_u8(vcreate_u8(low), vcreate_u8(high));
}

ALWAYS_INLINE vec vec_load(const uint8_t *bytes)
{
    vec result;
    EACH_PART (i)
        result.parts[i] = vld1q_u8(bytes + 16 * i);
    return result;
}

ALWAYS_INLINE void vec_store(uint8_t *bytes, vec value)
{
    EACH_PART (i)
        vst1q_u8(bytes + 16 * i, value.parts[i]);
}

ALWAYS_INLINE vec vec_load_between(const uint8_t *bytes, vec low, vec high, size_t shift)
{
    (void)low, (void)high, (void)shift;
    return vec_load(bytes);
}

ALWAYS_INLINE vec vec_splat(uint8_t byte)
{
    const uint8x16_t part = vdupq_n_u8(byte);
    return (vec){{part, part, part, part}};
}

ALWAYS_INLINE vec vec_load_partial(const uint8_t *bytes, size_t size)
{
    vec result = vec_splat(0);
    if (size < 16) {
        result.parts[0] = from_words(load_u64_partial(bytes, size),
                                     size > 8 ? load_u64_partial(bytes + 8, size - 8) : 0);
        return result;
    }
    /* A part that would pass `size` is read from further back, then shifted. */
    const uint8x16_t indexes = from_words(0x0706050403020100, 0x0f0e0d0c0b0a0908);
    EACH_PART (i) {
        const size_t from = min_size(16 * i, size - 16);
        result.parts[i] = vqtbl1q_u8(vld1q_u8(bytes + from),
                                     vaddq_u8(indexes, vdupq_n_u8((uint8_t)(16 * i - from))));
    }
    return result;
}

ALWAYS_INLINE vec vec_or(vec a, vec b)
{
    EACH_PART (i)
        a.parts[i] = vorrq_u8(a.parts[i], b.parts[i]);
    return a;
}

ALWAYS_INLINE vec vec_subtract(vec a, vec b)
{
    EACH_PART (i)
        a.parts[i] = vsubq_u8(a.parts[i], b.parts[i]);
    return a;
}

ALWAYS_INLINE vec vec_min(vec a, vec b)
{
    EACH_PART (i)
        a.parts[i] = vminq_u8(a.parts[i], b.parts[i]);
    return a;
}

ALWAYS_INLINE vec vec_and(vec a, vec b)
{
    EACH_PART (i)
        a.parts[i] = vandq_u8(a.parts[i], b.parts[i]);
    return a;
}

typedef uint8x16_t lookup_table;

ALWAYS_INLINE lookup_table load_table(const uint8_t *entries)
{
    return vld1q_u8(entries);
}

ALWAYS_INLINE vec vec_look_up(vec bytes, lookup_table table)
{
    EACH_PART (i)
        bytes.parts[i] = vqtbl1q_u8(table, vandq_u8(bytes.parts[i], vdupq_n_u8(0x0f)));
    return bytes;
}

ALWAYS_INLINE vec vec_high_bits(vec bytes)
{
    EACH_PART (i)
        bytes.parts[i] = vshrq_n_u8(bytes.parts[i], 4);
    return bytes;
}

ALWAYS_INLINE vec vec_fold(vec bytes)
{
    EACH_PART (i) {
        const uint8x16_t upper =
            vcltq_u8(vsubq_u8(bytes.parts[i], vdupq_n_u8('A')), vdupq_n_u8(26));
        bytes.parts[i] = vorrq_u8(bytes.parts[i], vandq_u8(upper, vdupq_n_u8(CASE_BIT)));
    }
    return bytes;
}

ALWAYS_INLINE lanes lanes_equal(vec a, vec b)
{
    EACH_PART (i)
        a.parts[i] = vceqq_u8(a.parts[i], b.parts[i]);
    return a;
}

ALWAYS_INLINE lanes lanes_also_equal(lanes set, vec a, vec b)
{
    return vec_and(set, lanes_equal(a, b));
}

/* Each lane keeps its own bit, and three rounds of pairwise sums pack eight lanes into a byte. */
ALWAYS_INLINE uint64_t lanes_mask(lanes set)
{
    const uint8x16_t bits = from_words(0x8040201008040201, 0x8040201008040201);
    EACH_PART (i)
        set.parts[i] = vandq_u8(set.parts[i], bits);
    const uint8x16_t sums =
        vpaddq_u8(vpaddq_u8(set.parts[0], set.parts[1]), vpaddq_u8(set.parts[2], set.parts[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

ALWAYS_INLINE bool lanes_any(const lanes *sets, size_t count)
{
    uint8x16_t all = vdupq_n_u8(0);
    for (size_t k = 0; k < count; k++)
        EACH_PART (i)
            all = vorrq_u8(all, sets[k].parts[i]);
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpmaxq_u8(all, all)), 0) != 0;
}

ALWAYS_INLINE uint64_t nonzero_masks(const uint64_t *masks)
{
    uint64x2_t summary = vdupq_n_u64(0);
    EACH_PART (i) {
        const uint64x2_t pair = vld1q_u64(masks + 2 * i);
        const uint8x16_t bits = from_words(UINT64_C(1) << (2 * i), UINT64_C(2) << (2 * i));
        summary = vorrq_u64(summary, vandq_u64(vtstq_u64(pair, pair), vreinterpretq_u64_u8(bits)));
    }
    return vaddvq_u64(summary);
}

#include "simd/kernel_template.h"
#endif
