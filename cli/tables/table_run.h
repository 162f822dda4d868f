/* What the table commands share: their options, and the way from a command line to a string. */
#ifndef CLI_TABLES_TABLE_RUN_H
#define CLI_TABLES_TABLE_RUN_H

#include "commands/command.h"
#include "commands/shared_options.h"
#include "tables/array.h"

enum table_option_id {
    TABLE_OPTION_INPUT,
    TABLE_OPTION_ENCODING,
    TABLE_OPTION_RAW,
    TABLE_OPTION_JSON,
    TABLE_OPTION_LIST, /* --chain or --all. */
    TABLE_OPTION_STYLE
};

struct table_settings {
    const char *path;
    struct encoding encoding;
    bool is_raw, is_json, wants_list, has_style;
    size_t style; /* The index of a choice. */
    struct operands operands;
};

extern const struct option_group table_option_group;
extern const char *const table_usages[];

/* As parse_invocation(). */
bool parse_table_settings(const struct invocation *invocation, struct table_settings *settings,
                          enum status *status);

/*
 * Loads the string, which is the operand at `position` if there is one, and the last. A failure has
 * been reported. Either way the caller frees the string.
 */
bool load_table_string(struct symbols *string, const struct table_settings *settings,
                       size_t position, const char *name);

/* Prints what a command has to say about a string. A failure has been reported. */
typedef bool table_printer(struct writer *out, const struct symbols *string,
                           const struct table_settings *settings);

/* For a command whose only operand is the string. */
enum status print_table_of_string(struct writer *out, const struct table_settings *settings,
                                  table_printer *print);

/* The same, from the command line on. */
enum status run_table(const struct invocation *invocation, table_printer *print);

/* Prints the array and frees its numbers. Returns false if they are null. */
bool deliver_array(struct writer *out, struct array array, const struct symbols *string,
                   const struct table_settings *settings);

#endif
