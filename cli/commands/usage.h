/* Lays out the tables of commands and options as help text. */
#ifndef CLI_COMMANDS_USAGE_H
#define CLI_COMMANDS_USAGE_H

#include "commands/command.h"

void put_overview(struct buffer *out);
void put_command_help(struct buffer *out, const struct command *command);

#endif
