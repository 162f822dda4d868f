#include "tables/table_run.h"
#include "tables/tables.h"

static bool print_palindromes(struct writer *out, const struct symbols *string,
                              const struct table_settings *settings)
{
    const struct array array = {"palindromes", LAYOUT_CENTRES, make_palindromes(string),
                                count_centres(string)};

    return deliver_array(out, array, string, settings);
}

static enum status run_palindromes(const struct invocation *invocation)
{
    return run_table(invocation, print_palindromes);
}

static const struct example examples[] = {
    {"Letters and gaps in turn: this prints 1 0 1 0 5 0 1 0 1", "kmpx palindromes level"},
    {"The longest in a file",
     "kmpx palindromes --input dna.txt | tr ' ' '\\n' | sort -n | tail -1"},
    {0},
};

const struct command palindromes_command = {
    .name = "palindromes",
    .summary = "Print the longest palindrome at each centre of a string",
    .usages = table_usages,
    .description = "Prints the length of the longest palindrome around each of the 2n-1 centres of "
                   "STRING, by Manacher's algorithm. The centres are the characters and the gaps "
                   "between them, in turn. With no STRING it reads standard input.",
    .option_groups = (const struct option_group *const[]){&table_option_group, NULL},
    .examples = examples,
    .run = run_palindromes,
};
