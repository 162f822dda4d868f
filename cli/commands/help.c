#include "commands/suggest.h"
#include "commands/usage.h"

static enum status run_help(const struct invocation *invocation)
{
    struct operands operands;
    enum status status = STATUS_OK;

    if (!parse_invocation(invocation, NULL, NULL, &operands, &status))
        return status;
    if (operands.count == 0) {
        put_overview(&invocation->out->buffer);
        return STATUS_OK;
    }
    if (operands.count > 1) {
        report_error(operands.items[1], "unexpected operand; help takes one command");
        return STATUS_ERROR;
    }

    const struct command *const command = command_named(operands.items[0]);
    if (!command) {
        report_unknown_command(operands.items, 1);
        return STATUS_ERROR;
    }
    put_command_help(&invocation->out->buffer, command);
    return STATUS_OK;
}

static const struct example examples[] = {
    {"The options of find", "kmpx help find"},
    {0},
};

const struct command help_command = {
    .name = "help",
    .summary = "Show a command's options and examples",
    .usages = (const char *const[]){"[COMMAND]", NULL},
    .description = "Shows the options and examples of COMMAND, or lists the commands.",
    .option_groups = (const struct option_group *const[]){NULL},
    .examples = examples,
    .run = run_help,
};
