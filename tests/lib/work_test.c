/* Linear time, shown by counting the library's steps on hostile input. */
#include <stdio.h>
#include <stdlib.h>

#include "matcher.h"
#include "support/check.h"
#include "support/hostile.h"
#include "support/oracle.h"

uint64_t kmpx_work;

enum { TEXT_SIZE = 1 << 18, LONGEST_PATTERN = 1 << 16 };

/* One bound for every pattern length. A quadratic search needs hundreds at the longest. */
enum { STEPS_PER_BYTE = 12 };

static void check_work(size_t bytes)
{
    if (kmpx_work > (uint64_t)STEPS_PER_BYTE * bytes)
        printf("%.1f steps for each byte: ", (double)kmpx_work / (double)bytes);
    CHECK(kmpx_work > 0 && kmpx_work <= (uint64_t)STEPS_PER_BYTE * bytes);
    kmpx_work = 0;
}

/* A capacity of 0 counts. */
static uint64_t stream_through(const kmpx_matcher *matcher, const uint8_t *text, size_t chunk,
                               size_t capacity)
{
    kmpx_stream *stream;
    kmpx_match matches[64];
    uint64_t count = 0;
    CHECK(kmpx_stream_open(matcher, &stream) == KMPX_OK);
    for (size_t at = 0; at < TEXT_SIZE; at += chunk) {
        kmpx_stream_feed(stream, text + at, min_size(chunk, TEXT_SIZE - at));
        for (size_t found = capacity; found > 0; count += found)
            found = kmpx_stream_next(stream, matches, capacity);
        count += kmpx_stream_count(stream);
    }
    kmpx_stream_finish(stream);
    count += kmpx_stream_count(stream);
    kmpx_stream_free(stream);
    return count;
}

static void check_searches(const struct problem *problem, size_t size)
{
    kmpx_matcher *const matcher = compile_problem(problem);
    kmpx_work = 0;
    const uint64_t count = kmpx_count(matcher, problem->text, TEXT_SIZE);
    check_work(TEXT_SIZE);
    CHECK(kmpx_find(matcher, problem->text, TEXT_SIZE, NULL) == (count > 0));
    check_work(TEXT_SIZE);

    const size_t chunks[] = {7, 500, 1500, size + size / 2, TEXT_SIZE};
    const size_t capacities[] = {0, 1, 64};
    for (size_t i = 0; i < COUNT_OF(chunks); i++)
        for (size_t j = 0; j < COUNT_OF(capacities); j++) {
            CHECK(stream_through(matcher, problem->text, chunks[i], capacities[j]) == count);
            /* Resuming costs a constant, which a capacity of 1 pays for every match. */
            check_work(TEXT_SIZE + (capacities[j] == 1 ? 32 * (size_t)count : 0));
        }
    kmpx_matcher_free(matcher);
}

static void one_pattern_is_linear(void)
{
    static const size_t sizes[] = {16, 1000, LONGEST_PATTERN};
    static uint8_t pattern[LONGEST_PATTERN], text[TEXT_SIZE];
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (size_t s = 0; s < COUNT_OF(sizes); s++) {
            const kmpx_bytes bytes = {pattern, sizes[s]};
            make_hostile(family, pattern, sizes[s], text, TEXT_SIZE);
            (void)kmpx_memmem(text, TEXT_SIZE, pattern, sizes[s]);
            check_work(TEXT_SIZE);
            (void)kmpx_memrmem(text, TEXT_SIZE, pattern, sizes[s]);
            check_work(TEXT_SIZE);
            check_searches(&(struct problem){&bytes, 1, 0, text, TEXT_SIZE}, sizes[s]);
            shuffle_case(text, TEXT_SIZE);
            check_searches(&(struct problem){&bytes, 1, FLAG_COMBINATIONS - 1, text, TEXT_SIZE},
                           sizes[s]);
        }
}

static bool count_down(const kmpx_match *match, void *count)
{
    (void)match;
    --*(uint64_t *)count;
    return true;
}

/* A glance has no budget, so it must cost a constant for each start, whatever the pattern. */
static void short_texts_are_linear(void)
{
    static const size_t sizes[] = {3, 16, VEC_SIZE};
    uint8_t pattern[VEC_SIZE], text[GLANCE_STARTS];
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (size_t s = 0; s < COUNT_OF(sizes); s++)
            for (unsigned flags = 0; flags < FLAG_COMBINATIONS; flags++) {
                const kmpx_bytes bytes = {pattern, sizes[s]};
                make_hostile(family, pattern, sizes[s], text, sizeof text);
                kmpx_matcher *const matcher =
                    compile_problem(&(struct problem){&bytes, 1, flags, text, sizeof text});
                kmpx_work = 0;
                uint64_t count = kmpx_count(matcher, text, sizeof text);
                check_work(sizeof text / 4);
                CHECK(kmpx_for_each(matcher, text, sizeof text, count_down, &count) && count == 0);
                check_work(sizeof text / 4);
                kmpx_matcher_free(matcher);
            }
}

/* Runs that are too short for a long pattern are passed with one look at each. */
static void short_runs_are_hopped_over(void)
{
    enum { SIZE = 1000 };
    static uint8_t pattern[SIZE], text[TEXT_SIZE];
    memset(pattern, 'a', SIZE);
    kmpx_matcher *matcher;
    CHECK(kmpx_compile(pattern, SIZE, 0, &matcher) == KMPX_OK);
    for (size_t first_break = 0; first_break < SIZE; first_break += 333) {
        memset(text, 'a', TEXT_SIZE);
        for (size_t i = first_break; i < TEXT_SIZE; i += SIZE)
            text[i] = 'b';
        kmpx_work = 0;
        CHECK(kmpx_count(matcher, text, TEXT_SIZE) == 0);
        CHECK(kmpx_work < TEXT_SIZE / VEC_SIZE);
    }
    kmpx_matcher_free(matcher);
}

/* A long batch that meets a dense stretch is cut short, and what it probed beyond that is lost. */
static void changes_of_density_are_linear(void)
{
    static const size_t sizes[] = {5, 40, 3000};
    static uint8_t pattern[3000], text[TEXT_SIZE];
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        const kmpx_bytes bytes = {pattern, sizes[s]};
        fill_random(pattern, sizes[s], "abcd", 4);
        memset(text, 'x', TEXT_SIZE);
        for (size_t at = 0; at + sizes[s] <= TEXT_SIZE; at += sizes[s] + 30)
            if (at % (TEXT_SIZE / 2) > TEXT_SIZE / 4)
                memcpy(text + at, pattern, sizes[s]);
        check_searches(&(struct problem){&bytes, 1, 0, text, TEXT_SIZE}, sizes[s]);
    }
}

static void memrmem_starts_at_the_end(void)
{
    enum { DISTANCE = 12000 };
    static uint8_t pattern[200], text[16 * TEXT_SIZE];
    memset(pattern, 'a', sizeof pattern);
    memset(text, 'a', sizeof text - DISTANCE);
    for (size_t size = 2; size <= sizeof pattern; size *= 10) {
        kmpx_work = 0;
        CHECK(kmpx_memrmem(text, sizeof text, pattern, size) ==
              text + sizeof text - DISTANCE - size);
        check_work(DISTANCE);
    }
}

/* The filter must come back after a hostile stretch, or the rest would go byte by byte. */
static void the_filter_returns(void)
{
    static uint8_t pattern[200], text[TEXT_SIZE];
    memset(pattern, 'a', sizeof pattern);
    kmpx_matcher *matcher;
    CHECK(kmpx_compile(pattern, sizeof pattern, 0, &matcher) == KMPX_OK);
    fill_random(text, TEXT_SIZE, "ab", 2);
    memset(text, 'a', 5000);
    text[5000] = 'b';
    kmpx_stream *stream;
    CHECK(kmpx_stream_open(matcher, &stream) == KMPX_OK);
    kmpx_stream_feed(stream, text, TEXT_SIZE);
    CHECK(kmpx_stream_count(stream) == 5000 - sizeof pattern + 1);
    CHECK(stream->single.automaton_until > 0 && stream->single.automaton_until < 20000);
    /* A penalty leaves the shortest batch, and only a filter that runs lengthens it. */
    CHECK(stream->single.tuning.batch_vectors > FIRST_BATCH_VECTORS);
    kmpx_stream_free(stream);
    kmpx_matcher_free(matcher);
}

enum hostile_set { NESTED_RUNS, SHORT_AND_LONG, SUFFIXES, PREFIXES, HOSTILE_SET_COUNT };

/* Pieces of one string, chosen to nest deeply or to keep leftmost-longest undecided for long. */
static size_t make_hostile_set(enum hostile_set kind, const uint8_t *string, size_t size,
                               kmpx_bytes *patterns, size_t max_count)
{
    const size_t count = kind == SHORT_AND_LONG ? 3 : max_count;
    for (size_t i = 0; i < count; i++) {
        const size_t length = kind == NESTED_RUNS ? i + 1 : 1 + (size - 1) * i / (count - 1);
        patterns[i] = (kmpx_bytes){string + (kind == SUFFIXES ? size - length : 0), length};
    }
    if (kind == SHORT_AND_LONG)
        patterns[1] = (kmpx_bytes){"b", 1};
    return count;
}

static void check_hostile_set(const struct problem *problem, enum trie_choice trie)
{
    size_t total = 0;
    for (size_t i = 0; i < problem->pattern_count; i++)
        total += problem->patterns[i].size;
    kmpx_work = 0;
    kmpx_matcher *matcher;
    CHECK(kmpx_compile_set_as(problem->patterns, problem->pattern_count, problem->flags,
                              (struct set_choices){1 << 20, BEST_FILTER, trie},
                              &matcher) == KMPX_OK);
    check_work(total);

    const uint64_t count = kmpx_count(matcher, problem->text, TEXT_SIZE);
    check_work(TEXT_SIZE);
    for (size_t chunk = 7; chunk <= 700; chunk *= 100) {
        CHECK(stream_through(matcher, problem->text, chunk, 0) == count);
        check_work(TEXT_SIZE);
    }
    /* Each of these searches starts afresh, and has learned nothing from the one before. */
    for (size_t at = 0; at < TEXT_SIZE; at += 256)
        (void)kmpx_count(matcher, problem->text + at, 256);
    check_work(TEXT_SIZE);
    for (size_t capacity = 1; capacity <= 64 && count <= 4 * TEXT_SIZE; capacity *= 64) {
        CHECK(stream_through(matcher, problem->text, TEXT_SIZE, capacity) == count);
        check_work(TEXT_SIZE + (size_t)count * (capacity == 1 ? 16 : 1));
    }
    kmpx_matcher_free(matcher);
}

static void sets_are_linear(void)
{
    static uint8_t string[8000], text[TEXT_SIZE];
    kmpx_bytes patterns[100];
    for (size_t turn = 0; turn < 2 * FAMILY_COUNT; turn++) {
        /* Runners hand the longer patterns to the automaton, and search the shorter again. */
        const size_t size = turn % 2 == 0 ? sizeof string : 200;
        make_hostile((enum family)(turn / 2), string, size, text, TEXT_SIZE);
        for (enum hostile_set kind = 0; kind < HOSTILE_SET_COUNT; kind++) {
            const size_t count = make_hostile_set(kind, string, size, patterns, COUNT_OF(patterns));
            for (unsigned flags = 0; flags <= KMPX_NON_OVERLAPPING; flags++)
                check_hostile_set(&(struct problem){patterns, count, flags, text, TEXT_SIZE},
                                  random_below(2) ? PREFER_LEAPS : PREFER_CELLS);
        }
    }
}

/* The text is a run of one unit, begun inside it. So the patterns, which are runs of that unit too,
 * occur all along it but never on a unit, until a lost byte halfway puts the text in step. */
static void misaligned_matches_are_linear(void)
{
    static uint8_t string[8000], text[TEXT_SIZE];
    kmpx_bytes patterns[100];
    for (unsigned turn = 0; turn < 4; turn++) {
        const unsigned flags =
            (turn & KMPX_NON_OVERLAPPING) | (turn < 2 ? KMPX_UNITS_16 : KMPX_UNITS_32);
        const size_t unit = unit_size_of(flags);
        for (size_t i = 0; i < sizeof string; i++)
            string[i] = i % unit == 0 ? 'b' : 'a';
        for (size_t i = 0; i < TEXT_SIZE; i++)
            text[i] = (i + (i < TEXT_SIZE / 2)) % unit == 0 ? 'b' : 'a';
        for (size_t i = 0; i < COUNT_OF(patterns); i++)
            patterns[i] = (kmpx_bytes){string, i == 0 ? sizeof string : i * unit};
        for (size_t i = 0; i < COUNT_OF(patterns); i += 49)
            check_searches(&(struct problem){patterns + i, 1, flags, text, TEXT_SIZE},
                           patterns[i].size);
        const struct problem set = {patterns, COUNT_OF(patterns), flags, text, TEXT_SIZE};
        check_hostile_set(&set, turn % 3 == 0 ? PREFER_LEAPS : PREFER_CELLS);

        /* The buckets drop them by the vector, so there is less than a step for each. */
        kmpx_matcher *matcher;
        CHECK(kmpx_compile_set_as(patterns, COUNT_OF(patterns), flags,
                                  (struct set_choices){1 << 20, PREFER_BUCKETS, BEST_TRIE},
                                  &matcher) == KMPX_OK);
        kmpx_work = 0;
        CHECK(kmpx_count(matcher, text, TEXT_SIZE / 2) == 0);
        CHECK(kmpx_work < TEXT_SIZE / 2 / unit);
        kmpx_matcher_free(matcher);
    }
}

static bool stop_at_once(const kmpx_match *match, void *first)
{
    *(kmpx_match *)first = *match;
    return false;
}

/* The only match is near the start, so a search that waits to fill a batch reads the whole text. */
static void a_callback_that_stops_ends_the_search_of_a_set(void)
{
    static uint8_t text[16 * TEXT_SIZE];
    const kmpx_bytes patterns[] = {{"needle", 6}, {"pin", 3}};
    memset(text, '.', sizeof text);
    memcpy(text + 100, patterns[1].data, patterns[1].size);
    for (unsigned flags = 0; flags < FLAG_COMBINATIONS; flags++) {
        kmpx_matcher *const matcher =
            compile_problem(&(struct problem){patterns, COUNT_OF(patterns), flags, NULL, 0});
        kmpx_match first = {0};
        kmpx_work = 0;
        CHECK(!kmpx_for_each(matcher, text, sizeof text, stop_at_once, &first));
        CHECK(first.start == 100 && first.end == 103 && first.pattern == 1);
        CHECK(kmpx_work <= 2 * BLOCK_SIZE);
        kmpx_matcher_free(matcher);
    }
}

static void the_first_match_of_a_set_costs_its_distance(void)
{
    static uint8_t text[TEXT_SIZE];
    const kmpx_bytes patterns[] = {{"needle", 6}, {"pin", 3}};
    for (unsigned flags = 0; flags < FLAG_COMBINATIONS; flags++) {
        kmpx_matcher *const matcher =
            compile_problem(&(struct problem){patterns, COUNT_OF(patterns), flags, NULL, 0});
        for (size_t distance = 1; distance < TEXT_SIZE / 2; distance *= 3) {
            memset(text, '.', distance);
            for (size_t at = distance; at + patterns[1].size <= TEXT_SIZE; at += patterns[1].size)
                memcpy(text + at, patterns[1].data, patterns[1].size);
            kmpx_match first = {0};
            kmpx_work = 0;
            CHECK(kmpx_find(matcher, text, TEXT_SIZE, &first) && first.start == distance);
            CHECK(kmpx_work <= 2 * (VEC_SIZE + distance));
        }
        kmpx_matcher_free(matcher);
    }
}

/* The trie takes a step for each byte. Planning the filter anew for each size would take more. */
static void patterns_of_many_sizes_are_planned_cheaply(void)
{
    enum { COUNT = 300, TOTAL = COUNT * (COUNT + 1) / 2 };
    static uint8_t bytes[TOTAL];
    kmpx_bytes patterns[COUNT];
    fill_random(bytes, TOTAL, "abcdefghijklmnop", 16);
    for (size_t i = 0, at = 0; i < COUNT; at += ++i)
        patterns[i] = (kmpx_bytes){bytes + at, i + 1};
    kmpx_work = 0;
    kmpx_matcher *const matcher = compile_problem(&(struct problem){patterns, COUNT, 0, NULL, 0});
    /* Failure links take about two steps more for each byte. */
    CHECK(kmpx_work < 3 * TOTAL);
    kmpx_matcher_free(matcher);
}

/* Each byte leaves nearly the whole pattern held back. */
static void the_replacer_is_linear(void)
{
    static uint8_t pattern[LONGEST_PATTERN], text[TEXT_SIZE];
    const kmpx_bytes bytes = {pattern, sizeof pattern};
    make_hostile(ODD_BYTE_LAST, pattern, sizeof pattern, text, TEXT_SIZE);
    kmpx_matcher *const matcher =
        compile_problem(&(struct problem){&bytes, 1, KMPX_NON_OVERLAPPING, NULL, 0});
    kmpx_replacer *replacer;
    CHECK(kmpx_replacer_open(matcher, &bytes, 1, &replacer) == KMPX_OK);
    size_t passed = 0;
    kmpx_work = 0;
    for (size_t at = 0; at < TEXT_SIZE; at++) {
        kmpx_replacer_feed(replacer, text + at, 1);
        for (kmpx_piece piece; kmpx_replacer_next(replacer, &piece);)
            passed += piece.bytes.size;
    }
    CHECK(passed == TEXT_SIZE - (sizeof pattern - 1));
    check_work(TEXT_SIZE);
    kmpx_replacer_free(replacer);
    kmpx_matcher_free(matcher);
}

static void tables_are_linear(void)
{
    static uint8_t pattern[LONGEST_PATTERN], text[TEXT_SIZE];
    static uint32_t z[LONGEST_PATTERN], table[2 * TEXT_SIZE];
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        make_hostile(family, pattern, sizeof pattern, text, TEXT_SIZE);
        kmpx_work = 0;
        CHECK(kmpx_borders(text, TEXT_SIZE, table) == KMPX_OK);
        CHECK(kmpx_palindromes(text, TEXT_SIZE, table) == KMPX_OK);
        CHECK(kmpx_z(pattern, sizeof pattern, z) == KMPX_OK);
        CHECK(kmpx_extend(pattern, sizeof pattern, z, text, TEXT_SIZE, table) == KMPX_OK);
        check_work(TEXT_SIZE);
    }
}

int main(void)
{
    static const struct test tests[] = {
        TEST(one_pattern_is_linear),
        TEST(the_filter_returns),
        TEST(short_texts_are_linear),
        TEST(short_runs_are_hopped_over),
        TEST(changes_of_density_are_linear),
        TEST(sets_are_linear),
        TEST(misaligned_matches_are_linear),
        TEST(the_replacer_is_linear),
        TEST(tables_are_linear),
        TEST(memrmem_starts_at_the_end),
        TEST(a_callback_that_stops_ends_the_search_of_a_set),
        TEST(the_first_match_of_a_set_costs_its_distance),
        TEST(patterns_of_many_sizes_are_planned_cheaply),
    };
    return run_tests(tests, COUNT_OF(tests));
}
