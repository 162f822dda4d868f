/* An offset in a direct input at which a search can begin without having read what lies before. */
#ifndef CLI_RUN_BOUNDARY_H
#define CLI_RUN_BOUNDARY_H

#include "run/consumer.h"

/* The most that the earlier lines of a boundary may take. */
enum { MAX_LEAD_SIZE = 64 * 1024 };

/* These are offsets in the stored bytes. */
struct boundary {
    uint64_t offset;
    uint64_t limit; /* The multiple of SECTION_SIZE whose section ends at the offset. */
    uint64_t lead;  /* Where the plan's earlier lines start. With none, it is the offset. */
    bool is_in_line;
};

/* For the start of a search, or for a place that has no lines or sections to heed. */
static inline struct boundary bare_boundary(uint64_t offset)
{
    return (struct boundary){offset, offset, offset, false};
}

/* Finds the boundary at which a section ends. Returns false if the plan cannot begin there: if it
 * needs whole lines and they are too long, or if a read fails. */
bool find_boundary(const struct consumer *consumer, uint64_t limit, struct boundary *boundary);

/* Where decoding must begin so as to give the text from the lead on; or UINT64_MAX if a read fails.
 */
uint64_t section_of_lead(const struct consumer *consumer, const struct boundary *boundary);

/* The first byte that a window must hold for a search from this offset. */
static inline uint64_t first_needed(const struct consumer *consumer, uint64_t offset)
{
    return max_offset(offset - min_offset(offset, scan_look_behind(consumer->plan)),
                      consumer->input->text.first);
}

/* Begins a stretch at a boundary, with a text that holds all that it needs before that. The offsets
 * of the place, and `until`, are stored ones. */
void begin_at_boundary(struct consumer *consumer, const struct window *text,
                       const struct boundary *boundary, struct place place, uint64_t until);

#endif
