/* What find and count share, which is all but what they report. */
#ifndef CLI_FIND_SEARCH_H
#define CLI_FIND_SEARCH_H

#include "commands/command.h"
#include "find/printer.h"

extern const char *const search_usages[];
extern const struct option_group *const search_option_groups[];

enum status run_search(const struct invocation *invocation, enum report report);

#endif
