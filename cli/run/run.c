#include "run/run.h"

#include "support/clock.h"
#include "support/number.h"

#include <errno.h>
#include <inttypes.h>

struct plan plan_run(const struct search_settings *settings, const struct query *query)
{
    return (struct plan){
        .query = query,
        .from = settings->from,
        .until = settings->until,
        .limit = settings->max_count,
        .input =
            {
                .is_raw = settings->query.is_raw || settings->query.is_as_typed,
                .is_bytes = query && query->is_bytes,
                .encoding = settings->query.encoding,
                .patience = WAITS_BRIEFLY,
                .needs =
                    {
                        .sieves = query ? query->sieves : NULL,
                        .line_end = '\n',
                        .depends_on_encoding =
                            query &&
                            (!query->is_ascii || matcher_flags(query->matcher) & KMPX_TEXT_WORDS),
                    },
            },
        .position.line_end = '\n',
        .is_watched = settings->terminal.is_present,
        .threads = settings->threads,
    };
}

static uint64_t measure_work(const void *context, const atomic_bool *is_over)
{
    const struct search_settings *const settings = context;
    const uint64_t size = measure_files(&settings->files, is_over);

    return max_offset(min_offset(size, settings->until), settings->from) - settings->from;
}

static void report_statistics(const struct run_totals *totals, double seconds)
{
    const struct quantity rate = as_bytes((double)totals->bytes / seconds);

    report_error("stats",
                 "%" PRIu64 " match%s in %" PRIu64 " file%s, %" PRIu64
                 " bytes, %.3f s, %.1f %s/s, kernel %s, %zu thread%s",
                 totals->results, totals->results == 1 ? "" : "es", totals->files,
                 totals->files == 1 ? "" : "s", totals->bytes, seconds, rate.value, rate.unit,
                 kmpx_kernel_name(), totals->threads, totals->threads == 1 ? "" : "s");
}

void carry_out(struct plan *plan, const struct search_settings *settings, struct writer *out,
               struct run_totals *totals)
{
    const double started = seconds_now();
    kmpx_matcher *line_finder = NULL;

    if (kmpx_compile(&plan->position.line_end, 1, 0, &line_finder) != KMPX_OK) {
        report_system_error("search", ENOMEM);
        totals->has_error = true;
        return;
    }
    plan->position.line_finder = line_finder;
    plan->progress = progress_start(settings->progress, measure_work, settings);
    /* Through a pipe, too, output may end up on the bar's screen. */
    out->progress = plan->progress;
    run_files(plan, &settings->files, out, totals);
    writer_flush(out);
    out->progress = NULL;
    progress_stop(plan->progress);
    kmpx_matcher_free(line_finder);
    if (settings->shows_stats)
        report_statistics(totals, seconds_now() - started);
}

enum status search_status(const struct plan *plan, const struct run_totals *totals)
{
    /* A quiet search that finds a match outweighs the errors before it. */
    if (totals->has_error && !(plan->is_quiet && totals->results > 0))
        return STATUS_ERROR;
    return totals->results > 0 ? STATUS_OK : STATUS_NOT_FOUND;
}
