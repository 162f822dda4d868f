#include "tables/judge_problems.h"

#include "support/error.h"
#include "support/number.h"
#include "tables/array.h"
#include "tables/tables.h"
#include "text/base/string_list.h"

#include <errno.h>
#include <inttypes.h>
#include <kmpx.h>
#include <stdlib.h>

static bool take_text_and_pattern(struct tokens *tokens, struct symbols *text,
                                  struct symbols *pattern)
{
    return take_token(tokens, "text", text) && take_token(tokens, "pattern", pattern) &&
           expect_end(tokens);
}

/* ---- p3375: every start, and the border array ---- */

struct start_list {
    struct writer *out;
    bool is_json, is_begun;
};

static bool print_start(const kmpx_match *match, void *context)
{
    struct start_list *const list = context;
    struct buffer *const buffer = &list->out->buffer;

    if (list->is_json)
        put_string(buffer, list->is_begun ? "," : "{\"starts\":[");
    put_decimal(buffer, match->start + 1);
    if (!list->is_json)
        put_byte(buffer, '\n');
    list->is_begun = true;
    return writer_flush_if_full(list->out);
}

static bool print_byte_starts(struct start_list *list, const struct symbols *text,
                              const struct symbols *pattern)
{
    kmpx_matcher *matcher = NULL;
    const kmpx_status status = kmpx_compile(pattern->bytes, pattern->count, 0, &matcher);

    if (status != KMPX_OK) {
        report_error("pattern", "%s", kmpx_status_message(status));
        return false;
    }
    kmpx_for_each(matcher, text->bytes, text->count, print_start, list);
    kmpx_matcher_free(matcher);
    return true;
}

static bool print_wide_starts(struct start_list *list, const struct symbols *text,
                              const struct symbols *pattern, const uint32_t *borders)
{
    size_t *const starts = calloc(text->count, sizeof *starts);
    size_t count = 0;

    if (!starts) {
        report_system_error(text->name, ENOMEM);
        return false;
    }
    kmpx_find_all_u32(pattern->wide, pattern->count, borders, text->wide, text->count, starts,
                      text->count, &count);
    for (size_t i = 0; i < count; i++) {
        if (!print_start(&(kmpx_match){.start = starts[i]}, list))
            break;
    }
    free(starts);
    return true;
}

static bool solve_p3375(struct tokens *tokens, struct writer *out, bool is_json)
{
    struct symbols text, pattern;
    struct start_list list = {out, is_json, false};

    if (!take_text_and_pattern(tokens, &text, &pattern))
        return false;

    uint32_t *const borders = make_borders(&pattern);
    const bool is_solved =
        borders && (text.wide ? print_wide_starts(&list, &text, &pattern, borders)
                              : print_byte_starts(&list, &text, &pattern));
    if (is_solved) {
        if (is_json)
            put_string(&out->buffer,
                       list.is_begun ? "],\"borders\":[" : "{\"starts\":[],\"borders\":[");
        write_numbers(out, borders, pattern.count, is_json ? ',' : ' ');
        put_string(&out->buffer, is_json ? "]}\n" : "\n");
    }
    free(borders);
    return is_solved;
}

/* ---- p5410: the Z and extend arrays, each as one number ---- */

static uint64_t weigh(const uint32_t *numbers, size_t count)
{
    uint64_t weight = 0;

    /* Both factors fit 32 bits, which lets vectors multiply them. */
    for (uint32_t i = 0; i < (uint32_t)count; i++)
        weight ^= (uint64_t)(i + 1) * (numbers[i] + 1);
    return weight;
}

static bool solve_p5410(struct tokens *tokens, struct writer *out, bool is_json)
{
    struct symbols text, pattern;

    if (!take_text_and_pattern(tokens, &text, &pattern))
        return false;

    uint32_t *const z = make_z(&pattern);
    uint32_t *const extend = z ? make_extend(&pattern, z, &text) : NULL;
    const bool is_solved = extend != NULL;
    if (is_solved) {
        put_string(&out->buffer, is_json ? "{\"z\":" : "");
        put_decimal(&out->buffer, weigh(z, pattern.count));
        put_string(&out->buffer, is_json ? ",\"extend\":" : "\n");
        put_decimal(&out->buffer, weigh(extend, text.count));
        put_string(&out->buffer, is_json ? "}\n" : "\n");
    }
    free(z);
    free(extend);
    return is_solved;
}

/* ---- p4391: the shortest period ---- */

static bool solve_p4391(struct tokens *tokens, struct writer *out, bool is_json)
{
    struct symbols string;
    uint64_t length = 0;
    size_t period = 0;

    if (!take_number(tokens, "length", &length) || !take_token(tokens, "string", &string) ||
        !expect_end(tokens))
        return false;
    if (length != string.count) {
        report_error(string.name,
                     "gives the length %" PRIu64 ", but the string's is %zu; correct the length%s",
                     length, string.count,
                     string.count < length ? ", or give the whole string" : "");
        return false;
    }
    if (!find_shortest_period(&string, &period))
        return false;
    put_string(&out->buffer, is_json ? "{\"period\":" : "");
    put_decimal(&out->buffer, period);
    put_string(&out->buffer, is_json ? "}\n" : "\n");
    return true;
}

/* ---- p5357: how often each pattern occurs ---- */

/* The patterns, and the text after them, as UTF-8. Its matches lie on character boundaries. */
static bool take_patterns_and_text(struct tokens *tokens, struct strings *patterns,
                                   struct buffer *text)
{
    struct symbols token;
    uint64_t count = 0;

    if (!take_number(tokens, "number of patterns", &count))
        return false;
    for (uint64_t i = 0; i < count; i++) {
        if (!take_token(tokens, "last pattern", &token))
            return false;
        put_symbols(&patterns->bytes, &token, 0, token.count);
        strings_end_one(patterns);
    }
    if (!take_token(tokens, "text", &token) || !expect_end(tokens))
        return false;
    put_symbols(text, &token, 0, token.count);
    return true;
}

static kmpx_status count_each(const struct strings *patterns, const struct buffer *text,
                              uint64_t *counts)
{
    kmpx_matcher *matcher = NULL;
    kmpx_stream *stream = NULL;
    kmpx_status status =
        counts && !text->failed ? strings_compile(patterns, 0, &matcher) : KMPX_NO_MEMORY;

    if (status == KMPX_OK)
        status = kmpx_stream_open(matcher, &stream);
    if (status == KMPX_OK) {
        kmpx_stream_feed(stream, text->data, text->size);
        kmpx_stream_tally(stream, counts);
        kmpx_tallies_to_counts(matcher, counts);
    }
    kmpx_stream_free(stream);
    kmpx_matcher_free(matcher);
    return status;
}

static bool print_counts(const struct strings *patterns, const struct buffer *text,
                         struct writer *out, bool is_json)
{
    uint64_t *const counts = calloc(patterns->count + 1, sizeof *counts);
    const kmpx_status status = count_each(patterns, text, counts);

    if (status == KMPX_OK) {
        put_string(&out->buffer, is_json ? "{\"counts\":[" : "");
        for (size_t i = 0; i < patterns->count && writer_flush_if_full(out); i++) {
            put_string(&out->buffer, is_json && i > 0 ? "," : "");
            put_decimal(&out->buffer, counts[i]);
            put_string(&out->buffer, is_json ? "" : "\n");
        }
        put_string(&out->buffer, is_json ? "]}\n" : "");
    } else {
        report_error("patterns", "%s", kmpx_status_message(status));
    }
    free(counts);
    return status == KMPX_OK;
}

static bool solve_p5357(struct tokens *tokens, struct writer *out, bool is_json)
{
    struct strings patterns = {0};
    struct buffer text = {0};
    const bool is_solved = take_patterns_and_text(tokens, &patterns, &text) &&
                           print_counts(&patterns, &text, out, is_json);

    strings_free(&patterns);
    buffer_free(&text);
    return is_solved;
}

const struct problem problems[] = {
    {"p3375", "the text, then the pattern", solve_p3375},
    {"p5410", "the text, then the pattern", solve_p5410},
    {"p4391", "the length, then the string", solve_p4391},
    {"p5357", "a number n, then n patterns, then the text", solve_p5357},
    {0},
};
