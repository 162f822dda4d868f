#ifndef CLI_COMMANDS_SEARCH_RUN_H
#define CLI_COMMANDS_SEARCH_RUN_H

#include "commands/command.h"
#include "search/query.h"

/* The whole of find and count, which differ only in what they report. */
enum status run_search(const struct invocation *invocation, enum report report);

#endif
