/* A progress bar on standard error, drawn by a thread of its own. Null is a valid bar: none. */
#ifndef CLI_SUPPORT_PROGRESS_H
#define CLI_SUPPORT_PROGRESS_H

#include "support/terminal.h"

#include <stdatomic.h>

/* Returns the bytes that the work will read, or 0 if that cannot be known. It may take long, so it
 * is called only once the bar is due, and gives up when `is_over` is set. */
typedef uint64_t work_measure(const void *context, const atomic_bool *is_over);

/* Returns null if no bar is wanted, or none can be had. */
struct progress *progress_start(enum when when, work_measure *measure, const void *context);

void progress_add(struct progress *progress, uint64_t bytes);

/* Takes the bar off the screen and keeps it off, while other output is written. */
void progress_pause(struct progress *progress);
void progress_resume(struct progress *progress);

void progress_stop(struct progress *progress);

#endif
