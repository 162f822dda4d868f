/* From a command's settings to a finished run. */
#ifndef CLI_RUN_RUN_H
#define CLI_RUN_RUN_H

#include "run/jobs.h"
#include "run/options.h"

/* A plan that has all but its consumer and what that needs. The query may be null. */
struct plan plan_run(const struct search_settings *settings, const struct query *query);

/* Carries out a plan, with the progress bar and the statistics if they are wanted. */
void carry_out(struct plan *plan, const struct search_settings *settings, struct writer *out,
               struct run_totals *totals);

/* The exit status of a search, as grep has it. */
enum status search_status(const struct plan *plan, const struct run_totals *totals);

#endif
