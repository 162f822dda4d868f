#ifndef CLI_SUPPORT_ERROR_H
#define CLI_SUPPORT_ERROR_H

#include "text/base/buffer.h"

/* Exit statuses, as grep's. */
enum status { STATUS_OK = 0, STATUS_NOT_FOUND = 1, STATUS_ERROR = 2 };

/* Prints `kmpx: WHAT: why` on standard error. It is one line, whatever bytes the parts hold. */
__attribute__((format(printf, 2, 3))) void report_error(const char *what, const char *why, ...);

/* The same, with the description of an errno value as the reason. */
void report_system_error(const char *what, int error);

/* Appends such a line, for a thread that must wait its turn to print it. */
__attribute__((format(printf, 3, 4))) void put_message(struct buffer *out, const char *what,
                                                       const char *why, ...);

/* Prints the lines on standard error, and empties the buffer. */
void print_messages(struct buffer *messages);

#endif
