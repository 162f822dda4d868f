#include "find/search.h"

static enum status run_count(const struct invocation *invocation)
{
    return run_search(invocation, REPORT_COUNT);
}

static const struct example examples[] = {
    {"How often a word occurs in each file, in any case", "kmpx count -i error *.log"},
    {"A total for each word", "kmpx count --per-pattern -e TODO -e FIXME *.c"},
    {"Without overlaps: this prints 2, not 3", "printf aaaa | kmpx count --no-overlap aa"},
    {0},
};

const struct command count_command = {
    .name = "count",
    .summary = "Count the occurrences of a pattern",
    .usages = search_usages,
    .description = "Prints how many times PATTERN occurs, overlaps included: one number, or PATH:N "
                   "for each of several files. It reads what find does: directories, compressed "
                   "files, text in any encoding, and with no PATH, or with -, standard input. It "
                   "takes the options of find, and ignores those that only change how a match is "
                   "shown.",
    .option_groups = search_option_groups,
    .examples = examples,
    .run = run_count,
};
