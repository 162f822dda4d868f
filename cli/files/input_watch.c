#include "files/input_watch.h"

#include "files/encodings/detect.h"
#include "text/base/utf8.h"

#include <errno.h>

/* Each passage is read in up to ten encodings, so only this much of an input is tried. */
enum { MAX_TRIED_SIZE = 256 * 1024 };

static struct passage passage_in(const struct window *window, uint64_t offset)
{
    return passage_at(window->data, (size_t)(window->end - window->start),
                      (size_t)(offset - window->start));
}

/* Moves to the next passage, and returns whether it is there to be tried. The end of an open one is
 * waited for, a moment at a time, only if `may_wait`. */
static bool find_passage(struct watch *watch, struct reader *bytes, uint64_t kept, bool may_wait,
                         struct passage *passage)
{
    const struct window *const window = &bytes->window;

    if (watch->offset >= window->end)
        return false;

    const size_t ascii =
        ascii_prefix(window_at(window, watch->offset), (size_t)(window->end - watch->offset));
    watch->offset += ascii;
    if (watch->offset == window->end)
        return false;
    *passage = passage_in(window, watch->offset);
    for (uint64_t end = 0; passage->is_open && !window->is_last && end < window->end;) {
        if (!may_wait || ascii > 0)
            return false;
        end = window->end;
        reader_linger(bytes, kept, end + 1);
        *passage = passage_in(window, watch->offset);
    }
    return true;
}

static bool try_passage(struct watch *watch, struct reader *bytes, const struct passage *passage)
{
    /* Text that was not guessed at proves to be UTF-8 after all, or binary data. */
    if (is_same_encoding(&watch->trial.current, &utf8_encoding) &&
        (passage->is_binary || is_sound_utf8(passage))) {
        watch->state = WATCH_OFF;
        return true;
    }
    watch->tried += passage->size;
    watch->offset =
        bytes->window.start + (size_t)(passage->data - bytes->window.data) + passage->size;
    return trial_add(&watch->trial, passage) || fail_with_errno(bytes->source->failure, ENOMEM);
}

/* `offset` is where the passages begin that have been tried since the last call. */
static void conclude(struct watch *watch, uint64_t offset)
{
    if (watch->state != WATCH_ON || !trial_verdict(&watch->trial, &watch->found))
        return;
    watch->state = is_same_encoding(&watch->found, &watch->trial.current) ? WATCH_OFF : WATCH_FOUND;
    watch->offset = offset;
}

bool watch_begin(struct watch *watch, struct sought *sought, const struct encoding *current,
                 struct reader *bytes, uint64_t kept, uint64_t offset)
{
    const struct clues *const clues = sought_clues(sought);
    struct passage passage;

    if (!clues || !clues->matcher)
        return clues || fail_with_errno(bytes->source->failure, ENOMEM);
    trial_begin(&watch->trial, clues, current);
    watch->state = WATCH_ON;
    watch->offset = offset;
    watch->tried = 0;
    watch->sampled = offset + SAMPLE_SIZE;
    while (watch->state == WATCH_ON &&
           find_passage(watch, bytes, kept, watch->offset == offset, &passage) &&
           watch->offset < watch->sampled) {
        if (!try_passage(watch, bytes, &passage))
            return false;
    }
    conclude(watch, offset);
    return true;
}

/* In much varied text a clue turns up by chance, so such text is left to a guess. */
static void take_sample(struct watch *watch, struct reader *bytes, uint64_t kept)
{
    const struct window *const window = &bytes->window;

    watch->sampled = watch->offset + SAMPLE_SIZE;
    reader_fill(bytes, kept, watch->sampled);
    if (is_well_evidenced(window_at(window, watch->offset),
                          window_size_from(window, watch->offset, SAMPLE_SIZE)))
        watch->state = WATCH_SPENT;
}

bool watch_advance(struct watch *watch, struct reader *bytes, uint64_t kept, uint64_t shown)
{
    struct passage passage;

    while (watch->state == WATCH_ON &&
           find_passage(watch, bytes, kept, watch->offset <= shown, &passage)) {
        const uint64_t offset = watch->offset;

        if (watch->tried >= MAX_TRIED_SIZE)
            watch->state = WATCH_SPENT;
        else if (offset >= watch->sampled)
            take_sample(watch, bytes, kept);
        else if (!try_passage(watch, bytes, &passage))
            return false;
        conclude(watch, offset);
    }
    return true;
}
