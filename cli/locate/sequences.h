/* A parser of FASTA and FASTQ, which is pushed a text in pieces and holds none but a name. */
#ifndef CLI_LOCATE_SEQUENCES_H
#define CLI_LOCATE_SEQUENCES_H

#include "support/failure.h"
#include "text/base/buffer.h"

#include <kmpx.h>

enum { MAX_RECORD_NAME_SIZE = 1 << 20, MAX_LETTERS_AT_ONCE = 32 * 1024 };

/* Is told of each record: its beginning, its letters in any number of pieces, and its end. */
struct record_handler {
    /* The name stays valid until the record ends. */
    void (*begin)(void *context, kmpx_bytes name);
    /* In upper case, without white space. */
    void (*letters)(void *context, const uint8_t *letters, size_t size);
    /* A record is not whole if the text failed amid its letters. */
    void (*end)(void *context, bool is_whole);
    bool names_by_whole_header; /* Otherwise a name ends at white space. */
};

enum sequence_state {
    BEFORE_RECORD,
    BEFORE_NAME,
    IN_NAME,
    IN_IGNORED_LINE,
    BEFORE_LETTERS,
    IN_LETTERS,
    IN_QUALITY
};

/* All zeros is ready to begin. One parser serves any number of texts in turn. */
struct sequence_parser {
    struct failure *failure;
    bool is_malformed;
    const struct record_handler *handler;
    void *context;
    enum sequence_state state, after_ignored_line;
    uint8_t header_mark; /* > or @, or 0 before the first record. */
    uint8_t last_byte;   /* Of the previous piece. */
    bool is_in_record;
    uint64_t line, header_line, quality_line;
    uint64_t length, quality_length;
    struct buffer name;
    size_t held;
    uint8_t letters[MAX_LETTERS_AT_ONCE];
};

void sequence_parser_begin(struct sequence_parser *parser, const struct record_handler *handler,
                           void *context, struct failure *failure);

/*
 * Passes on all the letters in a piece. How the text is cut changes only how they are grouped.
 * These two return false once the text is malformed.
 */
bool sequence_parser_push(struct sequence_parser *parser, const uint8_t *text, size_t size);
bool sequence_parser_finish(struct sequence_parser *parser);

/* In place of finishing, when the rest of the text cannot be had. */
void sequence_parser_abandon(struct sequence_parser *parser);

void sequence_parser_free(struct sequence_parser *parser);

#endif
