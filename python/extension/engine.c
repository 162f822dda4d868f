#include "engine.h"

#include "encode.h"
#include "scan.h"
#include "text/shared.h"

static void put_pattern(struct buffer *joined, const struct units *pattern, size_t width)
{
    if (width != VARIABLE_WIDTH) {
        if (buffer_reserve(joined, pattern->length * width)) {
            copy_units(pattern, 0, pattern->length, width, joined->data + joined->size);
            joined->size += pattern->length * width;
        }
    } else if (!pattern->needs_encoding) {
        put_bytes(joined, pattern->data, pattern->length);
    } else if (buffer_reserve(joined, ENCODING_ROOM(pattern->length))) {
        joined->size += encode_units(pattern, 0, pattern->length, joined->data + joined->size);
    }
}

/* Puts the bytes of the patterns that are kept end to end, and sets each one's size in `list`. */
static bool join_patterns(struct engine *engine, PyObject *patterns, enum text_kind kind,
                          kmpx_bytes *list, struct buffer *joined)
{
    for (size_t i = 0; i < engine->pattern_count; i++) {
        const size_t before = joined->size;
        struct units pattern;

        if (!borrow_units(&pattern, PyTuple_GET_ITEM(patterns, (Py_ssize_t)i), kind, "a pattern"))
            return false;

        const bool is_kept = engine->width == VARIABLE_WIDTH || pattern.width <= engine->width;
        const bool fits = before + pattern.length <= KMPX_MAX_PATTERN_BYTES;
        if (is_kept && fits) {
            put_pattern(joined, &pattern, engine->width);
            if (engine->kept_indexes)
                engine->kept_indexes[engine->kept_count] = (uint32_t)i;
            list[engine->kept_count++].size = joined->size - before;
            engine->longest = max_size(engine->longest, joined->size - before);
        }
        release_units(&pattern);
        if (!fits)
            return check_status(KMPX_TOO_LARGE);
    }
    return check_status(joined->failed ? KMPX_NO_MEMORY : KMPX_OK);
}

static kmpx_status compile_for_text(struct engine *engine, const kmpx_bytes *list, unsigned flags)
{
    const kmpx_status status = kmpx_text_compile(list, engine->kept_count, flags, &engine->of_text);

    if (status == KMPX_OK &&
        !(flags & (KMPX_TEXT_IGNORE_CASE | KMPX_TEXT_WORDS_CJK | KMPX_TEXT_NORMAL_FORMS)))
        engine->plain = matcher_of_spellings(engine->of_text);
    return status;
}

static kmpx_status compile_for_units(struct engine *engine, const kmpx_bytes *list, unsigned flags)
{
    const unsigned choice = flags & (KMPX_NON_OVERLAPPING | KMPX_LEFTMOST_FIRST);
    const unsigned units = engine->width == 4   ? KMPX_UNITS_32
                           : engine->width == 2 ? KMPX_UNITS_16
                                                : 0U;
    const kmpx_status status =
        kmpx_compile_set(list, engine->kept_count, choice | units, &engine->of_units);

    engine->plain = engine->of_units;
    for (size_t i = 0; choice == 0 && i < engine->kept_count; i++)
        engine->reorders |= list[i].size != engine->longest;
    return status;
}

static bool compile_patterns(struct engine *engine, PyObject *patterns, enum text_kind kind,
                             unsigned flags)
{
    kmpx_bytes *const list = PyMem_Calloc(engine->pattern_count, sizeof *list);
    struct buffer joined = {0};
    bool is_compiled = check_status(list ? KMPX_OK : KMPX_NO_MEMORY) &&
                       join_patterns(engine, patterns, kind, list, &joined);

    if (is_compiled) {
        for (size_t i = 0, at = 0; i < engine->kept_count; at += list[i++].size)
            list[i].data = joined.data + at;

        PyThreadState *const state = release_gil_for(joined.size);
        const kmpx_status status = engine->width == VARIABLE_WIDTH
                                       ? compile_for_text(engine, list, flags)
                                       : compile_for_units(engine, list, flags);
        retake_gil(state);
        is_compiled = check_status(status);
    }
    buffer_free(&joined);
    PyMem_Free(list);
    return is_compiled;
}

struct engine *engine_compile(PyObject *patterns, enum text_kind kind, size_t width, unsigned flags)
{
    struct engine *const engine = PyMem_Calloc(1, sizeof *engine);

    if (engine) {
        engine->pattern_count = (size_t)PyTuple_GET_SIZE(patterns);
        engine->width = width;
        if (width != VARIABLE_WIDTH)
            engine->kept_indexes = PyMem_Calloc(engine->pattern_count, sizeof(uint32_t));
    }
    if (!engine || (width != VARIABLE_WIDTH && !engine->kept_indexes))
        PyErr_NoMemory();
    else if (compile_patterns(engine, patterns, kind, flags))
        return engine;
    engine_free(engine);
    return NULL;
}

void engine_free(struct engine *engine)
{
    if (!engine)
        return;
    scan_free(engine->idle);
    kmpx_text_matcher_free(engine->of_text);
    kmpx_matcher_free(engine->of_units);
    PyMem_Free(engine->kept_indexes);
    PyMem_Free(engine);
}
