/*
 * The check of UTF-8 a block at a time, for vectors of one size. utf8.c includes this once for each
 * size, with VECTOR_SIZE, VECTOR_TARGET, PASS_BLOCKS and LESSER defined. Compilers make code
 * several times slower from a plain loop over bytes.
 */
#ifdef PASS_BLOCKS

/*
 * Passes the blocks that are surely valid, given the bytes before them: continuations come just
 * where the leads call for them, and no sequence is overlong or a surrogate. A lead from 0xf0 up is
 * rare, and is left to the exact check.
 */
VECTOR_TARGET static size_t PASS_BLOCKS(const uint8_t *text, size_t at, size_t size)
{
    typedef uint8_t vector __attribute__((vector_size(VECTOR_SIZE), aligned(1), may_alias));
    const vector zero = {0};

    for (; size - at >= BLOCK_SIZE; at += BLOCK_SIZE) {
        /* A fault sets a high bit in the first, or makes a byte of the second 0. */
        vector faults = zero, nearest = ~zero;

        if (text[at - 1] <= INT8_MAX && are_ascii_words(text + at, BLOCK_SIZE))
            continue;
        for (const uint8_t *next = text + at; next < text + at + BLOCK_SIZE; next += VECTOR_SIZE) {
            const vector byte = *(const vector *)next, last = *(const vector *)(next - 1),
                         before_last = *(const vector *)(next - 2);
            /* These have their high bit set for a lead of any length, and for one of three. */
            const vector is_due =
                (last & (last + last)) | (before_last - LESSER(before_last, zero + 0x60));
            /* 0xe0 must be followed by at least 0xa0, and 0xed by less. */
            const vector wrong_lead = LESSER(byte & 0x20, zero + (0xe0 ^ 0xed)) ^ 0xe0;

            faults |= (is_due ^ (byte & ~(byte + byte))) | (byte - LESSER(byte, zero + 0x70));
            nearest = LESSER(nearest, LESSER((byte & 0xfe) ^ 0xc0, last ^ wrong_lead));
        }
        faults |= LESSER(nearest, zero + 1) - 1;
        if (!are_ascii_words((const uint8_t *)&faults, VECTOR_SIZE))
            break;
    }
    return at;
}

#undef LESSER
#undef VECTOR_SIZE
#undef VECTOR_TARGET
#undef PASS_BLOCKS
#endif
