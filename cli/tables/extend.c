#include "tables/load_symbols.h"
#include "tables/table_run.h"
#include "tables/tables.h"

#include <kmpx.h>
#include <stdlib.h>

static bool load_extend_pattern(struct symbols *pattern, const struct table_settings *settings)
{
    if (settings->operands.count == 0) {
        report_error("extend", "needs a pattern; see 'kmpx extend --help'");
        return false;
    }

    const struct symbols_origin origin = {
        .name = "pattern",
        .text = settings->operands.items[0],
        .is_raw = settings->is_raw,
        .keeps_ends = true,
        .limit = KMPX_MAX_TABLE_SIZE,
    };
    if (!load_symbols(pattern, &origin))
        return false;
    if (pattern->count == 0)
        report_error("pattern", "is empty; a pattern needs at least one byte");
    return pattern->count > 0;
}

/* No match in ASCII text passes a pattern's first other character, so the pattern is cut there. */
static void keep_ascii_start(struct symbols *pattern)
{
    uint8_t *const bytes = (uint8_t *)pattern->wide;
    size_t count = 0;

    for (; count < pattern->count && pattern->wide[count] <= INT8_MAX; count++)
        bytes[count] = (uint8_t)pattern->wide[count];
    *pattern = (struct symbols){.bytes = bytes, .count = count, .name = pattern->name};
}

static bool print_extend(struct writer *out, struct symbols *pattern, const struct symbols *text,
                         const struct table_settings *settings)
{
    /* The pattern takes the text's width, because the text may be huge. */
    if (text->wide && !symbols_widen(pattern))
        return false;
    if (!text->wide && pattern->wide)
        keep_ascii_start(pattern);

    uint32_t *const z = make_z(pattern);
    const struct array array = {"extend", LAYOUT_SYMBOLS, z ? make_extend(pattern, z, text) : NULL,
                                text->count};
    free(z);
    return deliver_array(out, array, text, settings);
}

static enum status run_extend(const struct invocation *invocation)
{
    struct table_settings settings;
    struct symbols pattern = {0}, text = {0};
    enum status status = STATUS_OK;

    if (!parse_table_settings(invocation, &settings, &status))
        return status;

    const bool is_printed = load_extend_pattern(&pattern, &settings) &&
                            load_table_string(&text, &settings, 1, "text") &&
                            print_extend(invocation->out, &pattern, &text, &settings);
    symbols_free(&pattern);
    symbols_free(&text);
    return is_printed ? STATUS_OK : STATUS_ERROR;
}

static const struct example examples[] = {
    {"How much of ana each suffix starts with: this prints 0 3 0 3 0 1", "kmpx extend ana banana"},
    {"With the text in a file", "kmpx extend GATTACA --input dna.txt"},
    {0},
};

const struct command extend_command = {
    .name = "extend",
    .summary = "Print how far a pattern matches at each place (extended KMP)",
    .usages =
        (const char *const[]){"[OPTIONS] PATTERN TEXT", "[OPTIONS] PATTERN [--input FILE]", NULL},
    .description = "Prints, for each suffix of TEXT, the length of its longest common prefix with "
                   "PATTERN. An entry equal to the pattern's length is an occurrence. With no TEXT "
                   "it reads standard input.",
    .option_groups = (const struct option_group *const[]){&table_option_group, NULL},
    .examples = examples,
    .run = run_extend,
};
