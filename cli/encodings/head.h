/* What settles a whole input: a name that the user gave, a byte-order mark, or wide text. */
#ifndef CLI_ENCODINGS_HEAD_H
#define CLI_ENCODINGS_HEAD_H

#include "encodings/encoding.h"

/* The head is this much of an input's start. */
enum { HEAD_SIZE = 8 * 1024 };

struct head {
    struct encoding encoding; /* None is chosen if each line is left to the judge. */
    size_t mark_size;
    bool mixes_widths; /* It has lines of UTF-16 and narrow lines, and only one kind is read. */
    bool may_be_wide;  /* It is left to the judge, but could be a few ideographs of UTF-16. */
};

/* Whether more bytes could make these a byte-order mark, or a longer one. */
bool may_become_mark(kmpx_bytes start);

/* Whether more bytes could be expected to change what read_head() makes of these. */
bool is_head_in_doubt(kmpx_bytes start, const struct encoding *named);

/* `is_whole` says that the input has no more. Without `looks_for_wide`, NULs are no sign of UTF-16.
 */
struct head read_head(kmpx_bytes bytes, bool is_whole, const struct encoding *named,
                      bool looks_for_wide);

#endif
