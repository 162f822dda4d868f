#include "harness/report.h"

#include <kmpx.h>
#include <math.h>
#include <string.h>

#include "harness/support.h"

void report_fact(FILE *tsv, const char *name, const char *value)
{
    printf("%-12s %s\n", name, value);
    fprintf(tsv, "fact\t%s\t%s\n", name, value);
}

static const char *const units[] = {
    [THROUGHPUT] = "GB/s", [MILLISECONDS] = "ms", [MEGABYTES] = "MB", [RESIDENT_MEBIBYTES] = "MiB"};

static double figure_of(const row *spec, const entrant *runner)
{
    if (spec->measure == MEGABYTES)
        return (double)runner->memory * 1e-6;
    if (spec->measure == RESIDENT_MEBIBYTES)
        return (double)runner->memory / (double)MIB;
    return spec->measure == MILLISECONDS ? runner->seconds * 1e3 : speed(runner);
}

/* How many times better than the named peer, or with null the best one, kmpx is. */
static double advantage(const row *spec, const cell *result, const char *peer)
{
    double least = INFINITY;
    for (size_t i = 1; i < result->entrant_count; i++) {
        const entrant *const rival = &result->entrants[i];
        if (!rival->run || (peer ? strcmp(rival->name, peer) != 0 : rival->role != ROLE_PEER))
            continue;
        const double ratio = figure_of(spec, result->entrants) / figure_of(spec, rival);
        least = fmin(least, spec->measure == THROUGHPUT ? ratio : 1 / ratio);
    }
    if (isinf(least))
        fail("row %s: %s did not run", spec->id, peer ? peer : "any peer");
    return least;
}

static void print_heading(const report *out, const cell *first)
{
    const row *const spec = out->row;
    fprintf(out->tsv, "row\t%s\t%s\t%s\t%s\t%s\n", spec->id, spec->title, kmpx_kernel_name(),
            units[spec->measure], spec->baseline ? spec->baseline : "");
    printf("\nRow %s: %s (%s, %s kernel)\n", spec->id, spec->title, units[spec->measure],
           kmpx_kernel_name());
    printf("%-15s %10s %6s", "corpus", "n", "m");
    for (size_t i = 0; i < first->entrant_count; i++)
        printf(" %11s", first->entrants[i].name);
    printf(" %9s", "vs best");
    if (spec->baseline)
        printf("  vs %s", spec->baseline);
    putchar('\n');
}

static void print_figure(const row *spec, const entrant *runner)
{
    char figure[32] = "-";
    if (runner->run) {
        const double value = figure_of(spec, runner);
        snprintf(figure, sizeof figure, value < 1 ? "%s%.2g" : "%s%.1f",
                 runner->on_prefix ? "~" : "", value);
    }
    printf(" %11s", figure);
}

static void add_to_tallies(report *out, size_t m, double ratio, double figure)
{
    for (size_t i = 0; i < MAX_TARGETS; i++) {
        const target *const goal = &out->row->targets[i];
        if (goal->bound == 0 || m < goal->min_m || (goal->max_m > 0 && m > goal->max_m))
            continue;
        tally *const sum = &out->tallies[i];
        sum->worst_ratio = sum->cell_count == 0 ? ratio : fmin(sum->worst_ratio, ratio);
        sum->largest_figure = fmax(sum->largest_figure, figure);
        sum->log_ratio_sum += log(ratio);
        sum->cell_count++;
    }
}

void report_cell(report *out, const cell *result)
{
    if (out->cell_count++ == 0)
        print_heading(out, result);

    printf("%-15s %10zu %6zu", result->corpus, result->text_size, result->pattern_size);
    for (size_t i = 0; i < result->entrant_count; i++) {
        const entrant *const runner = &result->entrants[i];
        print_figure(out->row, runner);
        out->has_prefix_figure |= runner->on_prefix;
        if (runner->run)
            fprintf(out->tsv, "cell\t%s\t%s\t%zu\t%zu\t%s\t%.5g\t%s\n", out->row->id,
                    result->corpus, result->text_size, result->pattern_size, runner->name,
                    figure_of(out->row, runner), runner->on_prefix ? "prefix" : "whole");
    }

    const double ratio = advantage(out->row, result, out->row->baseline);
    if (out->row->baseline)
        printf(" %8.2fx", advantage(out->row, result, NULL));
    printf(" %8.2fx\n", ratio);
    fflush(stdout);
    add_to_tallies(out, result->pattern_size, ratio, figure_of(out->row, result->entrants));
}

static void report_ceiling(const report *out, const target *goal, const tally *sum)
{
    const char *const unit = units[out->row->measure];
    const char *const verdict = sum->largest_figure < goal->bound ? "met" : "MISSED";
    printf("  largest (%zu cells): %.1f %s, target under %g %s: %s\n", sum->cell_count,
           sum->largest_figure, unit, goal->bound, unit, verdict);
    fprintf(out->tsv, "target\t%s\tlargest\tall m\t%zu\t\t%.3f\t%g\t%s\n", out->row->id,
            sum->cell_count, sum->largest_figure, goal->bound, verdict);
}

static void report_target(const report *out, const target *goal, const tally *sum)
{
    if (goal->statistic == CEILING) {
        report_ceiling(out, goal, sum);
        return;
    }
    char lengths[64] = "all m";
    if (goal->max_m > 0)
        snprintf(lengths, sizeof lengths, "m %zu to %zu", goal->min_m, goal->max_m);
    else if (goal->min_m > 0)
        snprintf(lengths, sizeof lengths, "m from %zu", goal->min_m);

    const bool is_mean = goal->statistic == GEOMEAN;
    const char *const statistic = is_mean ? "geomean" : "worst cell";
    const char *const rival = out->row->baseline ? out->row->baseline : "the fastest peer";
    const double figure =
        is_mean ? exp(sum->log_ratio_sum / (double)sum->cell_count) : sum->worst_ratio;
    const char *const verdict = figure >= goal->bound ? "met" : "MISSED";

    printf("  %s, %s (%zu cells): %.2fx %s, target %gx: %s\n", statistic, lengths, sum->cell_count,
           figure, rival, goal->bound, verdict);
    fprintf(out->tsv, "target\t%s\t%s\t%s\t%zu\t%s\t%.3f\t%g\t%s\n", out->row->id, statistic,
            lengths, sum->cell_count, rival, figure, goal->bound, verdict);
}

void report_targets(const report *out)
{
    if (out->cell_count == 0)
        printf("\nRow %s: no cell passes the filters\n", out->row->id);
    if (out->has_prefix_figure)
        puts("  ~ too slow for the whole text, so timed on a prefix");
    for (size_t i = 0; i < MAX_TARGETS; i++)
        if (out->tallies[i].cell_count > 0)
            report_target(out, &out->row->targets[i], &out->tallies[i]);
}
