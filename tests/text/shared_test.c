/* What text/shared.h tells of a matcher does not depend on how the matcher searches. */
#include "support/check.h"
#include "text/shared.h"

static bool is_string(kmpx_bytes bytes, const char *string)
{
    return are_equal_bytes(bytes, (kmpx_bytes){string, strlen(string)});
}

static void spellings_have_no_marks(void)
{
    enum { MANY = MAX_LISTED_NESTING + 1 };
    kmpx_bytes patterns[MANY];

    for (size_t i = 0; i < MANY; i++)
        patterns[i] = (kmpx_bytes){"\u00c9", 2};
    for (size_t count = 1; count <= MANY; count += MANY - 1) {
        kmpx_text_matcher *matcher = NULL;

        CHECK(
            kmpx_text_compile(patterns, count,
                              KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS_CJK | KMPX_TEXT_NORMAL_FORMS,
                              &matcher) == KMPX_OK);
        CHECK(matcher_spellings(matcher)->count == 2 * count);
        CHECK(is_string(strings_at(matcher_spellings(matcher), 0), "\u00e9"));
        CHECK(is_string(strings_at(matcher_spellings(matcher), 1), "e\u0301"));
        CHECK(kmpx_count(matcher_of_spellings(matcher), "aE\u0301", 4) == count);
        CHECK(matcher_nests_deeply(matcher) == (count == MANY));
        CHECK(matcher_flags(matcher) & KMPX_TEXT_WORDS);
        CHECK(matcher_folds_beyond_ascii(matcher) && !matcher_drops_overlaps(matcher));
        CHECK(matcher_broken_limit(matcher) == NO_WIDE_LIMIT);
        kmpx_text_matcher_free(matcher);
    }
}

static void a_lexicon_folds_text_as_its_spellings(void)
{
    static const char pattern[] = "A\u042f\u212a\u023a\u4e2d\U00010400\xed\xa0\x80";
    static const char folded[] = "a\u044fk\u2c65\u4e2d\U00010428\xed\xa0\x80";
    const kmpx_bytes text = {pattern, sizeof pattern - 1};

    for (int folds = 0; folds < 2; folds++) {
        struct lexicon *const lexicon = lexicon_create(&text, 1, folds ? KMPX_TEXT_IGNORE_CASE : 0U,
                                                       &(struct spelling_extras){0});
        struct buffer out = {0};

        CHECK(lexicon && lexicon_spellings(lexicon)->count == 1);
        CHECK(is_string(strings_at(lexicon_spellings(lexicon), 0), folds ? folded : pattern));
        lexicon_put_folded(lexicon, &out, text);
        CHECK(is_string(contents(&out), folds ? folded : pattern));
        buffer_free(&out);
        lexicon_free(lexicon);
    }
}

int main(void)
{
    static const struct test tests[] = {TEST(spellings_have_no_marks),
                                        TEST(a_lexicon_folds_text_as_its_spellings)};

    return run_tests(tests, COUNT_OF(tests));
}
