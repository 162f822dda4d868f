/* Grep's colours, with its escapes, and as GREP_COLORS changes them. */
#ifndef CLI_GREP_COLORS_H
#define CLI_GREP_COLORS_H

#include "text/base/buffer.h"

enum grep_color {
    COLOR_OF_SELECTED_MATCH,
    COLOR_OF_CONTEXT_MATCH,
    COLOR_OF_SELECTED_LINE,
    COLOR_OF_CONTEXT_LINE,
    COLOR_OF_PATH,
    COLOR_OF_LINE_NUMBER,
    COLOR_OF_OFFSET,
    COLOR_OF_SEPARATOR,
    GREP_COLOR_COUNT
};

/* All zeros is no colour. */
struct grep_colors {
    struct {
        const char *digits;
        size_t size;
    } codes[GREP_COLOR_COUNT];
    bool swaps_lines_if_inverted, never_erases;
};

struct grep_colors colors_from_environment(void);

static inline bool has_color(const struct grep_colors *colors, enum grep_color color)
{
    return colors->codes[color].size > 0;
}

/* The slow path of the two below. */
void put_color_code(struct buffer *out, const struct grep_colors *colors, const char *digits,
                    size_t size);

static inline void begin_grep_color(struct buffer *out, const struct grep_colors *colors,
                                    enum grep_color color)
{
    if (has_color(colors, color))
        put_color_code(out, colors, colors->codes[color].digits, colors->codes[color].size);
}

static inline void end_grep_color(struct buffer *out, const struct grep_colors *colors,
                                  enum grep_color color)
{
    if (has_color(colors, color))
        put_color_code(out, colors, "", 0);
}

#endif
