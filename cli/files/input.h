/*
 * A source as text. Its bytes are decoded if they are not UTF-8. In the usual case that is not
 * needed, and the text is the bytes as they were read.
 */
#ifndef CLI_FILES_INPUT_H
#define CLI_FILES_INPUT_H

#include "files/encodings/decoder.h"
#include "files/input_watch.h"
#include "files/unpacker.h"

struct input_options {
    bool is_raw;              /* No unpacking, and no decoding. */
    bool is_bytes;            /* No decoding. */
    struct encoding encoding; /* Of the text, if it is chosen. */
    struct encoding fallback; /* If it is chosen, it takes the place of a guess. */
    bool depends_on_encoding; /* What is not ASCII in the text bears on the result. */
    /* Nobody looks at the rest of the text, so where that changes no match it is left undecoded. */
    bool reads_only_matches;
    bool decides_early; /* ASCII that was read along with other text waits until that is judged. */
    bool nul_ends_line; /* So NULs are no sign of UTF-16. */

    /* The patterns, or null. They can tell an encoding, and which lines need decoding. */
    struct sought *sought;
    /* Nobody looks at a line without a match, or counts its characters. A decoded text may then
     * lack such lines. Offsets in the file stay true. */
    bool reads_only_matching_lines;
    bool counts_lines; /* The lines that are left out must still leave their line feeds. */
};

enum text_mode {
    TEXT_UNDECIDED, /* It has been ASCII so far. */
    TEXT_CHECKED,   /* It is UTF-8, but other text further on would be missed, so it is watched. */
    TEXT_PLAIN,
    TEXT_DECODED
};

/* It starts as all zeros. The buffers are reused from one source to the next. It must not be moved.
 */
struct input {
    struct window text;
    struct source *source;    /* Where the text comes from: its name, and any failure. */
    struct encoding encoding; /* So far. */
    size_t evidence;          /* The bytes that a guess rests on. */
    uint64_t foreign_text;    /* Where a text taken for UTF-8 stops being so, or UINT64_MAX. */
    bool is_guessed;
    bool mixes_widths; /* It has lines of UTF-16 and narrow lines, and only one kind is read. */
    /* The ASCII bytes that may be halves of characters, if a guess on little text is wrong. */
    bool doubtful[INT8_MAX + 1];

    /* The owner may set this, to keep the bytes from here on in `bytes` after they are decoded. */
    uint64_t keep_bytes_from;

    const struct input_options *options;
    enum text_mode mode;
    bool has_sought;        /* A seek has moved `checked`, perhaps into a character. */
    bool has_stray_nul;     /* The head has a NUL that is no part of a hole. */
    bool may_sift;          /* The decoder has yet to be offered a sieve. */
    uint64_t checked;       /* The mode holds up to here. */
    uint64_t width_checked; /* Lines of the other width have been looked for up to here. */
    struct unpacker *unpacker;
    struct reader *bytes; /* The unpacker's. */
    struct reader decoded;
    struct decoder decoder;
    struct watch watch;
};

/* Reads nothing. */
void input_open(struct input *input, struct unpacker *unpacker,
                const struct input_options *options);

/* Reads enough to tell what the file is. The text then has its start, and perhaps no bytes. */
bool input_begin(struct input *input);

/* Extends the text or marks it as the last, as reader_advance() does. */
bool input_advance(struct input *input, uint64_t keep_from);

/* Whether input_advance() would return without waiting. */
bool input_is_ready(const struct input *input);

/* Whether the text is a file that is neither packed nor decoded, so that any part of it can be read
 * on its own. */
bool input_is_direct(const struct input *input);

/*
 * Goes on with an empty text at `offset`; the mode is known to hold up to `checked`. The input is
 * direct, and unless it can seek the offset is not behind it.
 */
bool input_seek(struct input *input, uint64_t offset, uint64_t checked);

/* Whether the mode holds all through a stretch of direct text, whose ends may cut characters. */
bool mode_holds(const struct input *input, const uint8_t *text, size_t size);

/* Whether the text is read as it was named, as UTF-16 or UTF-32, or as mere bytes. */
bool is_encoding_given(const struct input *input);

/* Whether a shift sequence has come, so that bytes depend on those before them. */
static inline bool has_shifted(const struct input *input)
{
    return input->mode == TEXT_DECODED && input->decoder.charset.has_shifted;
}

void input_free(struct input *input);

#endif
