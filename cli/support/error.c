#include "support/error.h"

#include "support/descriptor.h"
#include "support/escape.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { MAX_REASON_SIZE = 512 };

void report_error(const char *what, const char *why, ...)
{
    static const char no_memory[] = "kmpx: error message: out of memory\n";
    char reason[MAX_REASON_SIZE];
    struct buffer line = {0};
    va_list arguments;

    va_start(arguments, why);
    (void)vsnprintf(reason, sizeof reason, why, arguments);
    va_end(arguments);

    put_string(&line, "kmpx: ");
    put_escaped_string(&line, *what ? what : "''", ESCAPE_FOR_TERMINAL);
    put_string(&line, ": ");
    put_escaped_string(&line, reason, ESCAPE_FOR_TERMINAL);
    put_byte(&line, '\n');

    /* One write keeps the line whole among other processes'. Its failure has nowhere to go. */
    if (line.failed)
        write_all(STDERR_FILENO, no_memory, strlen(no_memory));
    else
        write_all(STDERR_FILENO, line.data, line.size);
    buffer_free(&line);
}

void report_system_error(const char *what, int error)
{
    report_error(what, "%s", strerror(error));
}
