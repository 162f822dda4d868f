#include "tables/table_run.h"

#include "tables/load_symbols.h"

#include <kmpx.h>
#include <stdlib.h>

static const struct option_spec table_options[] = {
    {"input", 0, TABLE_OPTION_INPUT, ARGUMENT_FILE, "FILE",
     .help = "Read FILE, less a byte-order mark and one final line end"},
    ENCODING_OPTION(TABLE_OPTION_ENCODING),
    {"raw", 0, TABLE_OPTION_RAW, .help = "Work on bytes, not on characters"},
    {"json", 0, TABLE_OPTION_JSON, .help = "Print one JSON object"},
    {0},
};

const struct option_group table_option_group = {"Input and output", table_options};

const char *const table_usages[] = {"[OPTIONS] STRING", "[OPTIONS] [--input FILE]", NULL};

static bool apply_option(void *context, int id, struct option_value value)
{
    struct table_settings *const settings = context;

    switch ((enum table_option_id)id) {
    case TABLE_OPTION_INPUT:
        if (settings->path) {
            report_error("--input", "may be given only once");
            return false;
        }
        settings->path = value.text;
        break;
    case TABLE_OPTION_ENCODING:
        return parse_encoding(&settings->encoding, value.text);
    case TABLE_OPTION_RAW:
        settings->is_raw = true;
        break;
    case TABLE_OPTION_JSON:
        settings->is_json = true;
        break;
    case TABLE_OPTION_LIST:
        settings->wants_list = true;
        break;
    case TABLE_OPTION_STYLE:
        settings->has_style = true;
        settings->style = (size_t)value.number;
        break;
    }
    return true;
}

bool parse_table_settings(const struct invocation *invocation, struct table_settings *settings,
                          enum status *status)
{
    *settings = (struct table_settings){0};
    return parse_invocation(invocation, apply_option, settings, &settings->operands, status);
}

bool load_table_string(struct symbols *string, const struct table_settings *settings,
                       size_t position, const char *name)
{
    const struct operands *const operands = &settings->operands;
    const struct symbols_origin origin = {
        .name = name,
        .text = operands->count > position ? operands->items[position] : NULL,
        .path = settings->path,
        .encoding = settings->encoding,
        .is_raw = settings->is_raw,
        .limit = KMPX_MAX_TABLE_SIZE,
    };

    *string = (struct symbols){0};
    if (operands->count > position + 1) {
        report_error(operands->items[position + 1],
                     "unexpected operand; quote a %s that has spaces, or give a file with --input",
                     name);
        return false;
    }
    if (origin.text && origin.path) {
        report_error("--input", "the %s is already given as an operand", name);
        return false;
    }
    return load_symbols(string, &origin);
}

enum status print_table_of_string(struct writer *out, const struct table_settings *settings,
                                  table_printer *print)
{
    struct symbols string;
    const bool is_printed =
        load_table_string(&string, settings, 0, "string") && print(out, &string, settings);

    symbols_free(&string);
    return is_printed ? STATUS_OK : STATUS_ERROR;
}

enum status run_table(const struct invocation *invocation, table_printer *print)
{
    struct table_settings settings;
    enum status status = STATUS_OK;

    if (!parse_table_settings(invocation, &settings, &status))
        return status;
    return print_table_of_string(invocation->out, &settings, print);
}

bool deliver_array(struct writer *out, struct array array, const struct symbols *string,
                   const struct table_settings *settings)
{
    if (!array.numbers)
        return false;
    print_array(out, &array, string, settings->is_json);
    free(array.numbers);
    return true;
}
