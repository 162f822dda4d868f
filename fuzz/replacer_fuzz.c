/* The replacer's output, against the model's matches spliced into the text. */
#include <stdlib.h>

#include "problem.h"

struct expectation {
    uint8_t *bytes;
    size_t size, seen;
};

static void append(struct expectation *expected, const void *bytes, size_t size)
{
    memcpy(expected->bytes + expected->size, bytes, size);
    expected->size += size;
}

static struct expectation splice(const struct problem *problem, const kmpx_bytes *replacements,
                                 size_t longest)
{
    const struct answer answer = model_matches(problem);
    struct expectation expected = {allocate(problem->size + answer.count * longest, 1), 0, 0};
    size_t at = 0;
    for (size_t i = 0; i < answer.count; i++) {
        const kmpx_match match = answer.matches[i];
        append(&expected, problem->text + at, (size_t)match.start - at);
        append(&expected, replacements[match.pattern].data, replacements[match.pattern].size);
        at = (size_t)match.end;
    }
    append(&expected, problem->text + at, problem->size - at);
    free(answer.matches);
    return expected;
}

static void drain(kmpx_replacer *replacer, struct expectation *expected)
{
    for (kmpx_piece piece; kmpx_replacer_next(replacer, &piece);
         expected->seen += piece.bytes.size) {
        CHECK(piece.bytes.size <= expected->size - expected->seen);
        CHECK(memcmp(piece.bytes.data, expected->bytes + expected->seen, piece.bytes.size) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { PATTERNS = 6, LONGEST = 60 };
    struct supply supply = open_supply(data, size);
    const size_t max_chunk = 1 + take_byte(&supply);
    struct problem problem = take_problem(&supply, (struct limits){PATTERNS, LONGEST, 2000});
    problem.flags |= KMPX_NON_OVERLAPPING;

    /* Each is a piece of another pattern, so searching the output again would show. */
    kmpx_bytes replacements[PATTERNS];
    for (size_t i = 0; i < problem.pattern_count; i++) {
        replacements[i] = problem.patterns[random_below(problem.pattern_count)];
        replacements[i].size = random_below(replacements[i].size + 1);
    }
    struct expectation expected = splice(&problem, replacements, LONGEST);
    kmpx_matcher *const matcher = compile_problem(&problem);
    kmpx_replacer *replacer;
    CHECK(kmpx_replacer_open(matcher, replacements, problem.pattern_count, &replacer) == KMPX_OK);

    for (size_t at = 0, length; at < problem.size; at += length) {
        length = min_size(random_below(max_chunk + 1), problem.size - at);
        uint8_t *const chunk = memcpy(allocate(length, 1), problem.text + at, length);
        kmpx_replacer_feed(replacer, chunk, length);
        drain(replacer, &expected);
        free(chunk);
    }
    kmpx_replacer_finish(replacer);
    drain(replacer, &expected);
    CHECK(expected.seen == expected.size);

    kmpx_replacer_free(replacer);
    kmpx_matcher_free(matcher);
    free(expected.bytes);
    return 0;
}
