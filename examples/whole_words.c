/*
 * Finds whole words in standard input, in any case and normal form, with offsets in characters.
 *
 *     $ echo 'CAFÉ, cafés, 用Python写' | whole_words café python
 *     0-4 café
 *     14-20 python
 */
#include <inttypes.h>
#include <kmpx_text.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FLAGS = KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS_CJK | KMPX_TEXT_NORMAL_FORMS |
            KMPX_TEXT_CHARACTER_OFFSETS,
    BATCH_SIZE = 64
};

static kmpx_status compile_words(char *const *words, size_t count, kmpx_text_matcher **matcher)
{
    kmpx_bytes *const patterns = calloc(count, sizeof *patterns);
    if (patterns == NULL)
        return KMPX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        patterns[i] = (kmpx_bytes){words[i], strlen(words[i])};

    const kmpx_status status = kmpx_text_compile(patterns, count, FLAGS, matcher);
    free(patterns);
    return status;
}

/* A read may end anywhere, even inside a character. */
static kmpx_status print_matches(kmpx_text_stream *stream, char *const *words)
{
    char chunk[4096];
    kmpx_match matches[BATCH_SIZE];
    kmpx_status status;
    size_t size, found;

    do {
        size = fread(chunk, 1, sizeof chunk, stdin);
        kmpx_text_stream_feed(stream, chunk, size);
        if (size == 0)
            kmpx_text_stream_finish(stream);
        while (!(status = kmpx_text_stream_next(stream, matches, BATCH_SIZE, &found)) &&
               found > 0) {
            for (size_t i = 0; i < found; i++)
                printf("%" PRIu64 "-%" PRIu64 " %s\n", matches[i].start, matches[i].end,
                       words[matches[i].pattern]);
        }
    } while (size > 0 && status == KMPX_OK);
    return status;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: whole_words WORD...\n", stderr);
        return EXIT_FAILURE;
    }

    kmpx_text_matcher *matcher = NULL;
    kmpx_text_stream *stream = NULL;
    kmpx_status status = compile_words(argv + 1, (size_t)argc - 1, &matcher);
    if (status == KMPX_OK)
        status = kmpx_text_stream_open(matcher, &stream);
    if (status == KMPX_OK)
        status = print_matches(stream, argv + 1);
    kmpx_text_stream_free(stream);
    kmpx_text_matcher_free(matcher);

    if (status != KMPX_OK) {
        fprintf(stderr, "whole_words: %s\n", kmpx_status_message(status));
        return EXIT_FAILURE;
    }
    if (ferror(stdin) || fflush(stdout) != 0 || ferror(stdout)) {
        perror("whole_words");
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
