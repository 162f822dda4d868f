/* Within an input: judges its encoding, from its head and then from the text as that comes. */
#ifndef CLI_FILES_INPUT_JUDGEMENT_H
#define CLI_FILES_INPUT_JUDGEMENT_H

#include "files/input.h"

/* Sets the encoding and the mode, and returns the size of the byte-order mark. */
size_t judge_head(struct input *input, const uint8_t *head, size_t size, bool is_whole);

/* The length of a text's start that says nothing of its encoding. Escapes are looked for only if
 * missing them could lose a match, since that takes another pass. */
size_t neutral_prefix(const struct input *input, const uint8_t *text, size_t size);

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

/* Lines of the other width are mostly appended, so a look at the end of each read finds them. */
void check_width(struct input *input);

#endif
