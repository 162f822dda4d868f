/*
 * Where an input's own evidence of its encoding is weak, the patterns are evidence too. The watch
 * tries each passage before it is shown, until one of them settles the matter.
 */
#ifndef CLI_FILES_INPUT_WATCH_H
#define CLI_FILES_INPUT_WATCH_H

#include "files/encodings/sought.h"
#include "files/encodings/trial.h"
#include "files/reader.h"

enum watch_state {
    WATCH_OFF,
    WATCH_ON,
    WATCH_FOUND, /* The text from `offset` on is in the encoding `found`. */
    WATCH_SPENT  /* The text at `offset` can speak for itself, or too much has been tried. */
};

/* It starts as all zeros, and serves any number of inputs in turn. */
struct watch {
    enum watch_state state;
    uint64_t offset; /* The bytes before this may be shown as they are now read. */
    struct encoding found;
    size_t tried;     /* In bytes of passages. */
    uint64_t sampled; /* Up to here, the evidence is known to be weak. */
    struct trial trial;
};

/*
 * Begins at `offset`, if the patterns give any clue, and tries the whole sample from there. What it
 * finds in that holds from `offset` on. The bytes from `kept` on stay in the reader.
 */
bool watch_begin(struct watch *watch, struct sought *sought, const struct encoding *current,
                 struct reader *bytes, uint64_t kept, uint64_t offset);

/* Tries what the reader holds. It reads on only if nothing past `shown` could be shown otherwise.
 */
bool watch_advance(struct watch *watch, struct reader *bytes, uint64_t kept, uint64_t shown);

#endif
