/* From settings to a finished search. */
#ifndef CLI_RUN_RUN_H
#define CLI_RUN_RUN_H

#include "run/jobs.h"
#include "run/options.h"

extern const char *const search_usages[];
extern const struct option_group *const search_option_groups[];

/* The whole of find and count, which differ only in what they report. */
enum status run_search(const struct invocation *invocation, enum report report);

/* Compiles the query and plans the search, or reports why not. Then the caller frees the query. */
bool plan_search(struct search_plan *plan, struct query *query, const struct strings *patterns,
                 const struct search_settings *settings);

/* Carries out a plan, with the progress bar and the statistics if they are wanted. */
void carry_out(struct search_plan *plan, const struct search_settings *settings, struct writer *out,
               struct search_totals *totals);

#endif
