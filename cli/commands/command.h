/* The commands, declared as data from which their help is made. */
#ifndef CLI_COMMANDS_COMMAND_H
#define CLI_COMMANDS_COMMAND_H

#include "support/error.h"
#include "support/options.h"
#include "support/writer.h"

/* In the order of the help. The command NAME is `NAME_command`, defined in NAME.c. */
#define FOR_EACH_COMMAND(X) \
    X(find)                 \
    X(count)                \
    X(grep)                 \
    X(replace)              \
    X(locate)               \
    X(borders)              \
    X(period)               \
    X(z)                    \
    X(extend)               \
    X(palindromes)          \
    X(judge)                \
    X(explain)              \
    X(help)

struct example {
    const char *purpose;
    const char *line;
};

struct invocation {
    const struct command *command;
    int argc;
    char **argv; /* argv[0] is the command's name. */
    struct writer *out;
    bool is_fgrep; /* The program was run through a link named fgrep or kmpx-fgrep. */
};

/* Each list ends with a null entry. */
struct command {
    const char *name;
    const char *summary;
    const char *const *usages; /* What may follow the name. */
    const char *description;
    const struct option_group *const *option_groups;
    const struct example *examples;
    enum status (*run)(const struct invocation *invocation);
};

#define DECLARE_COMMAND(name) extern const struct command name##_command;
FOR_EACH_COMMAND(DECLARE_COMMAND)
#undef DECLARE_COMMAND

/* Ends with null. */
extern const struct command *const commands[];

/* Null if there is none. */
const struct command *command_named(const char *name);

/*
 * Passes each option to `handle`, and gathers the operands. Returns false if the command is over,
 * with `*status`: the arguments were wrong, or they asked for help.
 */
bool parse_invocation(const struct invocation *invocation, option_handler *handle, void *settings,
                      struct operands *operands, enum status *status);

/* Appends what --version prints. */
void put_version(struct buffer *out);

/* Runs the command that main()'s arguments name. The caller closes `out`. */
enum status run_command_line(int argc, char **argv, struct writer *out);

#endif
