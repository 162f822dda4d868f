#include "text_oracle.h"

#include "support/check.h"
#include "support/guarded.h"
#include "text/base/utf8.h"
#include "text/matcher.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_SHORT_TEXT = 64, MAX_CAPACITY = 300 };

enum asking { BY_NEXT, BY_COUNT, BY_TALLY, BY_ANY };

/* One pass of a stream over the text from `offset` to `end`. Other offsets are the whole text's. */
static struct pass {
    const struct text_model *model;
    kmpx_text_stream *stream;
    size_t pattern_count;
    bool keeps_overlaps;
    struct match_list expected;
    size_t offset, end, from, until;
    size_t first_chunk, max_chunk; /* With a `max_chunk` of 0, the second chunk is the rest. */
    enum asking asking;

    size_t fed, met;
    size_t next;       /* No match before this one of the expected may still be given. */
    size_t settled;    /* What pending has promised, in the stream's units. */
    bool has_counted;  /* So matches may be missing from those that next gives. */
    uint64_t *counts;  /* By pattern, of those that next gave. */
    uint64_t unlisted; /* Matches that were counted, but not by pattern. */
} pass;

static void print_bytes(const char *name, kmpx_bytes string)
{
    printf("%s \"", name);
    for (size_t i = 0; i < min_size(string.size, 200); i++) {
        const uint8_t byte = ((const uint8_t *)string.data)[i];

        printf(is_printable_ascii(byte) ? "%c" : "\\x%02x", byte);
    }
    printf("\" (%zu bytes)\n", string.size);
}

static void describe_pass(void)
{
    const struct text_case *const of = pass.model->of;

    for (size_t i = 0; i < of->count; i++) {
        print_bytes(of->has_wide && of->are_wide[i] ? "wide" : "pattern", of->patterns[i]);
        if (of->has_aliases)
            print_bytes("alias", of->aliases[i]);
    }
    print_bytes("text", of->text);
    printf("flags %#x, bytes %zu:%zu, restricted %zu:%zu, chunks %zu then %zu, asking %d\n",
           of->flags, pass.offset, pass.end, pass.from, pass.until, pass.first_chunk,
           pass.max_chunk, pass.asking);
    printf("fed %zu, met %zu of %zu\n", pass.fed, pass.met, pass.expected.count);
}

kmpx_status compile_case(const struct text_case *of, kmpx_text_matcher **out)
{
    if (!of->has_aliases && !of->has_wide)
        return kmpx_text_compile(of->patterns, of->count, of->flags, out);

    struct strings aliases = {0};
    const struct spelling_extras extras = {.aliases = of->has_aliases ? &aliases : NULL,
                                           .are_wide = of->has_wide ? of->are_wide : NULL};
    for (size_t i = 0; of->has_aliases && i < of->count; i++)
        strings_add(&aliases, of->aliases[i]);
    *out = NULL;

    const kmpx_status status = strings_failed(&aliases)
                                   ? KMPX_NO_MEMORY
                                   : compile_text(of->patterns, of->count, of->flags, &extras, out);
    strings_free(&aliases);
    return status;
}

static size_t in_units(uint64_t offset)
{
    return pass.model->units_before[offset] - pass.model->units_before[pass.offset];
}

static bool is_expected(const kmpx_match *match, size_t index)
{
    CHECK(index < pass.expected.count);

    const kmpx_match *const expected = &pass.expected.matches[index];
    return match->start == in_units(expected->start) && match->end == in_units(expected->end) &&
           match->pattern == expected->pattern;
}

/* Returns whether the chunk is used up. */
static bool ask_once(void)
{
    const enum asking asking =
        pass.asking != BY_ANY ? pass.asking
                              : (random_below(3) ? BY_NEXT : (enum asking)random_below(BY_ANY));

    if (asking != BY_NEXT) {
        uint64_t count = UINT64_MAX;

        CHECK((asking == BY_COUNT ? kmpx_text_stream_count
                                  : kmpx_text_stream_tally)(pass.stream, &count) == KMPX_OK);
        pass.met += (size_t)count;
        pass.unlisted += asking == BY_COUNT ? count : 0;
        pass.has_counted |= count > 0;
        return true;
    }

    kmpx_match matches[MAX_CAPACITY];
    const size_t capacity = random_below(2) ? random_below(4) : random_below(MAX_CAPACITY);
    size_t found = SIZE_MAX;
    CHECK(kmpx_text_stream_next(pass.stream, matches, capacity, &found) == KMPX_OK);
    CHECK(found <= capacity);
    for (size_t i = 0; i < found; i++) {
        while (pass.has_counted && !is_expected(&matches[i], pass.next))
            pass.next++;
        CHECK(is_expected(&matches[i], pass.next++));
        CHECK(matches[i].start >= pass.settled);
        pass.counts[matches[i].pattern]++;
    }
    pass.met += found;
    return capacity > 0 && found == 0;
}

static void check_pending(void)
{
    const size_t pending = kmpx_text_stream_pending(pass.stream);
    size_t decided = 0;

    CHECK(pending <= in_units(pass.fed));
    pass.settled = max_size(pass.settled, in_units(pass.fed) - pending);
    if (pass.model->of->text.size > MAX_SHORT_TEXT && random_below(64) > 0)
        return;
    while (decided < pass.expected.count &&
           in_units(pass.expected.matches[decided].start) < pass.settled)
        decided++;
    CHECK(pass.met >= decided);
    if (pending > 0 && random_below(4) == 0) {
        size_t whole = pass.fed;

        /* Before an unfinished character, a broken one may begin a pattern byte for byte. */
        for (size_t i = 0; i < 2 && !pass.model->is_bytes; i++)
            whole -= unfinished_tail(pass.model->of->text.data, whole);

        const size_t tail = model_tail_start(pass.model, whole);
        CHECK(pending <= in_units(pass.fed) - in_units(max_size(tail, pass.offset)));
    }
}

/* Goes on with a copy of the stream. The first goes another way, which must not show. */
static void change_to_copy(void)
{
    kmpx_text_stream *const first = pass.stream;
    uint64_t count = 0;

    CHECK(kmpx_text_stream_copy(first, &pass.stream) == KMPX_OK);
    kmpx_text_stream_feed(first, pass.model->of->text.data, min_size(pass.end, 9));
    CHECK(kmpx_text_stream_tally(first, &count) == KMPX_OK);
    kmpx_text_stream_free(first);
}

static void feed_chunk(size_t size)
{
    static struct guarded area;
    const uint8_t *const text = pass.model->of->text.data;
    /* It is overwritten once it is used up, which shows any later look at it. */
    uint8_t *const chunk = (uint8_t *)guarded_copy(&area, text + pass.fed, size, random_below(2));

    kmpx_text_stream_feed(pass.stream, size > 0 ? chunk : NULL, size);
    pass.fed += size;

    /* The stream is finished before its last chunk is touched, midway, or afterwards. */
    bool is_used_up = false;
    for (size_t calls = pass.fed < pass.end || random_below(2) ? SIZE_MAX : random_below(3);
         calls > 0 && !is_used_up; calls--)
        is_used_up = ask_once();
    if (is_used_up) {
        memset(chunk, random_below(2) ? 'a' : ' ', size);
        if (random_below(8) == 0)
            change_to_copy();
        check_pending();
    }
    if (pass.fed == pass.end) {
        kmpx_text_stream_finish(pass.stream);
        while (!ask_once())
            continue;
        CHECK(kmpx_text_stream_pending(pass.stream) == 0);
    }
}

static void run_pass(size_t first_chunk, size_t max_chunk, enum asking asking)
{
    uint64_t *const counts = allocate(pass.pattern_count, sizeof *counts);

    pass.first_chunk = first_chunk;
    pass.max_chunk = max_chunk;
    pass.asking = asking;
    pass.fed = pass.offset;
    pass.met = pass.next = pass.settled = 0;
    pass.has_counted = false;
    pass.counts = counts;
    pass.unlisted = 0;

    /* A reset is allowed at any time. */
    kmpx_text_stream_reset(pass.stream);
    if (random_below(8) == 0) {
        kmpx_match match;
        size_t found = 0;

        kmpx_text_stream_feed(pass.stream, pass.model->of->text.data, pass.end);
        CHECK(kmpx_text_stream_next(pass.stream, &match, 1, &found) == KMPX_OK);
        kmpx_text_stream_reset(pass.stream);
    }
    if (pass.until < SIZE_MAX)
        kmpx_text_stream_restrict(pass.stream, pass.from - pass.offset, pass.until - pass.offset);
    feed_chunk(min_size(first_chunk, pass.end - pass.fed));
    while (pass.fed < pass.end)
        feed_chunk(
            min_size(max_chunk ? random_below(max_chunk + 1) : SIZE_MAX, pass.end - pass.fed));
    CHECK(pass.met == pass.expected.count);
    if (asking == BY_NEXT && pass.met > 0) {
        const uint64_t last_end = pass.expected.matches[pass.met - 1].end - pass.offset;

        CHECK(stream_taken_until(pass.stream) == (pass.keeps_overlaps ? 0 : last_end));
    }

    kmpx_text_stream_reset(pass.stream);
    kmpx_text_stream_collect(pass.stream, counts);
    for (size_t i = 0; i < pass.expected.count; i++) {
        uint64_t *const left = &counts[pass.expected.matches[i].pattern];

        CHECK(*left > 0 || pass.unlisted > 0);
        --*(*left > 0 ? left : &pass.unlisted);
    }
    CHECK(pass.unlisted == 0);
    for (size_t i = 0; i < pass.pattern_count; i++)
        CHECK(counts[i] == 0);
    free(counts);
}

static void run_random_pass(enum asking asking)
{
    const size_t size = pass.end - pass.offset;
    const size_t max_chunk = 1 + random_below(random_below(2) ? 8 + size / 200 : 2 * size + 1);

    run_pass(random_below(max_chunk + 1), max_chunk, asking);
}

static void check_one_buffer(const kmpx_text_matcher *matcher)
{
    static struct guarded area;
    const size_t size = pass.end;
    const uint8_t *const text = guarded_copy(&area, pass.model->of->text.data, size, true);
    bool found = false;
    kmpx_match first;
    uint64_t count = 0;

    CHECK(kmpx_text_find(matcher, size ? text : NULL, size, &found, NULL) == KMPX_OK);
    CHECK(found == (pass.expected.count > 0));
    CHECK(kmpx_text_find(matcher, text, size, &found, &first) == KMPX_OK);
    CHECK(found == (pass.expected.count > 0) && (!found || is_expected(&first, 0)));
    CHECK(kmpx_text_count(matcher, text, size, &count) == KMPX_OK && count == pass.expected.count);
}

/* Each part is searched within the whole text, and then with no more context than is promised. */
static size_t check_parts(const kmpx_text_matcher *matcher)
{
    const size_t size = pass.model->of->text.size;
    size_t total = 0;

    for (pass.from = 0; pass.from <= size; pass.from = pass.until) {
        pass.until = pass.from + random_below(size + 2);
        pass.expected = model_text_matches(pass.model, pass.from, pass.until);
        total += pass.expected.count;
        pass.offset = 0;
        pass.end = size;
        run_random_pass(BY_NEXT);
        run_random_pass((enum asking)random_below(BY_ANY + 1));

        /* Characters are counted from the stream's start, so that must not cut one. */
        pass.offset = excess(pass.from, MAX_CHARACTER_SIZE);
        while (pass.offset > 0 && in_units(pass.offset + 1) == 0)
            pass.offset--;
        pass.end = min_size(size, pass.until + kmpx_text_matcher_reach(matcher));
        run_random_pass((enum asking)random_below(BY_ANY + 1));
        free(pass.expected.matches);
    }
    return total;
}

size_t check_text_case(const struct text_case *of, const kmpx_text_matcher *matcher)
{
    static struct text_model model;
    const size_t size = of->text.size;

    open_text_model(&model, of);
    pass = (struct pass){&model,
                         .pattern_count = matcher->pattern_count,
                         .keeps_overlaps = matcher->strategy.overlaps == OVERLAPS_KEPT,
                         .expected = model_text_matches(&model, 0, SIZE_MAX),
                         .end = size,
                         .until = SIZE_MAX};
    describe_case = describe_pass;
    CHECK(kmpx_text_stream_open(matcher, &pass.stream) == KMPX_OK);

    check_one_buffer(matcher);
    for (size_t split = 0; size <= MAX_SHORT_TEXT && split < size; split++) {
        run_pass(split, 0, BY_NEXT);
        run_pass(split, 0, (enum asking)(BY_COUNT + random_below(BY_ANY)));
    }
    run_pass(size, 0, BY_NEXT);
    run_pass(0, 1 + size / 1000, BY_NEXT);
    for (enum asking asking = BY_NEXT; asking <= BY_ANY; asking++)
        run_random_pass(asking);

    const size_t count = pass.expected.count;
    free(pass.expected.matches);
    const size_t in_parts = check_parts(matcher);
    CHECK(in_parts == count || model.drops_overlaps);

    kmpx_text_stream_free(pass.stream);
    close_text_model(&model);
    describe_case = NULL;
    return count;
}
