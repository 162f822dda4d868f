/* Each state takes its run of ordinary bytes at vector speed, and then judges the next byte. */
#include "locate/sequences.h"

#include "locate/alphabet.h"
#include "locate/byte_runs.h"
#include "support/number.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

static const struct byte_range letters_in_any_case = {'A', 'Z', UINT8_MAX - ('a' - 'A')};
static const struct byte_range quality_scores = {'!', '~', UINT8_MAX};
static const struct byte_range above_space = {' ' + 1, UINT8_MAX, UINT8_MAX};
static const struct byte_range above_line_ends = {'\r' + 1, UINT8_MAX, UINT8_MAX};

static bool is_blank(uint8_t byte)
{
    return byte == ' ' || byte == '\t';
}

static bool is_line_end(uint8_t byte)
{
    return byte == '\n' || byte == '\r';
}

static bool is_fastq(const struct sequence_parser *parser)
{
    return parser->header_mark == '@';
}

static void pass_letters(struct sequence_parser *parser)
{
    if (parser->held > 0)
        parser->handler->letters(parser->context, parser->letters, parser->held);
    parser->length += parser->held;
    parser->held = 0;
}

static void end_record(struct sequence_parser *parser, bool is_whole)
{
    pass_letters(parser);
    if (parser->is_in_record)
        parser->handler->end(parser->context, is_whole);
    parser->is_in_record = false;
}

__attribute__((format(printf, 3, 4))) static void refuse(struct sequence_parser *parser,
                                                         uint64_t line, const char *why, ...)
{
    char reason[MAX_MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, why);
    (void)vsnprintf(reason, sizeof reason, why, arguments);
    va_end(arguments);
    parser->is_malformed = !fail(parser->failure, "line %" PRIu64 ": %s", line, reason);
    end_record(parser, false);
}

static void ignore_line(struct sequence_parser *parser, enum sequence_state next)
{
    parser->state = IN_IGNORED_LINE;
    parser->after_ignored_line = next;
}

/* ---- Headers ---- */

static void begin_header(struct sequence_parser *parser, uint8_t mark)
{
    parser->header_mark = mark;
    parser->header_line = parser->line;
    parser->name.size = 0;
    parser->state = BEFORE_NAME;
}

static void expect_header(struct sequence_parser *parser, uint8_t byte)
{
    if (byte == '@' || (byte == '>' && !is_fastq(parser)))
        begin_header(parser, byte);
    else if (is_fastq(parser))
        refuse(parser, parser->line, "a FASTQ record begins with '@', not %s",
               name_byte(byte).text);
    else if (byte == ';')
        ignore_line(parser, BEFORE_RECORD);
    else
        refuse(parser, parser->line, "not FASTA or FASTQ: a record begins with '>' or '@', not %s",
               name_byte(byte).text);
}

static void extend_name(struct sequence_parser *parser, const uint8_t *bytes, size_t size)
{
    if (size > MAX_RECORD_NAME_SIZE - parser->name.size) {
        refuse(parser, parser->line, "the name is longer than %d bytes", MAX_RECORD_NAME_SIZE);
        return;
    }
    put_bytes(&parser->name, bytes, size);
    if (parser->name.failed)
        refuse(parser, parser->line, "%s", strerror(ENOMEM));
}

static void begin_record(struct sequence_parser *parser)
{
    struct buffer *const name = &parser->name;

    while (name->size > 0 && is_blank(name->data[name->size - 1]))
        name->size--;
    parser->length = parser->quality_length = 0;
    parser->is_in_record = true;
    parser->handler->begin(parser->context, (kmpx_bytes){name->data, name->size});
}

/* ---- Letters and their quality ---- */

static size_t take_letters(struct sequence_parser *parser, const uint8_t *text, size_t size)
{
    for (size_t taken = 0;;) {
        const size_t run =
            take_run(text + taken, min_size(size - taken, MAX_LETTERS_AT_ONCE - parser->held),
                     letters_in_any_case, parser->letters + parser->held);

        taken += run;
        parser->held += run;
        if (parser->held < MAX_LETTERS_AT_ONCE)
            return taken;
        pass_letters(parser);
    }
}

static void judge_letter(struct sequence_parser *parser, uint8_t byte)
{
    const uint8_t letter = as_sequence_letter(byte);

    parser->state = IN_LETTERS;
    if (letter)
        parser->letters[parser->held++] = letter;
    else
        refuse(parser, parser->line, "%s cannot be in a sequence", name_byte(byte).text);
}

static void judge_line_start(struct sequence_parser *parser, uint8_t byte)
{
    if (is_fastq(parser) && byte == '+') {
        end_record(parser, true);
        parser->quality_line = parser->line + 1;
        ignore_line(parser, parser->length > 0 ? IN_QUALITY : BEFORE_RECORD);
    } else if (is_fastq(parser) && byte == '@') {
        refuse(parser, parser->header_line, "the FASTQ record has no '+' line before line %" PRIu64,
               parser->line);
    } else if (!is_fastq(parser) && byte == '>') {
        end_record(parser, true);
        begin_header(parser, byte);
    } else if (!is_fastq(parser) && byte == ';') {
        ignore_line(parser, BEFORE_LETTERS);
    } else {
        judge_letter(parser, byte);
    }
}

/* A quality has no end mark, only the length of its sequence. So one that is too short takes in the
 * next lines, and is noticed only when it runs past that length. */
static void refuse_quality(struct sequence_parser *parser)
{
    refuse(parser, parser->quality_line,
           "the quality's length differs from the sequence's, which is %" PRIu64, parser->length);
}

/* ---- The machine ---- */

static size_t take_ordinary_bytes(struct sequence_parser *parser, const uint8_t *text, size_t size)
{
    size_t run = 0;

    switch (parser->state) {
    case BEFORE_NAME:
    case IN_NAME:
        run = take_run(text, size, above_space, NULL);
        extend_name(parser, text, run);
        parser->state = run > 0 ? IN_NAME : parser->state;
        break;
    case IN_IGNORED_LINE:
        run = take_run(text, size, above_line_ends, NULL);
        break;
    case BEFORE_LETTERS:
    case IN_LETTERS:
        run = take_letters(parser, text, size);
        parser->state = run > 0 ? IN_LETTERS : parser->state;
        break;
    case IN_QUALITY:
        run = take_run(text, size, quality_scores, NULL);
        parser->quality_length += run;
        if (parser->quality_length > parser->length)
            refuse_quality(parser);
        break;
    case BEFORE_RECORD:
        break;
    }
    return run;
}

static void end_line(struct sequence_parser *parser)
{
    if (parser->state == IN_LETTERS) {
        parser->state = BEFORE_LETTERS;
    } else if (parser->state == IN_IGNORED_LINE) {
        parser->state = parser->after_ignored_line;
    } else if (parser->state == BEFORE_NAME || parser->state == IN_NAME) {
        begin_record(parser);
        parser->state = BEFORE_LETTERS;
    } else if (parser->state == IN_QUALITY && parser->quality_length == parser->length) {
        parser->state = BEFORE_RECORD;
    }
}

static void judge_blank(struct sequence_parser *parser, uint8_t byte)
{
    if (parser->state == IN_NAME && parser->handler->names_by_whole_header) {
        extend_name(parser, &byte, 1);
    } else if (parser->state == IN_NAME) {
        begin_record(parser);
        ignore_line(parser, BEFORE_LETTERS);
    }
}

static void judge_other_byte(struct sequence_parser *parser, uint8_t byte)
{
    switch (parser->state) {
    case BEFORE_RECORD:
        expect_header(parser, byte);
        break;
    case BEFORE_NAME:
    case IN_NAME:
        parser->state = IN_NAME;
        extend_name(parser, &byte, 1);
        break;
    case BEFORE_LETTERS:
        judge_line_start(parser, byte);
        break;
    case IN_LETTERS:
        judge_letter(parser, byte);
        break;
    case IN_QUALITY:
        refuse(parser, parser->line, "%s cannot be in a quality", name_byte(byte).text);
        break;
    case IN_IGNORED_LINE:
        break;
    }
}

void sequence_parser_begin(struct sequence_parser *parser, const struct record_handler *handler,
                           void *context, struct failure *failure)
{
    parser->failure = failure;
    parser->is_malformed = false;
    parser->handler = handler;
    parser->context = context;
    parser->state = BEFORE_RECORD;
    parser->header_mark = parser->last_byte = 0;
    parser->is_in_record = parser->name.failed = false;
    parser->line = 1;
    parser->held = 0;
}

bool sequence_parser_push(struct sequence_parser *parser, const uint8_t *text, size_t size)
{
    for (size_t at = 0; at < size && !parser->is_malformed; at++) {
        at += take_ordinary_bytes(parser, text + at, size - at);
        if (at == size || parser->is_malformed)
            break;
        if (is_line_end(text[at])) {
            end_line(parser);
            parser->line += text[at] == '\r' || (at > 0 ? text[at - 1] : parser->last_byte) != '\r';
        } else if (is_blank(text[at])) {
            judge_blank(parser, text[at]);
        } else {
            judge_other_byte(parser, text[at]);
        }
    }
    if (size > 0)
        parser->last_byte = text[size - 1];
    pass_letters(parser);
    return !parser->is_malformed;
}

bool sequence_parser_finish(struct sequence_parser *parser)
{
    if (parser->is_malformed)
        return false;
    end_line(parser);
    if (!is_fastq(parser))
        end_record(parser, true);
    else if (parser->state == IN_QUALITY && parser->quality_length > 0)
        refuse_quality(parser);
    else if (parser->state != BEFORE_RECORD)
        refuse(parser, parser->header_line, "the file ends before this FASTQ record's quality");
    return !parser->is_malformed;
}

void sequence_parser_abandon(struct sequence_parser *parser)
{
    end_record(parser, false);
}

void sequence_parser_free(struct sequence_parser *parser)
{
    buffer_free(&parser->name);
}
