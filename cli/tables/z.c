#include "tables/table_run.h"
#include "tables/tables.h"

static bool print_z(struct writer *out, const struct symbols *string,
                    const struct table_settings *settings)
{
    const struct array array = {"z", LAYOUT_SYMBOLS, make_z(string), string->count};

    return deliver_array(out, array, string, settings);
}

static enum status run_z(const struct invocation *invocation)
{
    return run_table(invocation, print_z);
}

static const struct example examples[] = {
    {"The Z array: this prints 6 1 0 3 1 0", "kmpx z aabaab"},
    {"Of a file's bytes, for a program", "kmpx z --raw --json --input data.bin"},
    {0},
};

const struct command z_command = {
    .name = "z",
    .summary = "Print the Z array of a string",
    .usages = table_usages,
    .description = "Prints, for each suffix of STRING, the length of its longest common prefix "
                   "with the whole string. The first entry is the string's length. With no STRING "
                   "it reads standard input.",
    .option_groups = (const struct option_group *const[]){&table_option_group, NULL},
    .examples = examples,
    .run = run_z,
};
