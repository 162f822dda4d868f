/*
 * read(2) and write(2) that outlast signals, and that block even on a descriptor which another
 * process has made non-blocking. Both return 0 or an errno value.
 */
#ifndef CLI_SUPPORT_DESCRIPTOR_H
#define CLI_SUPPORT_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>

/* Reads at least one byte, or none at the end of the input. */
int read_some(int fd, void *bytes, size_t capacity, size_t *size);

int write_all(int fd, const void *bytes, size_t size);

/* Waits at most so long until a read would return at once. Returns whether it would. */
bool await_input(int fd, int milliseconds);

/* Whether it is open on /dev/null. */
bool is_null_device(int fd);

/*
 * A file that is opened while descriptor 0, 1 or 2 is closed takes that number, and would be read
 * as the input or be written with messages. This fills each gap with /dev/null, opened the wrong
 * way round, so that using it still fails with EBADF. Returns 0 or an errno value.
 */
int reserve_standard_descriptors(void);

/* How many more descriptors could be opened, counting no further than `enough`. */
size_t count_free_descriptors(size_t enough);

#endif
