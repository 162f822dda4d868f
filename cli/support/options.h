/* Options declared as data, so that the parser and the help cannot disagree. */
#ifndef CLI_SUPPORT_OPTIONS_H
#define CLI_SUPPORT_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum argument_kind {
    ARGUMENT_NONE,
    ARGUMENT_TEXT,
    ARGUMENT_NUMBER,
    ARGUMENT_CHOICE,
    ARGUMENT_FILE
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): tables give the fields in this order.
struct option_spec {
    const char *name; /* The long form, without its dashes. */
    char letter;      /* The short form, or 0. */
    int id;           /* What the handler knows the option by. */
    enum argument_kind kind;
    const char *argument;       /* The argument's name in the help. */
    uint64_t max;               /* The limit of a number, or 0 for none. */
    const char *const *choices; /* Ends with null. */
    const char *help;
    char old_letter;           /* Another short form of a switch, or 0. */
    bool is_argument_optional; /* A text, given only after =. Without one, the text is null. */
    bool takes_bare_number;    /* -5 stands for this option with the argument 5. */
    bool takes_short_choice;   /* The start of a choice will do, if it fits no other. */
    /* An abbreviation that fits another option too means that one: it was released first, or it is
     * one that GNU grep has. */
    bool yields_short_names;
};

/* A section of the help, which several commands may share. `options` ends with a null name. */
struct option_group {
    const char *title;
    const struct option_spec *options;
};

struct option_value {
    const char *text; /* The argument as it was typed. */
    uint64_t number;  /* The value of a number, or the index of a choice. */
};

/* Stores one checked option. To refuse it, reports why and returns false. */
typedef bool option_handler(void *settings, int id, struct option_value value);

struct operands {
    char **items;
    size_t count;
};

enum parse_result { PARSE_OK, PARSE_HELP, PARSE_FAILED };

/* --help, which the parser adds to every command, with -h unless that is taken. */
const struct option_spec *help_option_for(const struct option_group *const *groups);

/*
 * Parses a command's arguments; argv[0] is its name, and `groups` ends with null. Options may
 * follow operands unless `is_posix`, and `--` ends them. The operands are gathered inside argv. A
 * failure has been reported.
 */
enum parse_result parse_options(const struct option_group *const *groups, int argc, char **argv,
                                bool is_posix, option_handler *handle, void *settings,
                                struct operands *operands);

#endif
