#include "tables/period_report.h"
#include "tables/table_run.h"
#include "tables/tables.h"

#include <kmpx.h>

static bool print_periods(struct writer *out, const struct symbols *string,
                          const struct table_settings *settings)
{
    size_t period = 0;

    if (settings->wants_list) {
        struct array array = {.name = "periods", .layout = LAYOUT_LIST};
        array.numbers = make_border_list(string, kmpx_periods, &array.count);
        return deliver_array(out, array, string, settings);
    }
    if (!find_shortest_period(string, &period))
        return false;
    print_period(out, string, period, settings->is_json);
    return true;
}

static enum status run_period(const struct invocation *invocation)
{
    return run_table(invocation, print_periods);
}

static const struct option_spec options[] = {
    {"all", 0, TABLE_OPTION_LIST, .help = "Every period, ascending, the length included"},
    {0},
};

static const struct example examples[] = {
    {"The unit that a string repeats", "kmpx period tictactictactic"},
    {"Every period: this prints 2 4 5", "kmpx period --all ababa"},
    {0},
};

const struct command period_command = {
    .name = "period",
    .summary = "Print the shortest period of a string, or all of them",
    .usages = table_usages,
    .description = "Prints the shortest period of STRING: the least shift that lays it on itself. "
                   "The string is then its unit, repeated, and a remainder that begins the unit "
                   "again. With no STRING it reads standard input.",
    .option_groups =
        (const struct option_group *const[]){&(const struct option_group){"Table", options},
                                             &table_option_group, NULL},
    .examples = examples,
    .run = run_period,
};
