#include "problem.h"

#include "simd/kernel.h"

enum step { LITERAL, REPEAT, PIECE_OF_PATTERN, END };

/* From these values up, the byte that chooses the flags and the kernel also asks for units. */
enum { WITH_UNITS = 128, WITH_WIDE_UNITS = 192 };

/* Follows steps until END, and returns the size. `patterns` are those made so far. */
static size_t build_string(struct supply *supply, uint8_t *string, size_t capacity,
                           const kmpx_bytes *patterns, size_t pattern_count, bool stops)
{
    size_t size = 0;
    while (supply->size > 0 && size < capacity) {
        const uint8_t code = take_byte(supply);
        const size_t small = code / 4U, room = capacity - size;
        struct supply piece = {string, 0};
        if (code % 4 == END && stops)
            break;
        if (code % 4 == REPEAT && size > 0) {
            const size_t period = 1 + small % size, amount = take_byte(supply);
            for (size_t end = size + min_size(amount * amount / 8 + amount, room); size < end;
                 size++)
                string[size] = string[size - period];
        } else if (code % 4 >= PIECE_OF_PATTERN && pattern_count > 0) {
            const kmpx_bytes pattern = patterns[small % pattern_count];
            const size_t cut = code % 4 == END ? 0 : take_byte(supply) % pattern.size;
            piece = (struct supply){(const uint8_t *)pattern.data + (small >= 32 ? cut : 0),
                                    pattern.size - cut};
        } else {
            piece = take_bytes(supply, 1 + small);
        }
        memcpy(string + size, piece.data, min_size(piece.size, room));
        size += min_size(piece.size, room);
    }
    return size;
}

static void pick_kernel(size_t choice)
{
    static const struct kernel *kernels[MAX_KERNELS];
    static size_t count;
    if (count == 0)
        count = kmpx_supported_kernels(kernels);
    kmpx_chosen_kernel = kernels[choice % count];
}

struct problem take_problem(struct supply *supply, struct limits limits)
{
    static uint8_t strings[MAX_FUZZED_PATTERNS][MAX_FUZZED_PATTERN_SIZE],
        text[MAX_FUZZED_TEXT_SIZE];
    static kmpx_bytes patterns[MAX_FUZZED_PATTERNS];
    const uint8_t choice = take_byte(supply);
    const size_t count = 1 + take_byte(supply) % limits.patterns;
    struct problem problem = {patterns, count, choice % FLAG_COMBINATIONS, text, 0};
    if (choice >= WITH_UNITS && (problem.flags & KMPX_IGNORE_ASCII_CASE) == 0)
        problem.flags |= choice >= WITH_WIDE_UNITS ? KMPX_UNITS_32 : KMPX_UNITS_16;
    const size_t unit = unit_of(&problem);
    pick_kernel(choice / FLAG_COMBINATIONS);
    for (size_t i = 0; i < count; i++) {
        memset(strings[i], 'a', unit);
        const size_t size =
            build_string(supply, strings[i], limits.pattern_size, patterns, i, true);
        patterns[i] = (kmpx_bytes){strings[i], max_size(size - size % unit, unit)};
    }
    problem.size = build_string(supply, text, limits.text_size, patterns, count, false);
    return problem;
}
