/* Takes lines that are known to be selected or not, and prints the groups that they form. */
#ifndef CLI_GREP_GROUPS_H
#define CLI_GREP_GROUPS_H

#include "grep/line_printer.h"

struct groups {
    struct line_printer printer;
    bool is_binary; /* A NUL has been met. From there on it ends a line, and no line is printed. */
    uint64_t printed_until; /* The end of the last line printed, or UINT64_MAX. */
    uint64_t after_left;    /* The lines still to print after the last selected one. */
    /* The unprinted lines that -B would print if the next line were selected. */
    uint64_t before_start, before_count;
    bool follows_long_line;  /* -B would also need a line that was too long to hold. */
    uint64_t selected_until; /* The stored end of the line that reached the limit. */
};

void groups_begin(struct groups *groups, uint64_t offset);

/* The offset past the first line end from `from` on, or 0 if there is none before `until`. */
static inline uint64_t next_line_start(const struct groups *groups, const struct window *text,
                                       uint64_t from, uint64_t until)
{
    const uint8_t *const start = window_at(text, from), *found = start;
    const size_t size = (size_t)(until - from);

    if (!groups->is_binary)
        found = memchr(start, groups->printer.settings->line_end, size);
    while (groups->is_binary && found < start + size && *found != '\n' && *found != '\0')
        found++;
    return found && found < start + size ? from + (size_t)(found - start) + 1 : 0;
}

/* The same for the last line end. */
uint64_t last_line_start(const struct groups *groups, const struct window *text, uint64_t from,
                         uint64_t until);

/* Lines must come in order. take_line() accepts one that began before the window, or has no
 * terminator. take_lines() needs whole lines within the window. */
void take_line(struct groups *groups, const struct window *text, uint64_t start, uint64_t end,
               bool is_selected);
void take_lines(struct groups *groups, const struct window *text, uint64_t start, uint64_t end,
                bool are_selected);

/* Whether the limit is reached, and the context after it is printed. */
static inline bool groups_are_complete(const struct groups *groups)
{
    const struct consumer *const consumer = &groups->printer.consumer;

    return consumer->scan.place.results >= consumer->plan->limit && groups->after_left == 0;
}

#endif
