#include <stdlib.h>

#include "harness/support.h"
#include "searchers/sets.h"

typedef struct {
    kmpx_matcher *matcher;
    kmpx_stream *stream;
} compiled;

static void *build(const pattern_set *set, set_task task)
{
    compiled *const self = allocate(1, sizeof *self);
    const unsigned flags = (set->ignore_case ? KMPX_IGNORE_ASCII_CASE : 0) |
                           (set->leftmost_longest ? KMPX_NON_OVERLAPPING : 0);
    kmpx_status status = kmpx_compile_set(set->patterns, set->count, flags, &self->matcher);
    if (status == KMPX_OK && task == SET_STREAM)
        status = kmpx_stream_open(self->matcher, &self->stream);
    if (status != KMPX_OK)
        fail("kmpx: %s", kmpx_status_message(status));
    return self;
}

static bool add_match(const kmpx_match *match, void *sum)
{
    *(uint64_t *)sum += match->end + match->pattern;
    return true;
}

static uint64_t visit_in_stream(kmpx_stream *stream, kmpx_bytes text)
{
    kmpx_stream_reset(stream);
    kmpx_stream_feed(stream, text.data, text.size);
    kmpx_stream_finish(stream);
    uint64_t sum = 0;
    kmpx_match matches[64];
    for (size_t found; (found = kmpx_stream_next(stream, matches, LENGTH(matches))) > 0;)
        for (size_t i = 0; i < found; i++)
            add_match(&matches[i], &sum);
    return sum;
}

static uint64_t visit_first_matches(const kmpx_matcher *matcher, kmpx_bytes text)
{
    uint64_t sum = 0;
    kmpx_match match;
    for (size_t at = 0; kmpx_find(matcher, (const char *)text.data + at, text.size - at, &match);) {
        at += match.end;
        sum += at + match.pattern;
    }
    return sum;
}

static uint64_t search(void *built, set_task task, const kmpx_bytes *texts, size_t count)
{
    const compiled *const self = built;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        const kmpx_bytes text = texts[i];
        if (task == SET_ANY)
            sum += (i + 1) * kmpx_find(self->matcher, text.data, text.size, NULL);
        else if (task == SET_COUNT)
            sum += kmpx_count(self->matcher, text.data, text.size);
        else if (task == SET_VISIT)
            kmpx_for_each(self->matcher, text.data, text.size, add_match, &sum);
        else if (task == SET_STREAM)
            sum += visit_in_stream(self->stream, text);
        else
            sum += visit_first_matches(self->matcher, text);
    }
    return sum;
}

static size_t memory(const void *built)
{
    return kmpx_matcher_memory(((const compiled *)built)->matcher);
}

static void release(void *built)
{
    compiled *const self = built;
    kmpx_stream_free(self->stream);
    kmpx_matcher_free(self->matcher);
    free(self);
}

const set_searcher kmpx_sets = {
    .name = "kmpx",
    .build = build,
    .search = search,
    .memory = memory,
    .release = release,
};
