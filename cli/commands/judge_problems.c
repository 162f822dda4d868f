#include "commands/judge_problems.h"

#include "output/array.h"
#include "search/tables.h"
#include "support/error.h"
#include "support/number.h"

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

const struct problem problems[] = {
    {"p3375", "the text, then the pattern", solve_p3375},
    {"p5410", "the text, then the pattern", solve_p5410},
    {"p4391", "the length, then the string", solve_p4391},
    {0},
};
