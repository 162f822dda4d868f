/*
 * A consumer is what a command does with its inputs. For each window of text it is shown the text,
 * then given the matches in order, and then told up to where there are no more. It only reads the
 * input and the scan. Whatever it wants of them, it says in its answers.
 */
#ifndef CLI_RUN_CONSUMER_H
#define CLI_RUN_CONSUMER_H

#include "run/scan.h"
#include "support/writer.h"

/* The first member of a command's own consumer, which starts zeroed. Each thread has its own. */
struct consumer {
    const struct plan *plan;
    struct scan scan;
    const struct input *input; /* A slice's consumer shares it with others. */
    struct writer *out;
    /* Lines for standard error, which follow the output. Null in a slice. */
    struct buffer *messages;
    bool refuses_slices; /* For the rest of this input. */
    bool is_named;       /* The input is an operand, and was not found in a directory. */
    bool is_stopped;     /* It wants no more of this input. */
    /* The size of the heading that it printed before its first result, if any. Every slice prints
     * one, and slices.c removes all but the input's first. */
    size_t heading_size;
};

/* What a consumer makes of a whole input. */
struct outcome {
    uint64_t results;
    uint64_t unread_from; /* If not 0, standard input is left at this offset for the next reader. */
};

/* The functions are listed in the order in which they are called, and all but end_input may be
 * null. They report a failure to the input's source. */
struct consumer_type {
    size_t size; /* Of the command's own consumer. */
    /* Returns false to skip the input, and end_input() is then not called. Neither is called if the
     * start of the input cannot be read. */
    bool (*begin_input)(struct consumer *consumer);
    /* The scan has begun a stretch, at its place. */
    void (*begin_stretch)(struct consumer *consumer);
    /* Whether a slice of this text can be taken apart from the rest. If not, one thread reads it.
     */
    bool (*suits_slice)(const struct consumer *consumer, const uint8_t *text, size_t size);
    /* Whether a run of NULs can now be left out without changing its output. */
    bool (*ignores_nuls)(const struct consumer *consumer);
    /* The window has moved on, and has yet to be searched. This and the next return an offset
     * before which it wants no further match, or 0. It may still be given some. */
    uint64_t (*see_text)(struct consumer *consumer, const struct window *text);
    /* It counts each result with count_result(). Without this, matches are only counted. */
    uint64_t (*take_matches)(struct consumer *consumer, const struct window *text,
                             const kmpx_match *matches, size_t count);
    /* It must have this too, if it takes matches and its plan asks for side matches. */
    void (*take_side_match)(struct consumer *consumer, const struct window *text,
                            const struct side_match *side);
    /* No match to come starts before `settled`. Returns the offset of the first byte it still
     * needs. */
    uint64_t (*pass_text)(struct consumer *consumer, const struct window *text, uint64_t settled);
    struct outcome (*end_input)(struct consumer *consumer);
    /* Appends a line for standard error, in place of the usual one about a guessed encoding. It is
     * called after every input, even one that was never begun. */
    void (*put_note)(struct consumer *consumer, struct buffer *note);
    void (*release)(struct consumer *consumer);
};

/* Returns null if memory ran out. */
struct consumer *consumer_create(const struct plan *plan);

/* Null is allowed. */
void consumer_free(struct consumer *consumer);

static inline bool is_in_slice(const struct consumer *consumer)
{
    return !consumer->messages;
}

static inline bool consumer_begin_input(struct consumer *consumer)
{
    consumer->is_stopped = false;
    return !consumer->plan->consumer->begin_input ||
           consumer->plan->consumer->begin_input(consumer);
}

/* The guess that a note is to name, now that the input is over; or AS_UTF8 for no note. */
enum reading guess_to_note(const struct consumer *consumer);

static inline void consumer_begin_stretch(struct consumer *consumer, const struct place *place,
                                          uint64_t until)
{
    scan_begin(&consumer->scan, place, until);
    if (consumer->plan->consumer->begin_stretch)
        consumer->plan->consumer->begin_stretch(consumer);
}

/* Counts a result, and sends on the output if much is held. Returns whether more are wanted. */
static inline bool count_result(struct consumer *consumer)
{
    consumer->scan.is_done |= ++consumer->scan.place.results == consumer->plan->limit;
    consumer->is_stopped |= !writer_flush_if_full(consumer->out);
    return !consumer->scan.is_done && !consumer->is_stopped;
}

/*
 * Takes the consumer through what is new in a window. With `is_stalled`, no more text is at hand,
 * so matches are given without waiting for their context. Returns the offset of the first byte
 * that the next window must hold.
 */
uint64_t consume_window(struct consumer *consumer, const struct window *text, bool is_stalled);

#endif
