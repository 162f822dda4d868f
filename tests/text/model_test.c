/* The text library gives the model's answers, under every flag and by every strategy. */
#include "support/check.h"
#include "text/anchors.h"
#include "text/matcher.h"
#include "text_cases.h"
#include "text_oracle.h"

#include <utf8proc.h>

/* The strategies that have had a case with matches. */
static struct {
    bool methods[FOLD_EVERYTHING + 1][EDGES_MARKED + 1][OVERLAPS_DROPPED_BY_STREAM + 1];
    bool checks_wide_case[2], reorders[2], is_deeply_nested[2];
} reached;

static void check(const struct text_case *of)
{
    kmpx_text_matcher *matcher = NULL;

    CHECK(compile_case(of, &matcher) == KMPX_OK);
    if (check_text_case(of, matcher) > 0) {
        const struct strategy *const strategy = &matcher->strategy;

        reached.methods[strategy->fold][strategy->edges][strategy->overlaps] = true;
        reached.checks_wide_case[strategy->checks_wide_case] = true;
        reached.reorders[strategy->reorders] = true;
        reached.is_deeply_nested[strategy->is_deeply_nested] = true;
    }
    kmpx_text_matcher_free(matcher);
}

static void every_flag_at_every_split(void)
{
    memset(&reached, 0, sizeof reached);
    for (size_t i = 0; i < 3 * FLAG_COMBINATIONS; i++)
        check(make_text_case(random_below, flag_combination(i % FLAG_COMBINATIONS),
                             random_below(48)));

    for (enum fold_method fold = FOLD_NOTHING; fold <= FOLD_EVERYTHING; fold++) {
        /* Without marks, only a great many patterns fold everything. They have their own test. */
        if (fold != FOLD_EVERYTHING) {
            CHECK(reached.methods[fold][EDGES_IGNORED][OVERLAPS_KEPT]);
            CHECK(reached.methods[fold][EDGES_IGNORED][OVERLAPS_DROPPED_BY_CORE]);
            CHECK(reached.methods[fold][EDGES_CHECKED][OVERLAPS_KEPT]);
            CHECK(reached.methods[fold][EDGES_CHECKED][OVERLAPS_DROPPED_BY_STREAM]);
        }
        if (fold != FOLD_NEAR_ANCHORS) {
            CHECK(reached.methods[fold][EDGES_MARKED][OVERLAPS_KEPT]);
            CHECK(reached.methods[fold][EDGES_MARKED][OVERLAPS_DROPPED_BY_CORE]);
        }
    }
    CHECK(reached.methods[FOLD_NOTHING][EDGES_IGNORED][OVERLAPS_DROPPED_BY_STREAM]);
    for (size_t i = 0; i < 2; i++)
        CHECK(reached.checks_wide_case[i] && reached.reorders[i] && reached.is_deeply_nested[i]);
}

static void long_texts(void)
{
    for (size_t i = 0; i < 256; i++) {
        /* Half are sure to fold, which is what cuts a text into pieces and skips some. */
        const unsigned flags = flag_combination(random_below(FLAG_COMBINATIONS));

        check(make_text_case(random_below,
                             i % 2 ? flags
                                   : (flags | KMPX_TEXT_IGNORE_CASE) & ~(unsigned)KMPX_TEXT_BYTES,
                             i % 64 == 0 ? 70000 : random_below(2000)));
    }
}

/* The patterns that are added never match, so the model need not know of them. */
static void too_many_patterns_for_anchors(void)
{
    enum { COUNT = MAX_ANCHORED_SPELLINGS + MAX_CASE_PATTERNS };
    static kmpx_bytes patterns[COUNT];
    static uint8_t fillers[COUNT][5];
    size_t unmarked = 0;

    for (size_t round = 0; round < 64; round++) {
        const unsigned flags = flag_combination(round) | KMPX_TEXT_IGNORE_CASE;
        struct text_case of = *make_text_case(random_below, flags, random_below(300));
        kmpx_text_matcher *matcher = NULL;

        of.has_aliases = false;
        for (size_t i = 0; i < COUNT; i++) {
            memcpy(fillers[i], "\u044e", 2);
            for (size_t digit = 0; digit < 3; digit++)
                fillers[i][2 + digit] = (uint8_t)('0' + (i >> 4 * digit & 15));
            patterns[i] = i < of.count ? of.patterns[i] : (kmpx_bytes){fillers[i], 5};
        }
        CHECK(kmpx_text_compile(patterns, COUNT, flags, &matcher) == KMPX_OK);
        CHECK(matcher->strategy.fold == FOLD_EVERYTHING);
        unmarked += check_text_case(&of, matcher) > 0 && matcher->strategy.edges != EDGES_MARKED;
        kmpx_text_matcher_free(matcher);
    }
    CHECK(unmarked > 16);
}

static uint64_t count_in(const char *pattern, unsigned flags, const char *text)
{
    kmpx_text_matcher *matcher = NULL;
    uint64_t count = 0;

    CHECK(kmpx_text_compile(&(kmpx_bytes){pattern, strlen(pattern)}, 1, flags, &matcher) ==
          KMPX_OK);
    CHECK(kmpx_text_count(matcher, text, strlen(text), &count) == KMPX_OK);
    kmpx_text_matcher_free(matcher);
    return count;
}

/* These do not rest on the model. */
static void known_answers(void)
{
    CHECK(count_in("Python", KMPX_TEXT_WORDS, "\u7528Python\u5904") == 0);
    CHECK(count_in("Python", KMPX_TEXT_WORDS_CJK, "\u7528Python\u5904 Pythons") == 1);
    CHECK(count_in("a", KMPX_TEXT_WORDS_CJK, "\u3005a\uff76 \u3400a\uf900 \uac00a") == 2);
    CHECK(count_in("e", KMPX_TEXT_WORDS,
                   "e\u0301 e_ e1 \xff"
                   "e\xc3") == 1);
    CHECK(count_in("ks", KMPX_TEXT_IGNORE_CASE, "\u212a\u017f KS") == 2);
    CHECK(count_in("\u00df", KMPX_TEXT_IGNORE_CASE, "ss SS \u1e9e") == 1);
    CHECK(count_in("i", KMPX_TEXT_IGNORE_CASE, "\u0130\u0131I") == 1);
    CHECK(count_in("\u00e9", KMPX_TEXT_NORMAL_FORMS, "e\u0301 \u00e9 e") == 2);
    CHECK(count_in("J\u030c", KMPX_TEXT_NORMAL_FORMS | KMPX_TEXT_IGNORE_CASE, "\u01f0") == 1);
    CHECK(count_in("\uac00\u11a7", KMPX_TEXT_NORMAL_FORMS, "\uac00 \u1100\u1161\u11a7") == 1);
    CHECK(count_in("\na\n", KMPX_TEXT_CRLF, "\r\na\r\n") == 1);
}

static void other_forms_match_whole_characters(void)
{
    enum { FORMS = KMPX_TEXT_NORMAL_FORMS };

    CHECK(count_in("\ud558", FORMS, "\u1112\u1161\u11ab \u1112\u1161\u1112\u1161") == 2);
    CHECK(count_in("\u1112\u1161", FORMS, "\u1112\u1161\u11ab \ud558\u11ab \ud55c") == 1);
    CHECK(count_in("T\u00ca", FORMS | KMPX_TEXT_IGNORE_CASE, "te\u0302\u0301 te\u0302") == 1);
    CHECK(count_in("t\u00ea", FORMS, "t\u00ea\u0301") == 1);
    CHECK(count_in("\u0301\u00e9", FORMS, "e\u0301e\u0301") == 0);
    CHECK(count_in("\u0301\u00e9", FORMS, "\u0301e\u0301\n\u0301e\u0301") == 2);
    /* A vowel sign that composes with nothing is a character of its own, in either form. */
    CHECK(count_in("\u09df", FORMS, "\u09af\u09bc\u09c7") == 1);
}

/* In Unicode's own decompositions, every part but the first joins the one before it. */
static void every_decomposition_is_one_character(void)
{
    for (int32_t code_point = 0x80; code_point < 0x20000; code_point++) {
        utf8proc_int32_t parts[8], composed[8];
        const utf8proc_ssize_t count =
            utf8proc_decompose_char(code_point, parts, 8, UTF8PROC_DECOMPOSE, NULL);

        if (count < 2)
            continue;
        memcpy(composed, parts, (size_t)count * sizeof *parts);
        if (utf8proc_normalize_utf32(composed, count, UTF8PROC_COMPOSE | UTF8PROC_STABLE) > 1)
            continue;
        for (utf8proc_ssize_t i = 1; i < count; i++)
            CHECK(joins_previous(parts[i - 1], parts[i]));
    }
}

/* So many patterns end together that joins are marked, among given forms and derived ones. */
static void nested_forms_at_every_split(void)
{
    static const char *const letters[] = {"\u00e9", "\u0301", "\ud558", "\u11ab", "\u304c"};
    static const char *const others[] = {"e\u0301", "\u0344", "\u1112\u1161", "\uac00",
                                         "\u304b\u3099"};
    size_t marked = 0;

    for (size_t round = 0; round < 200; round++) {
        const unsigned flags = flag_combination(random_below(FLAG_COMBINATIONS));
        struct text_case of = {
            .flags = (flags | KMPX_TEXT_NORMAL_FORMS) & ~(unsigned)KMPX_TEXT_BYTES, .count = 40};
        const size_t rows[] = {random_below(COUNT_OF(letters)), random_below(COUNT_OF(letters))};
        struct strings strings = {0};
        kmpx_text_matcher *matcher = NULL;

        /* The last string is the text. */
        for (size_t i = 0; i <= of.count; i++) {
            for (size_t left = i < of.count ? 1 + i / 36 : 9; left > 0; left--)
                put_string(&strings.bytes,
                           (random_below(2) ? letters : others)[rows[random_below(3) / 2]]);
            strings_end_one(&strings);
        }
        CHECK(!strings_failed(&strings));
        for (size_t i = 0; i < of.count; i++)
            of.patterns[i] = strings_at(&strings, i);
        of.text = strings_at(&strings, of.count);
        CHECK(compile_case(&of, &matcher) == KMPX_OK);
        marked += check_text_case(&of, matcher) > 0 && matcher->view.marks_joins;
        kmpx_text_matcher_free(matcher);
        strings_free(&strings);
    }
    CHECK(marked > 40);
}

/* Matches are dense enough to be counted unchecked, and joiners lie at all distances apart. */
static void dense_forms_with_some_joiners(void)
{
    static const char *const words[] = {"a",      "k",       "\u212a",  "\u00e9",      "e\u0301",
                                        "e",      "k\u00e9", "\u00e9k", "\u00e9a",     "ke\u0301",
                                        "\u00c9", "\ud558",  "ak",      "\u0301\u00e9"};
    static const char *const plain[] = {"a", "a", "k", "\u212a", "e", "\u00e9", "\ud558"};
    static const char *const joined[] = {"\u0301", "e\u0301\u0301", "e\u0301k\u0301",
                                         "\u1112\u1161\u11ab"};
    static const unsigned flags[] = {0, KMPX_NON_OVERLAPPING, KMPX_TEXT_IGNORE_CASE,
                                     KMPX_NON_OVERLAPPING | KMPX_TEXT_IGNORE_CASE,
                                     KMPX_NON_OVERLAPPING | KMPX_TEXT_CHARACTER_OFFSETS};

    for (size_t round = 0; round < 300; round++) {
        struct text_case of = {.flags = flags[round % COUNT_OF(flags)] | KMPX_TEXT_NORMAL_FORMS,
                               .count = 7};
        const size_t size = round % 4 == 0 ? 3000 : 40;
        const size_t spacing = 2 + random_below(size);
        struct buffer text = {0};

        for (size_t i = 0; i < of.count; i++) {
            const char *const word = words[i == 0 ? 0 : random_below(COUNT_OF(words))];

            of.patterns[i] = (kmpx_bytes){word, strlen(word)};
        }
        while (text.size < size && !text.failed)
            put_string(&text, random_below(spacing) ? plain[random_below(COUNT_OF(plain))]
                                                    : joined[random_below(COUNT_OF(joined))]);
        CHECK(!text.failed);
        of.text = contents(&text);
        check(&of);
        buffer_free(&text);
    }
}

/* The text is long enough for the quick look that goes by lead bytes. */
static void every_joiner_is_seen(void)
{
    for (int32_t code_point = 0x80; code_point < 0x110000; code_point++) {
        const utf8proc_property_t *const property = utf8proc_get_property(code_point);
        uint8_t text[80] = {0};

        if (property->combining_class == 0 && property->category != UTF8PROC_CATEGORY_MC &&
            property->category != UTF8PROC_CATEGORY_MN && !joins_previous(0x1100, code_point) &&
            !joins_previous(0x1161, code_point))
            continue;
        utf8proc_encode_char(code_point, text + 63);
        CHECK(joiner_free_prefix(text, sizeof text) == 63);
        CHECK(joiner_free_prefix(text, 64) == 63);
    }
}

/* Each letter with case finds its other case, whichever strategy that letter alone leads to. */
static void every_letter_finds_its_twin(void)
{
    for (int32_t letter = 0x80; letter < 0x20000; letter++) {
        const int32_t lower = utf8proc_tolower(letter), upper = utf8proc_toupper(letter);
        uint8_t pattern[5] = {0}, text[5] = {0};

        if ((lower == letter && upper == letter) || letter == 0x130 || letter == 0x131)
            continue;
        utf8proc_encode_char(letter, pattern);
        utf8proc_encode_char(lower != letter ? lower : upper, text);
        CHECK(count_in((const char *)pattern, KMPX_TEXT_IGNORE_CASE, (const char *)text) == 1);
    }
}

/* kmpx_text_find() cuts its buffer into chunks, and one of these matches lies across each cut. */
static void find_at_any_distance(void)
{
    enum { FLAGS = KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS };
    static const uint8_t word[] = {0xd0, 0xaf, 'K'};
    static uint8_t text[17000];
    kmpx_text_matcher *matcher = NULL;

    CHECK(kmpx_text_compile(&(kmpx_bytes){"\u044fk", 3}, 1, FLAGS, &matcher) == KMPX_OK);
    for (size_t start = 0; start + sizeof word <= sizeof text; start++) {
        kmpx_match first;
        bool found = false;

        memset(text, ' ', sizeof text);
        memcpy(text + start, word, sizeof word);
        CHECK(kmpx_text_find(matcher, text, sizeof text, &found, &first) == KMPX_OK);
        CHECK(found && first.start == start && first.end == start + sizeof word);
    }
    kmpx_text_matcher_free(matcher);
}

static kmpx_status refusal(kmpx_bytes pattern, unsigned flags)
{
    kmpx_text_matcher placeholder, *matcher = &placeholder;
    const kmpx_status status = kmpx_text_compile(&pattern, 1, flags, &matcher);

    CHECK(matcher == NULL);
    return status;
}

static void bad_arguments(void)
{
    static const char *const not_utf8[] = {"\x80", "a\xc3", "\xc0\xaf", "\xed\xa0", "\xff"};
    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;

    for (size_t i = 0; i < COUNT_OF(not_utf8); i++)
        CHECK(refusal((kmpx_bytes){not_utf8[i], strlen(not_utf8[i])}, 0) == KMPX_INVALID_ARGUMENT);
    CHECK(refusal((kmpx_bytes){"", 0}, 0) == KMPX_EMPTY_PATTERN);
    CHECK(refusal((kmpx_bytes){NULL, 1}, 0) == KMPX_INVALID_ARGUMENT);
    CHECK(refusal((kmpx_bytes){"a", 1}, 0x80) == KMPX_INVALID_ARGUMENT);
    CHECK(refusal((kmpx_bytes){"abcd", 4}, KMPX_UNITS_16) == KMPX_INVALID_ARGUMENT);
    CHECK(refusal((kmpx_bytes){"abcd", 4}, KMPX_UNITS_32) == KMPX_INVALID_ARGUMENT);
    CHECK(refusal((kmpx_bytes){"a", KMPX_MAX_PATTERN_BYTES + 1}, 0) == KMPX_TOO_LARGE);
    CHECK(kmpx_text_compile(NULL, 1, 0, &matcher) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_text_compile(NULL, 0, 0, NULL) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_text_stream_open(NULL, &stream) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_text_stream_copy(NULL, &stream) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_text_stream_copy(NULL, NULL) == KMPX_INVALID_ARGUMENT);
    kmpx_text_matcher_free(NULL);
    kmpx_text_stream_free(NULL);
}

static void folding_stops_until_a_reset(void)
{
    static const char text[] = "\u042fa \u044fA";
    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;

    CHECK(kmpx_text_compile(&(kmpx_bytes){"\u044fa", 3}, 1, KMPX_TEXT_IGNORE_CASE, &matcher) ==
          KMPX_OK);
    CHECK(kmpx_text_stream_open(matcher, &stream) == KMPX_OK);
    stream_stop_folding(stream);
    for (uint64_t expected = 1, count = 0; expected <= 2; expected++) {
        kmpx_text_stream_restrict(stream, 0, 100);
        kmpx_text_stream_feed(stream, text, strlen(text));
        CHECK(kmpx_text_stream_count(stream, &count) == KMPX_OK && count == expected);
        kmpx_text_stream_reset(stream);
    }
    kmpx_text_stream_free(stream);
    kmpx_text_matcher_free(matcher);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(known_answers),
        TEST(other_forms_match_whole_characters),
        TEST(every_decomposition_is_one_character),
        TEST(nested_forms_at_every_split),
        TEST(dense_forms_with_some_joiners),
        TEST(every_joiner_is_seen),
        TEST(bad_arguments),
        TEST(find_at_any_distance),
        TEST(every_flag_at_every_split),
        TEST(long_texts),
        TEST(too_many_patterns_for_anchors),
        TEST(every_letter_finds_its_twin),
        TEST(folding_stops_until_a_reset),
    };

    return run_tests(tests, COUNT_OF(tests));
}
