/* The command line that find and count share. */
#ifndef CLI_COMMANDS_SEARCH_OPTIONS_H
#define CLI_COMMANDS_SEARCH_OPTIONS_H

#include "commands/command.h"
#include "input/patterns.h"
#include "output/printer.h"
#include "search/query.h"

extern const char *const search_usages[];
extern const struct option_group *const search_option_groups[];

/* A command line, with every default filled in. */
struct search_settings {
    struct pattern_request patterns; /* The caller frees its origins. */
    struct query_options query;
    struct style style;
    const char *const *paths;
    size_t path_count; /* At least 1. */
};

/* Returns as parse_invocation() does. `report` applies unless -l or -q overrides it. */
bool parse_search_settings(const struct invocation *invocation, enum report report,
                           struct search_settings *settings, enum status *status);

#endif
