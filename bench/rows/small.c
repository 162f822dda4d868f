/* The first match in each of many small texts, where the cost of a call is what counts. */
#include "harness/corpus.h"
#include "harness/sweep.h"

/* For each pattern. A cell then makes more calls than a branch predictor can learn by heart. */
enum { TEXT_COUNT = 2048 };

/* Half of the texts, at random, come from around the pattern's own place, and so are hits. */
static kmpx_bytes *draw_small_texts(job *work, size_t size, uint64_t seed)
{
    const uint8_t *const corpus = work->text.data;
    const size_t place = (size_t)((const uint8_t *)work->pattern.data - corpus);
    const size_t slack = size - work->pattern.size;
    const size_t from = place > slack ? place - slack : 0;
    const size_t to = place + size < work->text.size ? place + size : work->text.size;
    const kmpx_bytes around_pattern = {corpus + from, to - from};

    kmpx_bytes *const texts = allocate(TEXT_COUNT, sizeof *texts);
    for (size_t i = 0; i < TEXT_COUNT; i++)
        texts[i] = draw_slice(random_below(&seed, 2) ? around_pattern : work->text, size, &seed);
    work->pieces = texts;
    work->piece_count = TEXT_COUNT;
    return texts;
}

static void sweep_small_texts(report *out, task kind)
{
    for (size_t size = 16; size <= 256; size *= 2)
        if (wants_text_size(out->options, size))
            sweep_corpora(out, &(sweep){.rules.kind = kind,
                                        .pattern_sizes = (const size_t[]){4, 8, 16, 0},
                                        .text_size = 64 * KIB,
                                        .cut = draw_small_texts,
                                        .piece_size = size});
}

static void find_prepared(report *out)
{
    sweep_small_texts(out, TASK_FIND);
}

const row small_find_row = {
    .id = "7a",
    .title = "kmpx_find in small texts",
    .baseline = "memchr",
    .run = find_prepared,
    .targets = {{GEOMEAN, 1, 0, 0}, {WORST_CELL, 1, 0, 0}},
};

static void find_unprepared(report *out)
{
    sweep_small_texts(out, TASK_MEMMEM);
}

const row small_memmem_row = {
    .id = "7b",
    .title = "kmpx_memmem in small texts",
    .baseline = "glibc",
    .run = find_unprepared,
    .targets = {{GEOMEAN, 2, 0, 0}, {WORST_CELL, 2, 0, 0}},
};
