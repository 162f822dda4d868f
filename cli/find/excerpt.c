#include "find/excerpt.h"

#include "support/number.h"

enum {
    /* Combining marks let one column take any number of bytes. This many covers real scripts. */
    BYTES_PER_COLUMN = 8,
    /* On a terminal too narrow for this, a row that wraps is better than one that says nothing. */
    MIN_ROOM = 12,
    ELLIPSIS_WIDTH = 1
};

enum direction { FORWARD, BACKWARD };

/* A stretch of text. clip() sets `width`, which leaves out the ellipsis of a cut piece. */
struct piece {
    const uint8_t *text;
    size_t size, width;
    bool is_cut;
    bool is_context; /* Its tabs are shown as spaces. Those of a match are spelled out. */
};

size_t excerpt_reach(const struct style *style)
{
    const size_t columns =
        style->context == CONTEXT_TO_FIT ? style->terminal.width : style->context;

    return (columns + MIN_ROOM) * BYTES_PER_COLUMN;
}

static size_t full_width(struct piece piece)
{
    return piece.width + (piece.is_cut ? ELLIPSIS_WIDTH : 0);
}

/* Keeps as many whole characters, from one end of the piece, as fit in `columns`. */
static struct piece clip(struct piece whole, enum direction direction, size_t columns)
{
    struct piece kept = whole;

    kept.size = kept.width = 0;
    for (size_t size = 0; size < whole.size;) {
        const struct character next = direction == FORWARD
                                          ? first_character(whole.text + size, whole.size - size)
                                          : last_character(whole.text, whole.size - size);
        const size_t width = whole.is_context && next.code_point == '\t' ? 1 : escaped_width(next);

        if (kept.width + width > columns) {
            kept.is_cut = true;
            break;
        }
        size += next.size;
        kept.width += width;
        /* Going backward, combining marks come first, and are kept only if their base is. */
        if (direction == FORWARD || width > 0 || size == whole.size)
            kept.size = size;
    }
    if (direction == BACKWARD)
        kept.text += whole.size - kept.size;
    return kept;
}

/* As clip(), but the ellipsis must fit in `columns` too. */
static struct piece fit(struct piece whole, enum direction direction, size_t columns)
{
    const struct piece kept = clip(whole, direction, columns);

    return kept.is_cut ? clip(kept, direction, excess(columns, ELLIPSIS_WIDTH)) : kept;
}

/* The match's line before it, as far as `reach` allows. */
static struct piece text_before(const struct window *window, const kmpx_match *match, size_t reach)
{
    const uint64_t from = window_back(window, match->start, reach);
    const uint8_t *const end = window_at(window, match->start);
    const uint8_t *const limit = window_at(window, from);
    const uint8_t *start = end;

    while (start > limit && start[-1] != '\n')
        start--;

    const bool is_cut = start == limit && from > window->first;
    while (is_cut && start < end && is_continuation_byte(*start))
        start++;
    return (struct piece){start, (size_t)(end - start), .is_cut = is_cut, .is_context = true};
}

/* The rest of the line in which the match ends, as far as `reach` allows and it has arrived. */
static struct piece text_after(const struct window *window, const kmpx_match *match, size_t reach)
{
    const uint8_t *const start = window_at(window, match->end);
    const size_t limit = (size_t)(window_ahead(window, match->end, reach) - match->end);
    const uint8_t *const line_end = start[-1] == '\n' ? start : memchr(start, '\n', limit);
    struct piece after = {start, limit, .is_context = true};

    if (line_end) {
        after.size = (size_t)(line_end - start);
        if (after.size > 0 && line_end[-1] == '\r')
            after.size--;
    } else if (limit == reach || !window->is_last) {
        after.is_cut = true;
        /* The limit may have split a character. */
        while (after.size > 0 && limit - after.size < MAX_CHARACTER_SIZE - 1 &&
               last_character(start, after.size).code_point == INVALID_CODE_POINT)
            after.size--;
    }
    return after;
}

/* Shares `room` evenly between the two sides, and gives one whatever the other leaves. */
static void fit_sides(struct piece *before, struct piece *after, size_t room)
{
    const size_t after_share = full_width(fit(*after, FORWARD, room - room / 2));

    *before = fit(*before, BACKWARD, excess(room, after_share));
    *after = fit(*after, FORWARD, excess(room, full_width(*before)));
}

static void put_piece(struct buffer *out, struct piece piece)
{
    const uint8_t *text = piece.text;
    const uint8_t *const end = text + piece.size;
    const uint8_t *tab = NULL;

    while (piece.is_context && (tab = memchr(text, '\t', (size_t)(end - text))) != NULL) {
        put_escaped(out, text, (size_t)(tab - text), ESCAPE_FOR_TERMINAL);
        put_byte(out, ' ');
        text = tab + 1;
    }
    put_escaped(out, text, (size_t)(end - text), ESCAPE_FOR_TERMINAL);
}

/* A match too wide for `room` loses its middle: `head` is then cut, and `tail` not empty. */
static void fit_match(struct piece *head, struct piece *tail, size_t room, size_t reach)
{
    const struct piece whole = *head;
    const size_t near = min_size(whole.size, reach);

    /* Only the ends are measured, so a row costs the same however long the match is. */
    *head = clip((struct piece){whole.text, near, .is_cut = near < whole.size}, FORWARD, room);
    *tail = (struct piece){.text = whole.text};
    if (head->is_cut) {
        *head = fit(*head, FORWARD, room - room / 2);
        const size_t rest = min_size(whole.size - head->size, reach);
        *tail = clip((struct piece){.text = whole.text + whole.size - rest, .size = rest}, BACKWARD,
                     room - full_width(*head));
    }
}

void put_excerpt(struct buffer *out, const struct style *style, const struct window *window,
                 const kmpx_match *match, size_t indent)
{
    const struct terminal *const terminal = &style->terminal;
    const size_t reach = excerpt_reach(style);
    const size_t room = max_size(excess(terminal->width, indent), MIN_ROOM);
    struct piece before = text_before(window, match, reach);
    struct piece after = text_after(window, match, reach);
    struct piece head = {.text = window_at(window, match->start), .size = match_size(match)};
    struct piece tail;

    fit_match(&head, &tail, room - room / 4, room * BYTES_PER_COLUMN);
    const size_t match_width = full_width(head) + tail.width;
    if (style->context == CONTEXT_TO_FIT) {
        fit_sides(&before, &after, room - match_width);
    } else {
        before = clip(before, BACKWARD, style->context);
        after = clip(after, FORWARD, style->context);
    }

    if (before.is_cut)
        put_colored(out, terminal, COLOR_FAINT, "…");
    put_piece(out, before);
    begin_color(out, terminal, COLOR_MATCH);
    put_piece(out, head);
    put_string(out, head.is_cut ? "…" : "");
    put_piece(out, tail);
    end_color(out, terminal);
    put_piece(out, after);
    if (after.is_cut)
        put_colored(out, terminal, COLOR_FAINT, "…");
    put_byte(out, '\n');

    if (!terminal->has_color) {
        put_repeated(out, ' ', indent + full_width(before));
        put_repeated(out, '^', max_size(match_width, 1));
        put_byte(out, '\n');
    }
}
