/*
 * What the page calls, through ../page/engine.js. Each answer is JSON that ends with a NUL and
 * lasts until the next call; it is null if there is no memory.
 */
#include "cursor.h"
#include "display/json_string.h"
#include "learn/json.h"
#include "learn/render.h"
#include "review.h"

#include <stdlib.h>

#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(#name))) name
#else
#define EXPORT(name) name
#endif

/* In the input, this follows each pattern. It is not a code point. */
#define END_OF_PATTERN UINT32_MAX

/* The patterns, each with its end, and then the text. */
static uint32_t input[3 * MAX_TRACE_SYMBOLS];
static struct sequence patterns[MAX_TRACE_SYMBOLS];
static struct trace *trace;
static struct lesson lesson;
static struct buffer answer;

static const uint8_t *finish_answer(void)
{
    put_byte(&answer, '\0');
    return answer.failed ? NULL : answer.data;
}

static void put_names(const char *key, const char *const *names)
{
    put_key(&answer, key);
    put_byte(&answer, '[');
    for (; *names; names++) {
        begin_item(&answer);
        put_json_string(&answer, (const uint8_t *)*names, strlen(*names));
    }
    put_byte(&answer, ']');
}

/* The names that explain() takes the indexes of, and the limits. */
const uint8_t *EXPORT(describe)(void)
{
    buffer_clear(&answer);
    put_byte(&answer, '{');
    put_names("algorithms", algorithm_names);
    put_names("styles", style_names);
    put_number_member(&answer, "symbols", MAX_TRACE_SYMBOLS);
    put_number_member(&answer, "steps", MAX_TRACE_STEPS);
    put_number_member(&answer, "matches", MAX_TRACE_MATCHES);
    put_byte(&answer, '}');
    return finish_answer();
}

uint32_t *EXPORT(input_address)(void)
{
    return input;
}

static void put_lesson(void)
{
    put_key(&answer, "trace");
    render_json(&answer, &lesson);
    put_key(&answer, "words");
    render_words(&answer, &lesson);
    put_key(&answer, "cursors");
    render_cursors(&answer, trace);
}

/*
 * Traces the input, which must meet the conditions of a trace_request. If the trace is past a
 * limit, the answer is only {"exceeds": NAME}.
 */
const uint8_t *EXPORT(explain)(enum algorithm algorithm, enum style style, bool stops_at_first,
                               bool is_chinese, size_t input_size)
{
    struct trace_request request = {algorithm, style, .stops_at_first = stops_at_first,
                                    .patterns = patterns};
    size_t start = 0;

    for (size_t at = 0; at < input_size; at++) {
        if (input[at] == END_OF_PATTERN) {
            patterns[request.pattern_count++] = (struct sequence){input + start, at - start};
            start = at + 1;
        }
    }
    request.text = (struct sequence){input + start, input_size - start};

    free(trace);
    trace = trace_run(&request);
    if (!trace)
        return NULL;
    lesson = (struct lesson){trace, is_chinese ? &chinese : &english};

    buffer_clear(&answer);
    put_byte(&answer, '{');
    if (trace->step_count > MAX_TRACE_STEPS)
        put_string_member(&answer, "exceeds", "steps");
    else if (trace->match_count > MAX_TRACE_MATCHES)
        put_string_member(&answer, "exceeds", "matches");
    else
        put_lesson();
    put_byte(&answer, '}');
    return finish_answer();
}

/* Why a guess at an entry of the last lesson's table is wrong. */
const uint8_t *EXPORT(review)(size_t index, int32_t guess)
{
    struct buffer words = {0};

    put_review(&words, &lesson, index, guess);
    buffer_clear(&answer);
    put_byte(&answer, '{');
    put_words_member(&answer, "reason", words);
    put_byte(&answer, '}');
    return finish_answer();
}
