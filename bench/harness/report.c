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

static void print_heading(const report *out, const cell *first)
{
    const row *const spec = out->row;
    fprintf(out->tsv, "row\t%s\t%s\t%s\n", spec->id, spec->title, kmpx_kernel_name());
    printf("\nRow %s: %s (GB/s, %s kernel)\n", spec->id, spec->title, kmpx_kernel_name());
    printf("%-15s %8s %5s", "corpus", "n", "m");
    for (size_t i = 0; i < first->entrant_count; i++)
        printf(" %11s", first->entrants[i].name);
    printf(" %9s", "vs best");
    if (spec->baseline)
        printf("  vs %s", spec->baseline);
    putchar('\n');
}

static void print_speed(const entrant *runner)
{
    char figure[32] = "-";
    if (runner->run) {
        const double value = speed(runner);
        snprintf(figure, sizeof figure, value < 1 ? "%s%.2g" : "%s%.1f",
                 runner->on_prefix ? "~" : "", value);
    }
    printf(" %11s", figure);
}

static double baseline_speed(const row *spec, const cell *result)
{
    if (!spec->baseline)
        return fastest_peer_speed(result);
    for (size_t i = 0; i < result->entrant_count; i++)
        if (strcmp(result->entrants[i].name, spec->baseline) == 0)
            return speed(&result->entrants[i]);
    fail("row %s: its baseline, %s, did not run", spec->id, spec->baseline);
}

static void add_to_tallies(report *out, size_t m, double ratio)
{
    for (size_t i = 0; i < MAX_TARGETS; i++) {
        const target *const goal = &out->row->targets[i];
        if (goal->ratio == 0 || m < goal->min_m || (goal->max_m > 0 && m > goal->max_m))
            continue;
        tally *const sum = &out->tallies[i];
        sum->worst_ratio = sum->cell_count == 0 ? ratio : fmin(sum->worst_ratio, ratio);
        sum->log_ratio_sum += log(ratio);
        sum->cell_count++;
    }
}

void report_cell(report *out, const cell *result)
{
    if (out->cell_count++ == 0)
        print_heading(out, result);

    printf("%-15s %8zu %5zu", result->corpus, result->text_size, result->pattern_size);
    for (size_t i = 0; i < result->entrant_count; i++) {
        const entrant *const runner = &result->entrants[i];
        print_speed(runner);
        out->has_prefix_figure |= runner->on_prefix;
        if (runner->run)
            fprintf(out->tsv, "cell\t%s\t%s\t%zu\t%zu\t%s\t%.5g\t%s\n", out->row->id,
                    result->corpus, result->text_size, result->pattern_size, runner->name,
                    speed(runner), runner->on_prefix ? "prefix" : "whole");
    }

    const double ours = speed(&result->entrants[0]);
    const double ratio = ours / baseline_speed(out->row, result);
    if (out->row->baseline)
        printf(" %8.2fx", ours / fastest_peer_speed(result));
    printf(" %8.2fx\n", ratio);
    fflush(stdout);
    add_to_tallies(out, result->pattern_size, ratio);
}

static void report_target(const report *out, const target *goal, const tally *sum)
{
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
    const char *const verdict = figure >= goal->ratio ? "met" : "MISSED";

    printf("  %s, %s (%zu cells): %.2fx %s, target %gx: %s\n", statistic, lengths, sum->cell_count,
           figure, rival, goal->ratio, verdict);
    fprintf(out->tsv, "target\t%s\t%s\t%s\t%zu\t%s\t%.3f\t%g\t%s\n", out->row->id, statistic,
            lengths, sum->cell_count, rival, figure, goal->ratio, verdict);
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
