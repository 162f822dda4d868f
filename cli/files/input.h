/* A source as text: its bytes, unpacked if they are compressed, and decoded where they must be. */
#ifndef CLI_FILES_INPUT_H
#define CLI_FILES_INPUT_H

#include "encodings/decoder.h"
#include "encodings/head.h"
#include "files/unpacker.h"

/* What is done when a live source pauses before the judge has all that it would look at. */
enum patience {
    WAITS_FOR_ALL,   /* Nobody sees a result before the input ends, so nothing is hurried. */
    WAITS_FOR_LINES, /* After a moment, whole lines are judged by what has come. */
    WAITS_BRIEFLY    /* So is an unfinished line. */
};

struct input_options {
    bool is_raw;   /* No unpacking, and no decoding. */
    bool is_bytes; /* No decoding. */
    bool
        may_leave_at_head; /* Many inputs will be left after input_begin(), so that reads little. */
    struct encoding encoding; /* Of the text, if the user named it. */
    enum patience patience;
    struct text_needs needs;
};

/* It starts as all zeros, and must not be moved. The buffers are reused from one source to the
 * next. Only the functions here change it. */
struct input {
    struct window text;
    struct source *source; /* Where the bytes come from: its name, and any failure. */
    const struct input_options *options;
    struct unpacker *unpacker;
    struct reader *bytes; /* The unpacker's. */
    struct head head;
    bool is_decoded; /* If not, the text is simply the bytes. */
    struct decoder decoder;
    uint64_t width_checked; /* Lines of the other width have been looked for up to here. */
    bool has_line_feed;     /* That search has met one. */
};

/* Reads nothing. */
void input_open(struct input *input, struct unpacker *unpacker,
                const struct input_options *options);

/* Reads enough to tell what the file is. The text then has its start, and no bytes. */
bool input_begin(struct input *input);

/* Extends the text, or marks it as the last. The text before `keep_from` may be dropped. After a
 * failure the text holds all that could be read. */
bool input_advance(struct input *input, uint64_t keep_from);

/* Whether input_advance() would return without waiting for more bytes. */
bool input_is_ready(const struct input *input);

/* Whether the judge reads its lines, because nothing has settled its encoding. */
static inline bool is_judged(const struct input *input)
{
    return input->is_decoded && !input->decoder.is_named;
}

/* Whether it is a file that is not packed, in which the text of any section can be had on its own.
 */
static inline bool input_is_direct(const struct input *input)
{
    return input->source->file && (!input->is_decoded || is_judged(input));
}

/* Looks at the start of a file as reading it would, before slices take it over. The text must be
 * empty, or else be sought afterwards. */
void input_check_start(struct input *input);

/*
 * Goes on with a text that starts at the stored offset `first`, and reaches at least `until`. If it
 * is judged, a section starts at `section`, between the two. The input is direct, and unless it can
 * seek, `first` is not behind it.
 */
bool input_seek(struct input *input, uint64_t first, uint64_t section, uint64_t until);

/* For edits: if no match starts before this offset in the text, none will be edited before the
 * returned offset in the bytes. The bytes from there on are kept. */
uint64_t first_editable_byte(const struct input *input, uint64_t offset);

void input_free(struct input *input);

#endif
