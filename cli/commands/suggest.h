/* The error for a command line that does not start with a command, with what to type instead. */
#ifndef CLI_COMMANDS_SUGGEST_H
#define CLI_COMMANDS_SUGGEST_H

#include <stddef.h>

/* `words` are the arguments after "kmpx". There is at least one. */
void report_unknown_command(char *const *words, size_t count);

#endif
