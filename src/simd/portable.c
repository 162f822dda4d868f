/*
 * The portable kernel: a vector is eight 64-bit words. This file also documents the operations
 * that every instruction set provides to kernel_template.h.
 */
#include "simd/kernel.h"

#define KERNEL kmpx_kernel_portable
#define KERNEL_NAME "portable"
#define VEC_TARGET

/* The time to probe one vector, in quarters of a cycle, roughly. */
#define VEC_PROBE_COST 24
/* The time for vec_look_up(), likewise, and how many bits of a byte it looks at. */
#define VEC_MAP_COST 256
#define VEC_MAP_BITS 6
/* What the registers have room for: probes held in them, and vectors in flight. */
#define HELD_PROBES 2
#define ROUND_VECTORS 1
/* The stack that one function may take for vectors that the registers have no room for. */
#define VEC_SPILLED_BYTES 6144

#define VEC_WORDS (VEC_SIZE / 8)

typedef struct {
    uint64_t words[VEC_WORDS];
} vec;

/* A set of lanes, in whatever form is cheapest to narrow. Here, the bytes that are zero. */
typedef vec lanes;

#define EACH_WORD(i) \
    UNROLLED         \
    for (size_t i = 0; (i) < VEC_WORDS; (i)++)

ALWAYS_INLINE vec vec_load(const uint8_t *bytes)
{
    vec result;
    EACH_WORD (i)
        result.words[i] = load_u64(bytes + 8 * i);
    return result;
}

ALWAYS_INLINE void vec_store(uint8_t *bytes, vec value)
{
    EACH_WORD (i)
        store_u64(bytes + 8 * i, value.words[i]);
}

/* Reads only `size` bytes, from 1 to VEC_SIZE. The other lanes are unspecified. */
static vec vec_load_partial(const uint8_t *bytes, size_t size)
{
    vec result = {{0}};
    for (size_t i = 0; 8 * i < size; i++)
        result.words[i] = load_u64_partial(bytes + 8 * i, size - 8 * i);
    return result;
}

/*
 * Loads bytes that start `shift` lanes, up to VEC_SIZE, into `low`, which `high` follows. Where one
 * shuffle can take them from those two, that spares a load that straddles cache lines.
 */
ALWAYS_INLINE vec vec_load_between(const uint8_t *bytes, vec low, vec high, size_t shift)
{
    (void)low, (void)high, (void)shift;
    return vec_load(bytes);
}

ALWAYS_INLINE vec vec_splat(uint8_t byte)
{
    vec result;
    EACH_WORD (i)
        result.words[i] = repeat_byte(byte);
    return result;
}

ALWAYS_INLINE vec vec_or(vec a, vec b)
{
    EACH_WORD (i)
        a.words[i] |= b.words[i];
    return a;
}

ALWAYS_INLINE vec vec_and(vec a, vec b)
{
    EACH_WORD (i)
        a.words[i] &= b.words[i];
    return a;
}

/* Subtracts byte by byte, modulo 256. */
ALWAYS_INLINE vec vec_subtract(vec a, vec b)
{
    const uint64_t top = repeat_byte(0x80);
    EACH_WORD (i)
        a.words[i] =
            ((a.words[i] | top) - (b.words[i] & ~top)) ^ (~(a.words[i] ^ b.words[i]) & top);
    return a;
}

/* The lesser byte in each lane. */
ALWAYS_INLINE vec vec_min(vec a, vec b)
{
    const vec difference = vec_subtract(a, b);
    EACH_WORD (i) {
        const uint64_t differing = a.words[i] ^ b.words[i];
        const uint64_t borrows = (differing & b.words[i]) | (~differing & difference.words[i]);
        b.words[i] ^= differing & (borrows >> 7 & repeat_byte(1)) * 0xff;
    }
    return b;
}

/* Half of a byte_map, in registers where the instruction set has shuffles. */
typedef const uint8_t *lookup_table;

ALWAYS_INLINE lookup_table load_table(const uint8_t *entries)
{
    return entries;
}

/* Indexes a table by the low VEC_MAP_BITS of each byte. */
static vec vec_look_up(vec bytes, lookup_table table)
{
    vec result = {{0}};
    EACH_WORD (i) {
        UNROLLED
        for (size_t bit = 0; bit < 64; bit += 8)
            result.words[i] |= (uint64_t)table[(bytes.words[i] >> bit) % VEC_SIZE] << bit;
    }
    return result;
}

/* Moves the high VEC_MAP_BITS of each byte to the bottom. The other bits are unspecified. */
ALWAYS_INLINE vec vec_high_bits(vec bytes)
{
    EACH_WORD (i)
        bytes.words[i] >>= 8 - VEC_MAP_BITS;
    return bytes;
}

/* Turns A to Z into a to z. */
ALWAYS_INLINE vec vec_fold(vec bytes)
{
    EACH_WORD (i)
        bytes.words[i] = fold_word(bytes.words[i]);
    return bytes;
}

/* The lanes in which `a` and `b` are equal. */
ALWAYS_INLINE lanes lanes_equal(vec a, vec b)
{
    EACH_WORD (i)
        a.words[i] ^= b.words[i];
    return a;
}

/* Those of `set` in which `a` and `b` are equal. */
ALWAYS_INLINE lanes lanes_also_equal(lanes set, vec a, vec b)
{
    return vec_or(set, lanes_equal(a, b));
}

/* Whether any of `count` sets has a lane. */
ALWAYS_INLINE bool lanes_any(const lanes *sets, size_t count)
{
    uint64_t zeros = 0;
    for (size_t k = 0; k < count; k++)
        EACH_WORD (i)
            zeros |= (sets[k].words[i] - repeat_byte(1)) & ~sets[k].words[i];
    return (zeros & repeat_byte(0x80)) != 0;
}

/* Bit i tells whether lane i is in the set. */
ALWAYS_INLINE uint64_t lanes_mask(lanes set)
{
    /* Multiplying by this gathers the top bit of each byte into the top byte. */
    const uint64_t gather = UINT64_C(0x0002040810204081);
    const uint64_t low = repeat_byte(0x7f);
    uint64_t mask = 0;
    EACH_WORD (i) {
        const uint64_t zeros = ~(((set.words[i] & low) + low) | set.words[i] | low);
        mask |= (zeros * gather >> 56) << (8 * i);
    }
    return mask;
}

/* A kernel may also define its own lane_counter, in place of the one in compare_template.h. */

/* Bit i tells whether masks[i] is not zero, for eight masks. */
ALWAYS_INLINE uint64_t nonzero_masks(const uint64_t *masks)
{
    uint64_t summary = 0;
    EACH_WORD (i)
        summary |= (uint64_t)(masks[i] != 0) << i;
    return summary;
}

#include "simd/kernel_template.h"
