/* Reads all of a file, for those that must be held at once: patterns, and the tables' strings. */
#ifndef CLI_FILES_WHOLE_TEXT_H
#define CLI_FILES_WHOLE_TEXT_H

#include "files/input.h"

struct text_request {
    const char *path;
    struct input_options options;
    size_t min_evidence; /* A guess that rests on fewer bytes is refused. */
    /* Is shown the text as it grows, or at first only the size that it should reach. If that is too
     * much, it reports so and returns false, so an endless source is refused too. */
    bool (*admits)(void *context, const char *name, const struct buffer *text, uint64_t size);
    void *context;
    reading_set *guessed; /* If not null, the readings that were guessed are added to it. */
};

/*
 * Appends the file's text, which then has an address even if it is empty, and sets what messages
 * call the file. It reports a failure, and also a guess. Text that is taken for UTF-8 is not
 * checked.
 */
bool read_whole_text(struct buffer *text, const struct text_request *request, const char **name);

#endif
