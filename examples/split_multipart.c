/*
 * Splits a multipart stream at its boundary, in constant memory, and prints where each part lies.
 * A part includes its headers. The boundary may straddle any two reads.
 *
 *     $ printf -- '--X\r\n\r\none\r\n--X\r\n\r\nthree\r\n--X--\r\n' | split_multipart X
 *     5 bytes at 5
 *     7 bytes at 17
 */
#include <inttypes.h>
#include <kmpx.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_BOUNDARY = 70, CRLF_SIZE = 2 };
enum { NEXT_PART, LAST_PART, DELIMITER_COUNT };

/* Returns whether the closing delimiter came. */
static bool print_parts(kmpx_stream *stream)
{
    /* The first delimiter may lack its line end, so one is supplied, and offsets allow for it. */
    char chunk[4096] = "\r\n";
    uint64_t start = 0; /* 0 in the preamble, which is not a part. */
    for (size_t size = CRLF_SIZE; size > 0; size = fread(chunk, 1, sizeof chunk, stdin)) {
        kmpx_stream_feed(stream, chunk, size);
        kmpx_match delimiter;
        while (kmpx_stream_next(stream, &delimiter, 1) > 0) {
            /* Two delimiters may share a line end, and then nothing lies between them. */
            if (start > 0 && delimiter.start >= start)
                printf("%" PRIu64 " bytes at %" PRIu64 "\n", delimiter.start - start,
                       start - CRLF_SIZE);
            if (delimiter.pattern == LAST_PART)
                return true;
            start = delimiter.end;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: split_multipart BOUNDARY < INPUT\n", stderr);
        return EXIT_FAILURE;
    }
    char next[MAX_BOUNDARY + sizeof "\r\n--\r\n"], last[sizeof next];
    const size_t size = (size_t)snprintf(next, sizeof next, "\r\n--%s\r\n", argv[1]);
    snprintf(last, sizeof last, "\r\n--%s--", argv[1]);
    const kmpx_bytes delimiters[] = {[NEXT_PART] = {next, size}, [LAST_PART] = {last, size}};

    kmpx_matcher *matcher = NULL;
    kmpx_stream *stream = NULL;
    kmpx_status status = KMPX_TOO_LARGE;
    if (size < sizeof next)
        status = kmpx_compile_set(delimiters, DELIMITER_COUNT, 0, &matcher);
    if (status == KMPX_OK)
        status = kmpx_stream_open(matcher, &stream);

    const bool is_whole = status == KMPX_OK && print_parts(stream);
    if (!is_whole)
        fprintf(stderr, "split_multipart: %s\n",
                status == KMPX_OK ? "no closing boundary" : kmpx_status_message(status));
    kmpx_stream_free(stream);
    kmpx_matcher_free(matcher);
    return is_whole && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
