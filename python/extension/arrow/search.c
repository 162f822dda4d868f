/* The methods behind kmpx.arrow. Each goes through a column's rows without the GIL. */
#include "../matcher.h"

#include "result.h"
#include "source.h"

enum {
    /* The clock is read after so many bytes, with each row counting for some however short. */
    BYTES_BETWEEN_LOOKS = 256 << 10,
    BYTES_PER_ROW = 64
};

struct job {
    struct source source;
    struct result *result;
    enum goal goal; /* GOAL_ANY for contains(), GOAL_COUNT for count(), GOAL_ALL for replace(). */
    struct scan *scan;
    PyObject *replacements;      /* A tuple with the bytes for each pattern. */
    size_t next_row, chunk_rows; /* Within the source's chunk. */
    bool is_done, has_wrong_replacement;
};

/* ---- Without the GIL ---- */

static void start_row(struct scan *scan, struct units *text, kmpx_bytes row)
{
    text->data = row.data;
    text->length = row.size;
    text->width = 1;
    text->is_str = text->needs_encoding = false;
    scan_restart(scan, OFFSETS_IN_BYTES);
    scan_feed(scan, text, true);
}

/* For GOAL_ANY it stops at one match. */
static uint64_t count_in_row(struct scan *scan, kmpx_bytes row)
{
    const kmpx_matcher *const plain = scan->engine->plain;
    struct units text;

    if (plain && scan->goal == GOAL_ANY)
        return kmpx_find(plain, row.data, row.size, NULL);
    start_row(scan, &text, row);
    scan_run_without_gil(scan);
    return scan->count;
}

static void replace_in_row(struct job *job, kmpx_bytes row)
{
    struct scan *const scan = job->scan;
    struct buffer *const out = &job->result->strings;
    struct units text;
    size_t copied = 0;

    for (start_row(scan, &text, row); !scan->is_done && scan->status == KMPX_OK;
         scan->matches.size = 0) {
        scan_run_without_gil(scan);
        for (size_t i = 0; i < scan_match_count(scan); i++) {
            const kmpx_match *const match = &scan_matches(scan)[i];
            PyObject *const replacement = PyTuple_GET_ITEM(job->replacements, match->pattern);

            job->has_wrong_replacement |= !PyBytes_CheckExact(replacement);
            if (job->has_wrong_replacement)
                return;
            put_bytes(out, text.data + copied, (size_t)match->start - copied);
            put_bytes(out, PyBytes_AS_STRING(replacement), (size_t)PyBytes_GET_SIZE(replacement));
            copied = (size_t)match->end;
        }
    }
    if (copied < row.size)
        put_bytes(out, text.data + copied, row.size - copied);
}

static inline void put_bit(struct buffer *bits, size_t index, bool value)
{
    if (index % 8 == 0)
        put_byte(bits, 0);
    if (!bits->failed)
        bits->data[index / 8] |= (uint8_t)(value << index % 8);
}

static inline void put_integer(struct buffer *integers, uint64_t value)
{
    put_bytes(integers, &value, sizeof value);
}

/* Returns the row's size. A null is answered as an empty row is, and then marked. */
static size_t answer_row(struct job *job, size_t index)
{
    struct result *const result = job->result;
    const bool is_null = source_is_null(&job->source, index);
    const kmpx_bytes row = is_null ? (kmpx_bytes){0} : source_row(&job->source, index);

    if (job->goal == GOAL_ANY) {
        put_bit(&result->values, result->length, count_in_row(job->scan, row) > 0);
    } else if (job->goal == GOAL_COUNT) {
        put_integer(&result->values, count_in_row(job->scan, row));
    } else {
        replace_in_row(job, row);
        put_integer(&result->values, result->strings.size);
    }
    put_bit(&result->validity, result->length++, !is_null);
    result->null_count += is_null;
    return row.size;
}

static void answer_some_rows(struct job *job)
{
    if (job->next_row == job->chunk_rows) {
        job->is_done = !source_next_chunk(&job->source);
        job->next_row = 0;
        job->chunk_rows = job->is_done ? 0 : (size_t)job->source.chunk.length;
    }
    for (size_t work = 0; work < BYTES_BETWEEN_LOOKS && job->next_row < job->chunk_rows;)
        work += BYTES_PER_ROW + answer_row(job, job->next_row++);
}

static bool is_out_of_memory(const struct job *job)
{
    const struct result *const result = job->result;

    return job->scan->status != KMPX_OK || result->validity.failed || result->values.failed ||
           result->strings.failed;
}

/* ---- With the GIL ---- */

static bool answer_all_rows(struct job *job)
{
    while (!job->is_done && !is_out_of_memory(job)) {
        PyThreadState *const state = PyEval_SaveThread();
        const double deadline = seconds_now() + SECONDS_BETWEEN_SIGNALS;

        do
            answer_some_rows(job);
        while (!job->is_done && !is_out_of_memory(job) && seconds_now() < deadline);
        PyEval_RestoreThread(state);
        if (PyErr_CheckSignals() < 0)
            return false;
    }
    if (job->source.failure)
        PyErr_Format(PyExc_OSError, "cannot read the column: %s", job->source.failure);
    else if (job->has_wrong_replacement)
        PyErr_SetString(PyExc_TypeError, "a replacement for a column must be bytes");
    else if (is_out_of_memory(job))
        PyErr_NoMemory();
    return !PyErr_Occurred();
}

/* Strings get 64-bit offsets, since replacing can take any column past 2 GiB. */
static const char *result_format(const struct job *job)
{
    if (job->goal != GOAL_ALL)
        return job->goal == GOAL_ANY ? "b" : "l";
    return job->source.kind == KIND_BYTES ? "Z" : "U";
}

static PyObject *search_column(struct matcher *matcher, PyObject *column, enum goal goal,
                               PyObject *replacements)
{
    struct job job = {.goal = goal, .replacements = replacements};

    if (check_searches_bytes(matcher) && source_open(&job.source, column, matcher->kind))
        job.scan = scan_open(general_engine(matcher, goal != GOAL_ALL && matcher->overlapping),
                             goal, OFFSETS_IN_BYTES);
    if (job.scan)
        job.result = result_create(result_format(&job), job.source.schema.name);
    if (job.result && goal == GOAL_ALL)
        put_integer(&job.result->values, 0);

    PyObject *const answer =
        job.result && answer_all_rows(&job) ? result_as_column(job.result) : NULL;
    result_release(job.result);
    scan_close(job.scan);
    source_close(&job.source);
    return answer;
}

PyObject *matcher_contains_in_column(struct matcher *matcher, PyObject *column)
{
    return search_column(matcher, column, GOAL_ANY, NULL);
}

PyObject *matcher_count_in_column(struct matcher *matcher, PyObject *column)
{
    return search_column(matcher, column, GOAL_COUNT, NULL);
}

PyObject *matcher_replace_in_column(struct matcher *matcher, PyObject *arguments)
{
    PyObject *column = NULL, *replacements = NULL;

    if (!PyArg_ParseTuple(arguments, "OO!", &column, &PyTuple_Type, &replacements))
        return NULL;
    if ((size_t)PyTuple_GET_SIZE(replacements) != count_patterns(matcher))
        return PyErr_Format(PyExc_ValueError, "expected a replacement for each pattern");
    return search_column(matcher, column, GOAL_ALL, replacements);
}
