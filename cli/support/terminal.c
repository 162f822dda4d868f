#include "support/terminal.h"

#include "support/number.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 80 };

static bool environment_allows_color(void)
{
    const char *const no_color = getenv("NO_COLOR");
    const char *const kind = getenv("TERM");

    return !(no_color && *no_color) && !(kind && strcmp(kind, "dumb") == 0);
}

static size_t detect_width(int fd)
{
    const char *const columns = getenv("COLUMNS");
    uint64_t width = 0;
    struct winsize size;

    if (columns && parse_decimal(columns, UINT16_MAX, &width) && width > 0)
        return (size_t)width;
    if (ioctl(fd, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
    return DEFAULT_WIDTH;
}

struct terminal terminal_detect(int fd, enum when color)
{
    const bool is_present = isatty(fd) == 1;

    return (struct terminal){
        .is_present = is_present,
        .has_color =
            color == WHEN_AUTO ? is_present && environment_allows_color() : color == WHEN_ALWAYS,
        .width = detect_width(fd),
    };
}
