/* Small things that the whole library uses: compiler hints, bits, words and ASCII case. */
#ifndef KMPX_BASE_H
#define KMPX_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define KMPX_IS_INSTRUMENTED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || \
    __has_feature(memory_sanitizer)
#define KMPX_IS_INSTRUMENTED
#endif
#endif

/* Forced inlining and unrolling make a loop of each variant. Under a sanitizer, or without the
 * optimiser to prune them, the same source would take minutes to compile. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(KMPX_IS_INSTRUMENTED)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
/* Clang unrolls well unasked. Asked, it does so before inlining makes the count a constant, and the
 * vectors then stay in memory, which costs up to three quarters of the speed. */
#ifndef __clang__
#define UNROLLED _Pragma("GCC unroll 8")
#endif
#elif defined(__GNUC__)
#define ALWAYS_INLINE static inline __attribute__((unused))
#else
#define ALWAYS_INLINE static inline
#endif

#ifndef UNROLLED
#define UNROLLED
#endif

#if defined(__GNUC__)
#define NO_INLINE __attribute__((noinline))
#define NOT_NULL __attribute__((nonnull))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define NO_INLINE
#define NOT_NULL
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#endif

/* The tests prove linear time by counting steps: one for a byte, a word or a vector handled. */
#ifdef KMPX_COUNT_WORK
extern uint64_t kmpx_work;
#define COUNT_WORK(steps) (kmpx_work += (steps))
#else
#define COUNT_WORK(steps) ((void)0)
#endif

ALWAYS_INLINE size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

ALWAYS_INLINE size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* `condition ? a : b` for a condition that cannot be predicted. Hiding the values from the
 * compiler keeps it from making a branch to spare their computation. */
ALWAYS_INLINE uint64_t choose(uint64_t condition, uint64_t a, uint64_t b)
{
#if defined(__GNUC__)
    __asm__("" : "+r"(a), "+r"(b));
#endif
    uint64_t result = condition != 0 ? a : b;
#if defined(__GNUC__)
    __asm__("" : "+r"(result));
#endif
    return result;
}

ALWAYS_INLINE size_t count_bits(uint64_t bits)
{
#if defined(__GNUC__)
    return (size_t)__builtin_popcountll(bits);
#else
    size_t count = 0;
    for (; bits != 0; bits &= bits - 1)
        count++;
    return count;
#endif
}

/* The index of the lowest set bit. There must be one. */
ALWAYS_INLINE size_t lowest_bit(uint64_t bits)
{
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(bits);
#else
    return count_bits((bits - 1) & ~bits);
#endif
}

/* The index of the highest set bit. There must be one. */
ALWAYS_INLINE size_t highest_bit(uint64_t bits)
{
#if defined(__GNUC__)
    return 63U - (unsigned)__builtin_clzll(bits);
#else
    size_t index = 0;
    while ((bits >>= 1) != 0)
        index++;
    return index;
#endif
}

/* A word whose lowest `count` bits are set; all of them from 64 up. */
ALWAYS_INLINE uint64_t low_bits(size_t count)
{
    return count >= 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

/* Words are read little-endian on every CPU, so that lower bits always mean earlier bytes. */
ALWAYS_INLINE uint32_t load_u32(const uint8_t *bytes)
{
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
#else
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
#endif
}

ALWAYS_INLINE uint64_t load_u64(const uint8_t *bytes)
{
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
#else
    return load_u32(bytes) | (uint64_t)load_u32(bytes + 4) << 32;
#endif
}

ALWAYS_INLINE void store_u64(uint8_t *bytes, uint64_t word)
{
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(bytes, &word, sizeof word);
#else
    for (size_t i = 0; i < sizeof word; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
#endif
}

/* The first `size` bytes, at most 8, padded with zeros. */
ALWAYS_INLINE uint64_t load_u64_partial(const uint8_t *bytes, size_t size)
{
    if (size >= 8)
        return load_u64(bytes);
    if (size >= 4)
        return load_u32(bytes) | (uint64_t)load_u32(bytes + size - 4) << (8 * (size - 4));
    if (size == 0)
        return 0;
    return bytes[0] | (uint64_t)bytes[size / 2] << (8 * (size / 2)) |
           (uint64_t)bytes[size - 1] << (8 * (size - 1));
}

ALWAYS_INLINE uint64_t repeat_byte(uint8_t byte)
{
    return byte * UINT64_C(0x0101010101010101);
}

/* Asks the cache for a line. The address may lie outside the buffer: nothing is read. */
ALWAYS_INLINE void prefetch(const void *base, size_t offset)
{
#if defined(__GNUC__)
    __builtin_prefetch((const void *)((uintptr_t)base + offset)); // NOLINT(*-int-to-ptr)
#else
    (void)base, (void)offset;
#endif
}

/* The one bit in which the two cases of an ASCII letter differ. */
enum { CASE_BIT = 0x20 };

ALWAYS_INLINE bool is_ascii_letter(uint8_t byte)
{
    return (uint8_t)((byte | CASE_BIT) - 'a') < 26;
}

ALWAYS_INLINE uint8_t fold_byte(uint8_t byte)
{
    return (uint8_t)(byte - 'A') < 26 ? (uint8_t)(byte | CASE_BIT) : byte;
}

/* fold_byte() on eight bytes. */
ALWAYS_INLINE uint64_t fold_word(uint64_t word)
{
    const uint64_t low = word & repeat_byte(0x7f);
    const uint64_t from_a = low + repeat_byte(0x80 - 'A');
    const uint64_t past_z = low + repeat_byte(0x7f - 'Z');
    return word | (from_a & ~past_z & ~word & repeat_byte(0x80)) >> 2;
}

#endif
