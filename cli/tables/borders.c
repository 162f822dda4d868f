#include "learn/style.h"
#include "tables/table_run.h"
#include "tables/tables.h"

#include <kmpx.h>

static uint32_t *(*const style_makers[STYLE_COUNT])(const struct symbols *) = {
    [STYLE_BORDERS] = make_borders, [STYLE_NEXT] = make_next,        [STYLE_NEXTVAL] = make_nextval,
    [STYLE_NEXT0] = make_next,      [STYLE_NEXTVAL0] = make_nextval,
};

static bool print_borders(struct writer *out, const struct symbols *string,
                          const struct table_settings *settings)
{
    struct array array = {.name = "chain", .layout = LAYOUT_LIST};

    if (settings->wants_list) {
        array.numbers = make_border_list(string, kmpx_border_chain, &array.count);
    } else {
        const enum style style = (enum style)settings->style;

        array.name = style_names[style];
        array.layout = first_index(style) == 1 ? LAYOUT_SYMBOLS_FROM_ONE : LAYOUT_SYMBOLS_LESS_ONE;
        if (style == STYLE_BORDERS)
            array.layout = LAYOUT_SYMBOLS;
        array.numbers = style_makers[style](string);
        array.count = string->count;
    }
    return deliver_array(out, array, string, settings);
}

static enum status run_borders(const struct invocation *invocation)
{
    struct table_settings settings;
    enum status status = STATUS_OK;

    if (!parse_table_settings(invocation, &settings, &status))
        return status;
    if (settings.wants_list && settings.has_style) {
        report_error("--chain", "cannot go with --style, which is for the table of every prefix");
        return STATUS_ERROR;
    }
    return print_table_of_string(invocation->out, &settings, print_borders);
}

static const struct option_spec options[] = {
    {"chain", 0, TABLE_OPTION_LIST, .help = "Every border of the whole string, longest first"},
    {"style", 0, TABLE_OPTION_STYLE, ARGUMENT_CHOICE, "STYLE", .choices = style_names,
     .help = "The table, as a textbook prints it"},
    {0},
};

static const struct example examples[] = {
    {"The prefix function: this prints 0 0 1 2 0 1", "kmpx borders ababca"},
    {"Every border of the whole: this prints 4 1", "kmpx borders --chain abcabca"},
    {"Knuth's strong table: this prints 0 1 0 1 3 0", "kmpx borders --style nextval ababca"},
    {"From -1: this prints -1 0 0 1 2 0", "kmpx borders --style next0 ababca"},
    {0},
};

const struct command borders_command = {
    .name = "borders",
    .summary = "Print the border array (prefix function) of a string",
    .usages = table_usages,
    .description = "Prints the length of the longest border of each prefix of STRING. A border is "
                   "a proper prefix that is also a suffix. The styles next and nextval are the "
                   "tables of textbooks that count from 1; next0 and nextval0 count from 0, and "
                   "start at -1. With no STRING it reads standard input.",
    .option_groups =
        (const struct option_group *const[]){&(const struct option_group){"Table", options},
                                             &table_option_group, NULL},
    .examples = examples,
    .run = run_borders,
};
