/* The time is linear: the counted steps stay within a constant of the text and the patterns. */
#include "support/check.h"
#include "text/base/string_table.h"
#include "text/matcher.h"

#include <stdio.h>

enum { TEXT_SIZE = 120000, MANY = 200, MAX_STEPS_PER_BYTE = 40 };

uint64_t kmpx_work;

static struct strings patterns;
static struct buffer text;

struct search {
    unsigned flags;
    size_t chunk_size; /* Or 0 for one chunk. */
    uint64_t from, until;
    bool lists;
};

static void put_times(struct buffer *out, const char *string, size_t times)
{
    for (size_t i = 0; i < times; i++)
        put_string(out, string);
}

/* Drops the patterns. Returns how many units the text has. */
static size_t begin(const char *unit)
{
    const size_t units = TEXT_SIZE / strlen(unit);

    strings_free(&patterns);
    text.size = 0;
    put_times(&text, unit, units);
    return units;
}

static void add_repeated(const char *unit, size_t times, const char *last)
{
    put_times(&patterns.bytes, unit, times);
    put_string(&patterns.bytes, last);
    strings_end_one(&patterns);
}

/* Patterns of nine letters, each written in either way. */
static void add_variants(const char *one, const char *other)
{
    for (size_t i = 0; i < MANY; i++) {
        for (size_t bit = 0; bit < 9; bit++)
            put_string(&patterns.bytes, i >> bit & 1 ? one : other);
        strings_end_one(&patterns);
    }
}

static uint64_t use_up(kmpx_text_stream *stream, bool lists)
{
    uint64_t count = 0;
    kmpx_match match;

    if (!lists)
        CHECK(kmpx_text_stream_tally(stream, &count) == KMPX_OK);
    for (size_t found = lists; found > 0; count += found)
        CHECK(kmpx_text_stream_next(stream, &match, 1, &found) == KMPX_OK);
    return count;
}

/* Checks the work, and returns the count of matches. */
static uint64_t count_in_linear_time(struct search search)
{
    static kmpx_bytes list[MANY + 1];
    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;
    const size_t step = search.chunk_size ? search.chunk_size : text.size;
    uint64_t count = 0;

    CHECK(patterns.count <= COUNT_OF(list) && !strings_failed(&patterns) && !text.failed);
    for (size_t i = 0; i < patterns.count; i++)
        list[i] = strings_at(&patterns, i);
    CHECK(kmpx_text_compile(list, patterns.count, search.flags, &matcher) == KMPX_OK);
    CHECK(kmpx_text_stream_open(matcher, &stream) == KMPX_OK);

    kmpx_work = 0;
    if (search.until > 0)
        kmpx_text_stream_restrict(stream, search.from, search.until);
    for (size_t at = 0; at < text.size; at += step) {
        kmpx_text_stream_feed(stream, text.data + at, min_size(step, text.size - at));
        count += use_up(stream, search.lists);
    }
    kmpx_text_stream_finish(stream);
    count += use_up(stream, search.lists);

    /* A restricted search pays for its range and the longest pattern, not for the text. */
    const uint64_t bytes = search.until > 0
                               ? search.until - search.from + matcher->spellings.longest + MANY
                               : text.size;
    const uint64_t limit = MAX_STEPS_PER_BYTE * bytes + (search.lists ? 4 * count : 0);
    if (kmpx_work > limit)
        printf("%.1f steps a byte with flags %#x\n", (double)kmpx_work / (double)bytes,
               search.flags);
    CHECK(kmpx_work > 0 && kmpx_work <= limit);
    kmpx_text_stream_free(stream);
    kmpx_text_matcher_free(matcher);
    return count;
}

/* In one chunk, and in tiny ones. */
static void expect_count(unsigned flags, bool lists, uint64_t expected)
{
    CHECK(count_in_linear_time((struct search){flags, .lists = lists}) == expected);
    CHECK(count_in_linear_time((struct search){flags, 3, .lists = lists}) == expected);
}

static void nested_words(void)
{
    begin("a");
    for (size_t i = 1; i <= MANY; i++)
        add_repeated("a", i, "");
    expect_count(KMPX_TEXT_WORDS, true, 0);
    expect_count(KMPX_TEXT_WORDS_CJK | KMPX_NON_OVERLAPPING, true, 0);

    const size_t units = begin("a ");
    for (size_t i = 0; i < MANY; i++)
        add_repeated("a ", i, "a");
    expect_count(KMPX_TEXT_WORDS, false, MANY * units - MANY * (MANY - 1) / 2);
    expect_count(KMPX_TEXT_WORDS | KMPX_NON_OVERLAPPING, true, units / MANY);
    expect_count(KMPX_TEXT_WORDS | KMPX_LEFTMOST_FIRST, true, units);
}

static void canonically_equal_patterns(void)
{
    const size_t units = begin("\u00e9");

    add_variants("\u00e9", "e\u0301");
    expect_count(KMPX_TEXT_NORMAL_FORMS | KMPX_TEXT_WORDS, true, 0);
    expect_count(KMPX_TEXT_NORMAL_FORMS, false, MANY * (units - 8));
}

static void nested_forms(void)
{
    begin("e\u0301");
    for (size_t i = 1; i <= MANY; i++)
        add_repeated("\u00e9", i, "e");
    expect_count(KMPX_TEXT_NORMAL_FORMS, true, 0);
    expect_count(KMPX_TEXT_NORMAL_FORMS | KMPX_NON_OVERLAPPING, true, 0);

    const size_t units = begin("e\u0301");
    for (size_t i = 1; i <= MANY; i++)
        add_repeated("\u00e9", i, "");
    expect_count(KMPX_TEXT_NORMAL_FORMS, false, MANY * units - MANY * (MANY - 1) / 2);
    expect_count(KMPX_TEXT_NORMAL_FORMS | KMPX_LEFTMOST_FIRST, true, units);
}

/* In text without joiners, one accented pattern does not make the others' matches be listed. */
static void one_accent_costs_little(void)
{
    for (unsigned flags = 0; flags <= KMPX_NON_OVERLAPPING; flags++) {
        const struct search search = {.flags = flags | KMPX_TEXT_NORMAL_FORMS};

        begin("a");
        for (size_t i = 1; i <= 8; i++)
            add_repeated("a", i, "");

        const uint64_t count = count_in_linear_time(search);
        const uint64_t work_without = kmpx_work;
        add_repeated("\u00e9", 1, "");
        CHECK(count_in_linear_time(search) == count);
        /* The look for joiners is a step for each byte. */
        CHECK(kmpx_work < work_without + 3 * TEXT_SIZE / 2);
    }
}

/* Each of the core's choices fails, and has hidden a shorter match. */
static void going_back_at_every_match(void)
{
    enum { FLAGS = KMPX_TEXT_NORMAL_FORMS | KMPX_NON_OVERLAPPING };
    const size_t units = begin("te\u0302\u0301");

    add_repeated("t\u00ea", 1, "");
    add_repeated("t", 1, "");
    expect_count(FLAGS, true, units);
    expect_count(FLAGS, false, units);
    expect_count(FLAGS | KMPX_TEXT_IGNORE_CASE, true, units);
}

static void case_variants(void)
{
    static const char *const twins[][2] = {{"a", "A"}, {"k", "\u212a"}, {"\u044f", "\u042f"}};

    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        const size_t units = begin(twins[i][1]);

        add_variants(twins[i][0], twins[i][1]);
        expect_count(KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS, true, 0);
        expect_count(KMPX_TEXT_IGNORE_CASE, false, MANY * (units - 8));
    }
}

/* Wide patterns cannot be marked, so the matcher must own up to nesting for the caller to refuse.
 */
static void wide_case_variants_are_deeply_nested(void)
{
    enum { COUNT = MAX_LISTED_NESTING + 1, UNITS = 5 };
    uint8_t units[COUNT][2 * UNITS];
    kmpx_bytes list[COUNT];
    bool are_wide[COUNT];

    for (size_t i = 0; i < COUNT; i++) {
        for (size_t unit = 0; unit < UNITS; unit++) {
            units[i][2 * unit] = i >> unit & 1 ? 'a' : 'A';
            units[i][2 * unit + 1] = 4;
        }
        list[i] = (kmpx_bytes){units[i], sizeof units[i]};
        are_wide[i] = true;
    }
    for (size_t count = COUNT - 1; count <= COUNT; count++) {
        kmpx_text_matcher *matcher = NULL;

        CHECK(compile_text(list, count, KMPX_TEXT_BYTES | KMPX_TEXT_IGNORE_CASE,
                           &(struct spelling_extras){.are_wide = are_wide}, &matcher) == KMPX_OK);
        CHECK(checks_each_match(&matcher->strategy));
        CHECK(matcher->strategy.is_deeply_nested == (count == COUNT));
        kmpx_text_matcher_free(matcher);
    }
}

static void small_range(void)
{
    static const unsigned flags[] = {0, KMPX_TEXT_IGNORE_CASE, KMPX_TEXT_WORDS_CJK};
    static const char *const letters[] = {"a", "\u044f", "\u4e2d"};

    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        const struct search search = {flags[i], .from = 600, .until = 601};

        begin(letters[i]);
        for (size_t length = 1; length <= MANY; length++)
            add_repeated(letters[i], length, "");
        CHECK(count_in_linear_time(search) == MANY);
        add_repeated(letters[i], 20000, "");
        CHECK(count_in_linear_time(search) == MANY + 1);
    }
}

/* What is pending is copied and counted once, not once for each chunk or match. */
static void long_pattern_in_tiny_chunks(void)
{
    enum { LENGTH = 10000, FLAGS = KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_CHARACTER_OFFSETS };
    const size_t units = begin("\u023a ");

    add_repeated("\u2c65 ", LENGTH - 1, "\u2c65");
    expect_count(FLAGS, true, units - LENGTH + 1);
    expect_count(FLAGS | KMPX_TEXT_WORDS, true, units - LENGTH + 1);
    expect_count(FLAGS | KMPX_TEXT_WORDS | KMPX_NON_OVERLAPPING, true, units / LENGTH);
}

static void dense_anchors(void)
{
    for (size_t gap = 0; gap < 200; gap += 1 + gap) {
        struct buffer unit = {0};

        put_times(&unit, "\u042f", 20);
        put_times(&unit, ".", gap);
        put_byte(&unit, '\0');
        CHECK(!unit.failed);
        begin((const char *)unit.data);
        add_repeated("\u044f", 1000, "!");
        expect_count(KMPX_TEXT_IGNORE_CASE, true, 0);
        buffer_free(&unit);
    }
}

/* However far away the second match is, finding the first reads little beyond it. */
static void find_stops_at_its_match(void)
{
    static const unsigned flags[] = {0, KMPX_TEXT_WORDS, KMPX_TEXT_IGNORE_CASE};
    static const kmpx_bytes list[] = {{"\u044f", 2}, {"aaa", 3}};

    begin(" ");
    put_times(&text, " ", 16 << 20);
    CHECK(!text.failed);
    memcpy(text.data + 100, list[0].data, list[0].size);
    for (size_t i = 0; i < 2 * COUNT_OF(flags); i++) {
        kmpx_text_matcher *matcher = NULL;
        kmpx_match first;
        bool found = false;

        CHECK(kmpx_text_compile(list, 1 + i % 2, flags[i / 2], &matcher) == KMPX_OK);
        kmpx_work = 0;
        CHECK(kmpx_text_find(matcher, text.data, text.size, &found, &first) == KMPX_OK);
        CHECK(found && first.start == 100);
        CHECK(kmpx_text_find(matcher, text.data, text.size, &found, NULL) == KMPX_OK && found);
        CHECK(kmpx_work < 50000);
        kmpx_text_matcher_free(matcher);
    }
}

/* The first match is given without a search as far as the long pattern could have reached. */
static void a_long_pattern_does_not_delay_a_match(void)
{
    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;
    kmpx_match first;
    size_t found = 0;

    begin("a ");
    add_repeated("a", 1, "");
    add_repeated("b", TEXT_SIZE, "");
    CHECK(kmpx_text_compile((kmpx_bytes[]){strings_at(&patterns, 0), strings_at(&patterns, 1)}, 2,
                            KMPX_TEXT_WORDS, &matcher) == KMPX_OK);
    CHECK(kmpx_text_stream_open(matcher, &stream) == KMPX_OK);
    kmpx_work = 0;
    kmpx_text_stream_feed(stream, text.data, text.size);
    CHECK(kmpx_text_stream_next(stream, &first, 1, &found) == KMPX_OK);
    CHECK(found == 1 && first.start == 0 && kmpx_work < TEXT_SIZE / 10);
    kmpx_text_stream_free(stream);
    kmpx_text_matcher_free(matcher);
}

/* The words are chosen to crowd the start of one table, as by someone who had learnt its key. */
static void prepared_list(void)
{
    enum { COUNT = 4000, CROWDING = 16 };
    struct string_table known;
    size_t most = 0;

    begin("a");
    add_variants("a", "b");
    CHECK(string_table_build(&known, &patterns, NULL));
    strings_free(&patterns);
    for (uint64_t number = 0; patterns.count < COUNT; number++) {
        const kmpx_bytes word = {&number, sizeof number};

        if ((uint32_t)string_table_hash(&known, word) < UINT32_MAX / CROWDING) {
            strings_add(&patterns, word);
            strings_add(&patterns, word);
        }
    }
    string_table_free(&known);

    kmpx_work = 0;
    CHECK(strings_most_repeats(&patterns, &most) && most == 2);
    CHECK(strings_merge_equal(&patterns) && patterns.count == COUNT / 2);
    CHECK(kmpx_work >= 2 * COUNT && kmpx_work < 4 * COUNT);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(nested_words),
        TEST(canonically_equal_patterns),
        TEST(case_variants),
        TEST(wide_case_variants_are_deeply_nested),
        TEST(small_range),
        TEST(long_pattern_in_tiny_chunks),
        TEST(dense_anchors),
        TEST(find_stops_at_its_match),
        TEST(prepared_list),
        TEST(nested_forms),
        TEST(one_accent_costs_little),
        TEST(going_back_at_every_match),
        TEST(a_long_pattern_does_not_delay_a_match),
    };

    return run_tests(tests, COUNT_OF(tests));
}
