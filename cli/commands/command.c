#include "commands/command.h"

#include "commands/suggest.h"
#include "commands/usage.h"

#include <kmpx.h>
#include <stdlib.h>
#include <unistd.h>

#define COMMAND_ADDRESS(name) &name##_command,
const struct command *const commands[] = {FOR_EACH_COMMAND(COMMAND_ADDRESS) NULL};

const struct command *command_named(const char *name)
{
    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
    }
    return NULL;
}

bool parse_invocation(const struct invocation *invocation, option_handler *handle, void *settings,
                      struct operands *operands, enum status *status)
{
    const enum parse_result result = parse_options(
        invocation->command->option_groups, invocation->argc, invocation->argv,
        invocation->is_fgrep && getenv("POSIXLY_CORRECT"), handle, settings, operands);

    if (result == PARSE_HELP)
        put_command_help(&invocation->out->buffer, invocation->command);
    *status = result == PARSE_FAILED ? STATUS_ERROR : STATUS_OK;
    return result == PARSE_OK;
}

static bool is_option(const char *word, const char *short_form, const char *long_form)
{
    return strcmp(word, short_form) == 0 || strcmp(word, long_form) == 0;
}

void put_version(struct buffer *out)
{
    put_string(out, "kmpx " KMPX_VERSION "\nkernel: ");
    put_string(out, kmpx_kernel_name());
    put_byte(out, '\n');
}

static bool is_named_fgrep(const char *path)
{
    const char *const slash = strrchr(path, '/'), *const name = slash ? slash + 1 : path;

    return strcmp(name, "fgrep") == 0 || strcmp(name, "kmpx-fgrep") == 0;
}

enum status run_command_line(int argc, char **argv, struct writer *out)
{
    if (argc > 0 && is_named_fgrep(argv[0])) {
        argv[0] = (char *)grep_command.name;
        return grep_command.run(&(struct invocation){&grep_command, argc, argv, out, true});
    }
    if (argc < 2) {
        struct writer errors = {.fd = STDERR_FILENO};
        put_overview(&errors.buffer);
        writer_flush(&errors);
        buffer_free(&errors.buffer);
        return STATUS_ERROR;
    }
    if (is_option(argv[1], "-h", "--help")) {
        put_overview(&out->buffer);
        return STATUS_OK;
    }
    if (is_option(argv[1], "-V", "--version")) {
        put_version(&out->buffer);
        return STATUS_OK;
    }

    const struct invocation invocation = {command_named(argv[1]), argc - 1, argv + 1, .out = out};
    if (invocation.command)
        return invocation.command->run(&invocation);
    report_unknown_command(argv + 1, (size_t)argc - 1);
    return STATUS_ERROR;
}
