/*
 * The check of UTF-8 a block at a time, for vectors of one size. utf8.c includes this once for each
 * size, with VECTOR_SIZE, VECTOR_TARGET and PASS_BLOCKS defined. Compilers make code several times
 * slower from a plain loop over bytes.
 */
#ifdef PASS_BLOCKS

/*
 * Passes the blocks that are surely valid, given the bytes before them: continuations come just
 * where the leads call for them, and no sequence is overlong or a surrogate. A lead from 0xf0 up is
 * rare, and is left to the exact check.
 */
VECTOR_TARGET static size_t PASS_BLOCKS(const uint8_t *text, size_t at, size_t size)
{
    /* Only signed bytes compare in one instruction. They run from 0x80 up to 0xff, and then on
     * through ASCII; with the high bit flipped, they are in their usual order. */
    typedef int8_t vector __attribute__((vector_size(VECTOR_SIZE), aligned(1), may_alias));

    for (; size - at >= BLOCK_SIZE; at += BLOCK_SIZE) {
        vector faults = {0};

        if (text[at - 1] <= INT8_MAX && are_ascii_words(text + at, BLOCK_SIZE))
            continue;
        for (const uint8_t *next = text + at; next < text + at + BLOCK_SIZE; next += VECTOR_SIZE) {
            const vector byte = *(const vector *)next, last = *(const vector *)(next - 1),
                         before_last = *(const vector *)(next - 2);
            const vector is_due =
                ((last ^ INT8_MIN) > 0xbf - 0x80) | ((before_last ^ INT8_MIN) > 0xdf - 0x80);
            /* 0xe0 must be followed by at least 0xa0, and 0xed by less. */
            const vector wrong_lead = ((byte < (int8_t)0xa0) & (0xe0 ^ 0xed)) ^ (int8_t)0xed;

            faults |= (is_due ^ (byte < (int8_t)0xc0)) | ((byte ^ INT8_MIN) > 0xef - 0x80) |
                      ((byte & ~1) == (int8_t)0xc0) | (last == wrong_lead);
        }
        if (!are_ascii_words((const uint8_t *)&faults, VECTOR_SIZE))
            break;
    }
    return at;
}

#undef VECTOR_SIZE
#undef VECTOR_TARGET
#undef PASS_BLOCKS
#endif
