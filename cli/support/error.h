#ifndef CLI_SUPPORT_ERROR_H
#define CLI_SUPPORT_ERROR_H

/* Exit statuses, as grep's. */
enum status { STATUS_OK = 0, STATUS_NOT_FOUND = 1, STATUS_ERROR = 2 };

/* Prints `kmpx: WHAT: why` on standard error. It is one line, whatever bytes the parts hold. */
__attribute__((format(printf, 2, 3))) void report_error(const char *what, const char *why, ...);

/* The same, with the description of an errno value as the reason. */
void report_system_error(const char *what, int error);

#endif
