/* Runs a program in the C locale, with its output in a pipe. Any status but 0, and 1 for "nothing
 * found", is a failure. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t output_size;
    size_t peak_resident; /* In bytes. For a pipeline, that of its largest process. */
} process_result;

/* `words` ends with null. The output is counted and thrown away. */
process_result run_process(const char *const *words);

/* The first line that the shell command `filter` prints when it is given the program's output. */
void read_filtered(const char *const *words, const char *filter, char *line, size_t capacity);

#endif
