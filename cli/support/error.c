#include "support/error.h"

#include "support/descriptor.h"
#include "support/escape.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { MAX_REASON_SIZE = 512 };

__attribute__((format(printf, 3, 0))) static void put_line(struct buffer *out, const char *what,
                                                           const char *why, va_list arguments)
{
    char reason[MAX_REASON_SIZE];

    (void)vsnprintf(reason, sizeof reason, why, arguments);
    put_string(out, "kmpx: ");
    put_escaped_string(out, *what ? what : "''", ESCAPE_FOR_TERMINAL);
    put_string(out, ": ");
    put_escaped_string(out, reason, ESCAPE_FOR_TERMINAL);
    put_byte(out, '\n');
}

void put_message(struct buffer *out, const char *what, const char *why, ...)
{
    va_list arguments;

    va_start(arguments, why);
    put_line(out, what, why, arguments);
    va_end(arguments);
}

void print_messages(struct buffer *messages)
{
    static const char no_memory[] = "kmpx: error message: out of memory\n";

    /* A single write keeps other processes' output from splitting a line. If it fails, there is
     * nowhere to report that. */
    if (messages->failed)
        write_all(STDERR_FILENO, no_memory, strlen(no_memory));
    else
        write_all(STDERR_FILENO, messages->data, messages->size);
    messages->size = 0;
    messages->failed = false;
}

void report_error(const char *what, const char *why, ...)
{
    struct buffer line = {0};
    va_list arguments;

    va_start(arguments, why);
    put_line(&line, what, why, arguments);
    va_end(arguments);
    print_messages(&line);
    buffer_free(&line);
}

void report_system_error(const char *what, int error)
{
    report_error(what, "%s", strerror(error));
}
