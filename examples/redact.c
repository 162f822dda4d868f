/*
 * Redacts a list of words from a stream, in any ASCII case, wherever the reads cut them.
 *
 *     $ echo 'The Password is swordfish.' | redact password sword swordfish
 *     The [redacted] is [redacted].
 */
#include <kmpx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static kmpx_status compile_words(char **words, size_t count, kmpx_matcher **matcher)
{
    kmpx_bytes *const patterns = calloc(count, sizeof *patterns);
    if (patterns == NULL)
        return KMPX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        patterns[i] = (kmpx_bytes){words[i], strlen(words[i])};
    const kmpx_status status =
        kmpx_compile_set(patterns, count, KMPX_NON_OVERLAPPING | KMPX_IGNORE_ASCII_CASE, matcher);
    free(patterns);
    return status;
}

static void write_pieces(kmpx_replacer *replacer)
{
    kmpx_piece piece;
    while (kmpx_replacer_next(replacer, &piece))
        fwrite(piece.bytes.data, 1, piece.bytes.size, stdout);
}

static bool copy_redacted(kmpx_replacer *replacer)
{
    char chunk[4096];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, stdin)) > 0;) {
        kmpx_replacer_feed(replacer, chunk, size);
        write_pieces(replacer);
    }
    kmpx_replacer_finish(replacer);
    write_pieces(replacer);
    return fflush(stdout) == 0 && !ferror(stdin) && !ferror(stdout);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: redact WORD... < INPUT\n", stderr);
        return EXIT_FAILURE;
    }
    const kmpx_bytes mask = {"[redacted]", strlen("[redacted]")};
    kmpx_matcher *matcher = NULL;
    kmpx_replacer *replacer = NULL;
    kmpx_status status = compile_words(argv + 1, (size_t)argc - 1, &matcher);
    if (status == KMPX_OK)
        status = kmpx_replacer_open(matcher, &mask, 1, &replacer);

    const bool is_copied = status == KMPX_OK && copy_redacted(replacer);
    if (!is_copied)
        fprintf(stderr, "redact: %s\n",
                status == KMPX_OK ? "cannot read or write" : kmpx_status_message(status));
    kmpx_replacer_free(replacer);
    kmpx_matcher_free(matcher);
    return is_copied ? EXIT_SUCCESS : EXIT_FAILURE;
}
