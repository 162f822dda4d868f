/* The methods behind kmpx.arrow. Each goes through a column's rows without the GIL. */
#include "../matcher.h"

#include "result.h"
#include "sift.h"

/* Rows are taken in batches of about this size at most, and the clock is read after each. */
enum { MAX_BATCH_SIZE = 128 << 10 };

struct job {
    struct source source;
    struct result *result;
    enum goal goal; /* GOAL_ANY for contains(), GOAL_COUNT for count(), GOAL_ALL for replace(). */
    struct scan *scan;
    PyObject *replacements;      /* A tuple with the bytes for each pattern. */
    size_t next_row, chunk_rows; /* Within the source's chunk. */
    bool is_done, has_wrong_replacement;
    struct row rows[MAX_SIFTED_ROWS];
    uint8_t verdicts[MAX_SIFTED_ROWS];
    bool flags[MAX_SIFTED_ROWS];
};

/* ---- Without the GIL ---- */

static void start_row(struct scan *scan, struct units *text, const struct row *row)
{
    text->data = row->data;
    text->length = row->size;
    text->width = 1;
    text->is_str = text->needs_encoding = false;
    scan_restart(scan, OFFSETS_IN_BYTES);
    scan_feed(scan, text, true);
}

/* For GOAL_ANY it stops at one match. */
static uint64_t count_in_row(struct scan *scan, const struct row *row)
{
    const kmpx_matcher *const plain = scan->engine->plain;
    struct units text;

    if (plain && scan->goal == GOAL_ANY)
        return kmpx_find(plain, row->data, row->size, NULL);
    start_row(scan, &text, row);
    scan_run_without_gil(scan);
    return scan->count;
}

static void replace_in_row(struct job *job, const struct row *row)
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
    if (copied < row->size)
        put_bytes(out, text.data + copied, row->size - copied);
}

/* Appends flags to the `length` bits that there are. */
static void put_bits(struct buffer *bits, size_t length, const bool *flags, size_t count)
{
    put_repeated(bits, 0, (length + count + 7) / 8 - bits->size);
    if (bits->failed)
        return;

    uint8_t *const bytes = bits->data;
    for (size_t i = 0; i < count;) {
        const size_t at = (length + i) / 8;
        unsigned byte = bytes[at];

        for (size_t bit = (length + i) % 8; bit < 8 && i < count; bit++)
            byte |= (unsigned)flags[i++] << bit;
        bytes[at] = (uint8_t)byte;
    }
}

static inline void put_integer(struct buffer *integers, uint64_t value)
{
    put_bytes(integers, &value, sizeof value);
}

static void put_values(struct job *job, size_t count)
{
    struct result *const result = job->result;
    const struct row *const rows = job->rows;
    const uint8_t *const verdicts = job->verdicts;

    if (job->goal == GOAL_ANY) {
        for (size_t i = 0; i < count; i++)
            job->flags[i] = verdicts[i] == ROW_UNSURE ? count_in_row(job->scan, &rows[i]) > 0
                                                      : verdicts[i] == ROW_HAS_MATCH;
        put_bits(&result->values, result->length, job->flags, count);
    } else if (job->goal == GOAL_COUNT) {
        for (size_t i = 0; i < count; i++)
            put_integer(&result->values,
                        verdicts[i] == ROW_HAS_NONE ? 0 : count_in_row(job->scan, &rows[i]));
    } else {
        for (size_t i = 0; i < count; i++) {
            if (verdicts[i] == ROW_HAS_NONE)
                put_bytes(&result->strings, rows[i].data, rows[i].size);
            else
                replace_in_row(job, &rows[i]);
            put_integer(&result->values, result->strings.size);
        }
    }
}

static void put_validity(struct job *job, size_t count)
{
    size_t null_count = 0;

    for (size_t i = 0; i < count; i++) {
        job->flags[i] = !job->rows[i].is_null;
        null_count += job->rows[i].is_null;
    }
    put_bits(&job->result->validity, job->result->length, job->flags, count);
    job->result->null_count += null_count;
}

static void answer_some_rows(struct job *job)
{
    if (job->next_row == job->chunk_rows) {
        job->is_done = !source_next_chunk(&job->source);
        job->next_row = 0;
        job->chunk_rows = job->is_done ? 0 : (size_t)job->source.chunk.length;
    }

    const size_t most = min_size(job->chunk_rows - job->next_row, MAX_SIFTED_ROWS);
    const size_t count =
        source_read_rows(&job->source, job->next_row, most, MAX_BATCH_SIZE, job->rows);
    job->next_row += count;

    memset(job->verdicts, ROW_UNSURE, count);
    if (job->scan->engine->plain)
        sift_rows(job->scan->engine->plain, job->rows, count, job->verdicts);
    put_values(job, count);
    put_validity(job, count);
    job->result->length += count;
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
    /* It is too large for a thread's stack, of which the search takes much. */
    struct job *const job = PyMem_Calloc(1, sizeof *job);

    if (!job)
        return PyErr_NoMemory();
    job->goal = goal;
    job->replacements = replacements;
    if (check_searches_bytes(matcher) && source_open(&job->source, column, matcher->kind))
        job->scan = scan_open(general_engine(matcher, goal != GOAL_ALL && matcher->overlapping),
                              goal, OFFSETS_IN_BYTES);
    job->result = job->scan ? result_create(result_format(job), job->source.schema.name) : NULL;
    if (job->result && goal == GOAL_ALL)
        put_integer(&job->result->values, 0);

    PyObject *const answer =
        job->result && answer_all_rows(job) ? result_as_column(job->result) : NULL;
    result_release(job->result);
    scan_close(job->scan);
    source_close(&job->source);
    PyMem_Free(job);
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
