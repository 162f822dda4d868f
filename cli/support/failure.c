#include "support/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool fail(struct failure *failure, const char *why, ...)
{
    va_list arguments;

    va_start(arguments, why);
    if (!has_failed(failure))
        (void)vsnprintf(failure->message, sizeof failure->message, why, arguments);
    va_end(arguments);
    return false;
}

bool fail_with_errno(struct failure *failure, int error)
{
    return fail(failure, "%s", strerror(error));
}
