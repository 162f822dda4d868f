/* Sets, in any layout and behind any filter. */
#include "matcher.h"
#include "problem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct supply supply = open_supply(data, size);
    const size_t rows = take_byte(&supply);
    const struct set_choices choices = {
        rows * rows, (enum filter_choice)(take_byte(&supply) % (SPLIT_FILTER + 1)),
        (enum trie_choice)(rows % (PREFER_CELLS + 1))};
    const struct problem problem =
        take_problem(&supply, (struct limits){MAX_FUZZED_PATTERNS, 40, 5000});
    kmpx_matcher *matcher;
    CHECK(kmpx_compile_set_as(problem.patterns, problem.pattern_count, problem.flags, choices,
                              &matcher) == KMPX_OK);
    check_matcher(matcher, &problem, RANDOM_CHUNKS);
    kmpx_matcher_free(matcher);
    return 0;
}
