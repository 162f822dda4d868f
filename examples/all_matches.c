/*
 * Prints every match in a buffer, overlaps included.
 *
 *     $ all_matches ana bananas
 *     1-4
 *     3-6
 */
#include <inttypes.h>
#include <kmpx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Returning false stops the search. */
static bool print_match(const kmpx_match *match, void *out)
{
    return fprintf(out, "%" PRIu64 "-%" PRIu64 "\n", match->start, match->end) > 0;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: all_matches PATTERN TEXT\n", stderr);
        return EXIT_FAILURE;
    }
    const char *const pattern = argv[1], *const text = argv[2];

    kmpx_matcher *matcher;
    const kmpx_status status = kmpx_compile(pattern, strlen(pattern), 0, &matcher);
    if (status != KMPX_OK) {
        fprintf(stderr, "all_matches: %s\n", kmpx_status_message(status));
        return EXIT_FAILURE;
    }
    const bool printed_all = kmpx_for_each(matcher, text, strlen(text), print_match, stdout);
    kmpx_matcher_free(matcher);
    return printed_all && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
