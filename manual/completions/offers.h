/* What there is to offer after a command, in any shell. */
#ifndef MANUAL_COMPLETIONS_OFFERS_H
#define MANUAL_COMPLETIONS_OFFERS_H

#include "commands/command.h"

enum operand_kind { OPERANDS_TEXT, OPERANDS_PATHS, OPERANDS_PROBLEM, OPERANDS_COMMAND };

/* Told from the operands' names in the command's usages. */
enum operand_kind operand_kind(const struct command *command);

/* Prints the problems or the commands, with spaces between. */
void print_operand_words(enum operand_kind kind);
void print_choices(const struct option_spec *option);

/* Every option that the command takes, --help included. */
void for_each_option(const struct command *command,
                     void (*visit)(const struct command *, const struct option_spec *));

#endif
