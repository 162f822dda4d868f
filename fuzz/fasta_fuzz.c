/*
 * The parser of FASTA and FASTQ. Records written in any style must come back as they were, and any
 * bytes at all must give the same records, or the same fault, however they are cut.
 */
#include <ctype.h>

#include "fuzz.h"
#include "locate/sequences.h"

/* A transcript has a line for each record: its name, a space, its letters, and a stop if whole. */
static void note_name(void *transcript, kmpx_bytes name)
{
    put_bytes(transcript, name.data, name.size);
    put_byte(transcript, ' ');
}

static void note_letters(void *transcript, const uint8_t *letters, size_t size)
{
    put_bytes(transcript, letters, size);
}

static void note_end(void *transcript, bool is_whole)
{
    put_string(transcript, is_whole ? ".\n" : "\n");
}

static void expect_transcript(const struct buffer *actual, const struct buffer *expected)
{
    CHECK(actual->size == expected->size);
    CHECK(actual->size == 0 || memcmp(actual->data, expected->data, actual->size) == 0);
}

static struct buffer transcribe(struct supply text, size_t max_piece)
{
    static const struct record_handler handler = {note_name, note_letters, note_end, false};
    static struct sequence_parser parser;
    struct buffer transcript = {0};
    bool is_valid = true;

    struct failure failure = {0};
    sequence_parser_begin(&parser, &handler, &transcript, &failure);
    while (is_valid && text.size > 0) {
        const struct supply piece = take_bytes(&text, 1 + random_below(max_piece));

        is_valid = sequence_parser_push(&parser, piece.data, piece.size);
    }
    if (is_valid)
        sequence_parser_finish(&parser);
    put_string(&transcript, failure.message);
    return transcript;
}

static void put_wrapped(struct buffer *file, const struct buffer *text, size_t width,
                        const char *line_end)
{
    for (size_t i = 0; i < text->size; i++) {
        put_byte(file, text->data[i]);
        put_string(file, (i + 1) % width == 0 || i + 1 == text->size ? line_end : "");
    }
}

static void write_record(struct supply *supply, bool is_fastq, struct buffer *file,
                         struct buffer *expected)
{
    static const char *const line_ends[] = {"\n", "\r\n", " \n", "\n\n", "\r", "\t\r\n\r\n"};
    static const char alphabet[] = "ACGTNacgtnUuRyZ-.*";
    const char *const line_end = line_ends[take_byte(supply) % COUNT_OF(line_ends)];
    const size_t width = 1 + take_byte(supply);
    const uint8_t name[] = {'r', (uint8_t)('!' + take_byte(supply) % 90)};
    const struct supply body = take_bytes(supply, take_byte(supply));
    struct buffer letters = {0}, quality = {0};

    note_name(expected, (kmpx_bytes){name, sizeof name});
    for (size_t i = 0; i < body.size; i++) {
        const char letter = alphabet[body.data[i] % strlen(alphabet)];

        put_byte(&letters, (uint8_t)letter);
        put_byte(expected, (uint8_t)toupper(letter));
        put_byte(&quality, (uint8_t) "@+>I!~"[body.data[i] % 6]);
    }
    note_end(expected, true);

    put_byte(file, is_fastq ? '@' : '>');
    put_bytes(file, name, sizeof name);
    put_string(file, width % 2 ? " ACGT >x" : "");
    put_string(file, line_end);
    put_wrapped(file, &letters, width, line_end);
    if (is_fastq) {
        put_byte(file, '+');
        put_string(file, line_end);
        put_wrapped(file, &quality, width / 2 + 1, line_end);
    }
    buffer_free(&letters);
    buffer_free(&quality);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct supply supply = open_supply(data, size);
    struct buffer in_bytes = transcribe(supply, 1), at_once = transcribe(supply, UINT32_MAX);
    struct buffer file = {0}, expected = {0};

    expect_transcript(&in_bytes, &at_once);
    for (const bool is_fastq = take_byte(&supply) % 2; supply.size > 0;)
        write_record(&supply, is_fastq, &file, &expected);

    struct buffer actual = transcribe((struct supply){file.data, file.size}, 200);
    expect_transcript(&actual, &expected);
    buffer_free(&in_bytes);
    buffer_free(&at_once);
    buffer_free(&file);
    buffer_free(&expected);
    buffer_free(&actual);
    return 0;
}
