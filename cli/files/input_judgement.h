/* Within an input: judges its encoding, from its head and then from the text as that comes. */
#ifndef CLI_FILES_INPUT_JUDGEMENT_H
#define CLI_FILES_INPUT_JUDGEMENT_H

#include "files/input.h"

/* Sets the encoding and the mode, and returns the size of the byte-order mark. */
size_t judge_head(struct input *input, const uint8_t *head, size_t size, bool is_whole);

/* Takes up what the watch has found. The text shown so far stays as it is. */
void adopt_finding(struct input *input);

/* The neutral start of the text ends at `checked`. The bytes from `kept` on stay in the window,
 * and the text goes on from `keep_from`. */
bool decide_encoding(struct input *input, uint64_t kept, uint64_t keep_from);

/* ASCII goes first, so that its matches do not wait for the decision. But what the head can tell
 * is decided at once, so that the encoding is known from the first match. */
bool is_time_to_decide(const struct input *input, uint64_t shown);

/* Passes over stray bytes, and notes the first line that looks like text of another kind. */
void check_utf8(struct input *input, const struct window *window);

/* As watch_advance(), and if the watch ends with no finding, it makes a last guess. */
bool advance_watch(struct input *input, uint64_t kept, uint64_t shown);

/* Notes a file that has both narrow lines and lines of UTF-16. The odd ones are mostly appended, so
 * past the file's start it looks only at the end of each read. */
void check_width(struct input *input);

#endif
