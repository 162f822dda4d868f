/* What the terminal can show, and the colours used on it. */
#ifndef CLI_SUPPORT_TERMINAL_H
#define CLI_SUPPORT_TERMINAL_H

#include "text/base/buffer.h"

#define COLOR_PATH "\033[35m"
#define COLOR_LINE "\033[32m"
#define COLOR_OFFSET "\033[36m"
#define COLOR_MATCH "\033[1;31m"
#define COLOR_FAINT "\033[2m"

enum when { WHEN_AUTO, WHEN_ALWAYS, WHEN_NEVER };

struct terminal {
    bool is_present; /* The output goes to a terminal. */
    bool has_color;
    size_t width; /* From COLUMNS, or the terminal, or a default. */
};

struct terminal terminal_detect(int fd, enum when color);

static inline void begin_color(struct buffer *out, const struct terminal *terminal,
                               const char *color)
{
    if (terminal->has_color)
        put_string(out, color);
}

static inline void end_color(struct buffer *out, const struct terminal *terminal)
{
    begin_color(out, terminal, "\033[0m");
}

static inline void put_colored(struct buffer *out, const struct terminal *terminal,
                               const char *color, const char *text)
{
    begin_color(out, terminal, color);
    put_string(out, text);
    end_color(out, terminal);
}

#endif
