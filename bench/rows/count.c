/* Every match in one buffer of real text. */
#include "harness/sweep.h"

static void count_cached(report *out)
{
    sweep_corpora(out, &(sweep){.rules.kind = TASK_COUNT});
}

const row count_row = {
    .id = "1",
    .title = "count in 512 KiB",
    .run = count_cached,
    .targets = {{GEOMEAN, 2, 4, 64}, {GEOMEAN, 5, 256, 0}, {WORST_CELL, 1.1, 0, 0}},
};

static void count_large(report *out)
{
    sweep_corpora(out,
                  &(sweep){.rules.kind = TASK_COUNT, .text_size = 32 * MIB, .pattern_count = 8});
}

const row large_row = {
    .id = "2",
    .title = "count in 32 MiB",
    .run = count_large,
    .targets = {{GEOMEAN, 1.4, 4, 64}, {WORST_CELL, 1, 0, 0}},
};

static void list_positions(report *out)
{
    sweep_corpora(out, &(sweep){.rules.kind = TASK_LIST});
}

const row list_row = {
    .id = "3",
    .title = "write out every position in 512 KiB",
    .run = list_positions,
    .targets = {{GEOMEAN, 2, 0, 0}, {WORST_CELL, 1, 0, 0}},
};

static void count_against_avx2(report *out)
{
    static const searcher *const lineup[] = {
        &kmpx_searcher,    &kmp_searcher,   &glibc_searcher, &memchr_avx2,
        &stringzilla_avx2, &hyperscan_avx2, &read_searcher,  NULL,
    };
    sweep_corpora(out, &(sweep){.rules = {.lineup = lineup, .kind = TASK_COUNT}});
}

const row avx2_row = {
    .id = "4",
    .title = "count in 512 KiB, against AVX2 builds of the peers",
    .kernel = "avx2",
    .run = count_against_avx2,
    .targets = {{GEOMEAN, 1.3, 4, 64}},
};
