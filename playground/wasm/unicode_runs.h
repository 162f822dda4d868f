/* utf8proc's categories and widths, as list_unicode_runs.c prints them when the page is built. */
#ifndef PLAYGROUND_WASM_UNICODE_RUNS_H
#define PLAYGROUND_WASM_UNICODE_RUNS_H

#include <stddef.h>
#include <stdint.h>

/* Code points from `first` up to the next run's are alike. The first run starts at 0. */
struct unicode_run {
    unsigned first : 21, category : 6, width : 2;
};

extern const struct unicode_run unicode_runs[];
extern const size_t unicode_run_count;

#endif
