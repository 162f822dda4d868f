#include "support/oracle.h"

#include <stdio.h>
#include <stdlib.h>

#include "base.h"
#include "support/check.h"
#include "support/guarded.h"

enum { MAX_CAPACITY = 300, DESCRIBED_BYTES = 200, DESCRIBED_PATTERNS = 20 };

static const struct problem *current_problem;
static struct guarded text_area, pattern_area;

static void print_bytes(const char *label, const uint8_t *bytes, size_t size)
{
    printf("%s (%zu): ", label, size);
    for (size_t i = 0; i < min_size(size, DESCRIBED_BYTES); i++)
        printf(bytes[i] > ' ' && bytes[i] < 127 ? "%c" : "\\x%02x", bytes[i]);
    printf("\n");
}

static void describe_problem(void)
{
    const struct problem *const problem = current_problem;
    printf("flags: %u\n", problem->flags);
    for (size_t i = 0; i < min_size(problem->pattern_count, DESCRIBED_PATTERNS); i++)
        print_bytes("pattern", problem->patterns[i].data, problem->patterns[i].size);
    print_bytes("text", problem->text, problem->size);
}

/* How far a search has come through the expected matches. */
struct progress {
    const struct answer *answer;
    size_t seen;
};

static bool expect_next(const kmpx_match *match, void *context)
{
    struct progress *const progress = context;
    CHECK(progress->seen < progress->answer->count);
    const kmpx_match *const expected = &progress->answer->matches[progress->seen++];
    CHECK(match->start == expected->start);
    CHECK(match->end == expected->end);
    CHECK(match->pattern == expected->pattern);
    return true;
}

static void check_buffer(const kmpx_matcher *matcher, const struct problem *problem,
                         const struct answer *answer, bool at_end)
{
    const uint8_t *const text = guarded_copy(&text_area, problem->text, problem->size, at_end);
    CHECK(kmpx_count(matcher, text, problem->size) == answer->count);

    struct progress progress = {answer, 0};
    CHECK(kmpx_for_each(matcher, text, problem->size, expect_next, &progress));
    CHECK(progress.seen == answer->count);

    kmpx_match first;
    CHECK(kmpx_find(matcher, text, problem->size, NULL) == (answer->count > 0));
    CHECK(kmpx_find(matcher, text, problem->size, &first) == (answer->count > 0));
    if (answer->count > 0)
        expect_next(&first, &(struct progress){answer, 0});

    if (problem->pattern_count == 1 && problem->flags == 0) {
        const size_t size = problem->patterns->size;
        const uint8_t *const pattern =
            guarded_copy(&pattern_area, problem->patterns->data, size, at_end);
        CHECK(kmpx_memmem(text, problem->size, pattern, size) ==
              (answer->count > 0 ? text + answer->matches->start : NULL));
        CHECK(kmpx_memrmem(text, problem->size, pattern, size) ==
              (answer->count > 0 ? text + answer->matches[answer->count - 1].start : NULL));
    }
}

/* Uses up the chunk: by listing, by counting, or by listing first and counting the rest. */
static void drain(kmpx_stream *stream, struct progress *progress)
{
    static kmpx_match array[MAX_CAPACITY];
    const size_t capacity = 1 + random_below(random_below(2) ? 3 : MAX_CAPACITY);
    kmpx_match *const matches = array + MAX_CAPACITY - capacity;
    for (size_t calls = random_below(3) == 0 ? random_below(3) : SIZE_MAX; calls > 0; calls--) {
        const size_t found = kmpx_stream_next(stream, matches, capacity);
        CHECK(found <= capacity);
        if (found == 0)
            return;
        for (size_t i = 0; i < found; i++)
            expect_next(&matches[i], progress);
    }
    progress->seen += (size_t)kmpx_stream_count(stream);
    CHECK(progress->seen <= progress->answer->count);
}

static void check_pending(const kmpx_stream *stream, const struct problem *problem,
                          const struct progress *progress, size_t fed)
{
    const struct answer *const answer = progress->answer;
    const bool overlapping = is_overlapping(problem);
    const size_t last_end = progress->seen ? (size_t)answer->matches[progress->seen - 1].end : 0;
    const size_t pending = kmpx_stream_pending(stream);
    CHECK(last_end <= fed);
    CHECK(pending == model_pending(problem, overlapping ? 0 : last_end, fed));
    if (progress->seen < answer->count) {
        const kmpx_match *const next = &answer->matches[progress->seen];
        CHECK(next->start >= fed - pending);
        CHECK(!overlapping || next->end > fed);
    }
}

/* Goes on with a copy of the stream. The first goes another way, which must not show. */
static void change_to_copy(kmpx_stream **stream, const struct problem *problem)
{
    kmpx_stream *const first = *stream;
    CHECK(kmpx_stream_copy(first, stream) == KMPX_OK);
    kmpx_stream_feed(first, problem->text, min_size(problem->size, 9));
    (void)kmpx_stream_count(first);
    kmpx_stream_free(first);
}

/* The first chunk has `first_size` bytes, and the others up to `max_size`; 0 means all the rest. */
static void check_stream(kmpx_stream **stream, const struct problem *problem,
                         const struct answer *answer, size_t first_size, size_t max_size)
{
    struct progress progress = {answer, 0};
    kmpx_stream_reset(*stream);
    size_t fed = 0, size = first_size, chunks = 0;
    do {
        size = min_size(size, problem->size - fed);
        kmpx_stream_feed(
            *stream, guarded_copy(&text_area, problem->text + fed, size, random_below(2)), size);
        drain(*stream, &progress);
        fed += size;
        if (random_below(4) == 0)
            change_to_copy(stream, problem);
        /* The model of `pending` is quadratic, so of many chunks only some are checked. */
        if (++chunks < 16 || random_below(chunks) < 4)
            check_pending(*stream, problem, &progress, fed);
        size = max_size == 0 ? SIZE_MAX : random_below(max_size + 1);
    } while (fed < problem->size);
    kmpx_stream_finish(*stream);
    drain(*stream, &progress);
    CHECK(progress.seen == answer->count);
    CHECK(kmpx_stream_pending(*stream) == 0);
}

static void check_tallies(kmpx_stream *stream, const kmpx_matcher *matcher,
                          const struct problem *problem, const struct answer *answer)
{
    uint64_t *const counts = allocate(problem->pattern_count, sizeof *counts);
    const size_t split = random_below(problem->size + 1);
    kmpx_match first;
    kmpx_stream_reset(stream);
    kmpx_stream_feed(stream, problem->text, split);
    /* A match that was listed is not tallied, even if others end with it. */
    const size_t listed = kmpx_stream_next(stream, &first, 1);
    uint64_t total = listed + kmpx_stream_tally(stream, counts);
    kmpx_stream_feed(stream, problem->text + split, problem->size - split);
    kmpx_stream_finish(stream);
    total += kmpx_stream_tally(stream, counts);
    CHECK(total == answer->count);

    kmpx_tallies_to_counts(matcher, counts);
    for (size_t i = listed; i < answer->count; i++)
        counts[answer->matches[i].pattern]--;
    for (size_t i = 0; i < problem->pattern_count; i++)
        CHECK(counts[i] == 0);
    free(counts);
}

/* The pieces must stand for the input in order, with no gap. */
static void drain_replacer(kmpx_replacer *replacer, const struct problem *problem,
                           struct progress *progress, size_t *passed)
{
    for (kmpx_piece piece; kmpx_replacer_next(replacer, &piece);
         *passed = (size_t)piece.source.end) {
        CHECK(piece.source.start == *passed && piece.source.end > *passed);
        if (piece.is_replacement) {
            expect_next(&piece.source, progress);
            const kmpx_bytes expected = problem->patterns[piece.source.pattern];
            CHECK(piece.bytes.data == expected.data && piece.bytes.size == expected.size);
        } else {
            CHECK(piece.bytes.size == piece.source.end - *passed);
            CHECK(memcmp(piece.bytes.data, problem->text + *passed, piece.bytes.size) == 0);
        }
    }
}

/* Each pattern is its own replacement. */
static void check_replacer(const kmpx_matcher *matcher, const struct problem *problem,
                           const struct answer *answer)
{
    struct progress progress = {answer, 0};
    kmpx_replacer *replacer;
    CHECK(kmpx_replacer_open(matcher, problem->patterns, problem->pattern_count, &replacer) ==
          KMPX_OK);
    const size_t max_size = 1 + random_below(1 + random_below(problem->size + 1));
    size_t passed = 0;
    for (size_t fed = 0, chunks = 1; fed < problem->size; chunks++) {
        const size_t size = min_size(random_below(max_size + 1), problem->size - fed);
        kmpx_replacer_feed(replacer, guarded_copy(&text_area, problem->text + fed, size, true),
                           size);
        drain_replacer(replacer, problem, &progress, &passed);
        fed += size;
        const size_t last_end = progress.seen ? (size_t)answer->matches[progress.seen - 1].end : 0;
        if (random_below(chunks) < 4)
            CHECK(fed - passed == model_pending(problem, last_end, fed));
    }
    guarded_copy(&text_area, "released", 8, true);
    kmpx_replacer_finish(replacer);
    drain_replacer(replacer, problem, &progress, &passed);
    CHECK(passed == problem->size && progress.seen == answer->count);
    kmpx_replacer_free(replacer);
}

void check_matcher(const kmpx_matcher *matcher, const struct problem *problem,
                   enum chunking chunking)
{
    current_problem = problem;
    describe_case = describe_problem;
    const struct answer answer = model_matches(problem);
    check_buffer(matcher, problem, &answer, true);
    check_buffer(matcher, problem, &answer, false);

    kmpx_stream *stream;
    CHECK(kmpx_stream_open(matcher, &stream) == KMPX_OK);
    check_tallies(stream, matcher, problem, &answer);
    check_stream(&stream, problem, &answer, problem->size, 0);
    check_stream(&stream, problem, &answer, 0, 1 + random_below(problem->size / 16 + 2));
    check_stream(&stream, problem, &answer, 1, 1 + problem->size / 2);
    for (size_t split = 1; chunking == EVERY_SPLIT && split < problem->size; split++)
        check_stream(&stream, problem, &answer, split, 0);

    if (!is_overlapping(problem))
        check_replacer(matcher, problem, &answer);

    kmpx_stream_free(stream);
    free(answer.matches);
    describe_case = NULL;
    current_problem = NULL;
}

kmpx_matcher *compile_problem(const struct problem *problem)
{
    kmpx_matcher *matcher;
    if (problem->pattern_count != 1) {
        CHECK(kmpx_compile_set(problem->patterns, problem->pattern_count, problem->flags,
                               &matcher) == KMPX_OK);
        return matcher;
    }
    const size_t size = problem->patterns->size;
    const uint8_t *const pattern =
        guarded_copy(&pattern_area, problem->patterns->data, size, random_below(2));
    CHECK(kmpx_compile(pattern, size, problem->flags, &matcher) == KMPX_OK);
    return matcher;
}

void check_problem(const struct problem *problem, enum chunking chunking)
{
    kmpx_matcher *const matcher = compile_problem(problem);
    check_matcher(matcher, problem, chunking);
    kmpx_matcher_free(matcher);
}
