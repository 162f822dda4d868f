#include <kmpx.h>

const char *kmpx_status_message(kmpx_status status)
{
    switch (status) {
    case KMPX_OK:
        return "success";
    case KMPX_NO_MEMORY:
        return "out of memory";
    case KMPX_EMPTY_PATTERN:
        return "the pattern is empty";
    case KMPX_TOO_LARGE:
        return "too large (patterns may total 256 MiB)";
    case KMPX_INVALID_ARGUMENT:
        return "invalid argument";
    }
    return "unknown status";
}
