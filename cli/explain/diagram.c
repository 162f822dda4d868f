#include "explain/diagram.h"

#include "learn/label.h"
#include "support/number.h"

#define COLOR_POINTER "\033[1m"
#define COLOR_ENTRY "\033[1;33m"
#define UNDERLINE "\033[4m"

/* Holds the widest row name, and CLIPPED between spaces. */
enum { NAME_WIDTH = 11 };

/* A wider label, such as U+200B, widens only its own column. */
enum { MAX_COMMON_LABEL_WIDTH = 2 };

struct diagram {
    const struct trace *trace;
    const struct terminal *terminal;
    struct sequence upper, lower;
    const struct table *table;
    const struct step *step; /* Null for a table alone. */
    size_t min_width;        /* Of any column. */
    size_t first, end;       /* The columns in view. */
};

struct cell {
    struct label label;
    const char *color;
    bool is_underlined;
    bool is_line;        /* The label is repeated to the column's width, */
    bool joins_next;     /* and across the gap after it. */
    bool shows_clipping; /* If it is just out of view, dots say that the row goes on. */
};

typedef struct cell cell_maker(const struct diagram *diagram, size_t column);

static bool is_within(size_t column, size_t first, size_t count)
{
    return column >= first && column - first < count;
}

static bool is_mirrored(const struct diagram *diagram)
{
    return diagram->trace->algorithm == ALGORITHM_MANACHER;
}

/* Which pair of the step a column belongs to, from 0; or SIZE_MAX. Manacher's go outward from i. */
static size_t pair_at(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;

    if (!is_mirrored(diagram))
        return column >= step->shift ? column - step->shift : SIZE_MAX;
    if (column == step->i)
        return SIZE_MAX;
    return (column > step->i ? column - step->i : step->i - column) - 1;
}

static struct cell mark_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;
    const size_t pair = pair_at(diagram, column);

    if (pair < step->known)
        return (struct cell){.label = {MARK_KNOWN}, .color = COLOR_KNOWN};
    if (pair < step->matched)
        return (struct cell){.label = {MARK_EQUAL}, .color = COLOR_EQUAL};
    if (step->mismatch && pair == step->matched)
        return (struct cell){.label = {MARK_MISMATCH}, .color = COLOR_MISMATCH};
    return (struct cell){0};
}

/* The kept border is the end of the matched part above, and its start below. */
static size_t kept_suffix_start(const struct step *step)
{
    return step->shift + step->matched - step->kept;
}

static struct cell symbol_cell(const struct diagram *diagram, size_t column, struct sequence string,
                               size_t shift)
{
    if (!is_within(column, shift, string.size))
        return (struct cell){0};
    return (struct cell){
        .label = symbol_label(string.symbols[column - shift], diagram->trace->is_raw),
        .color = diagram->step ? mark_cell(diagram, column).color : NULL,
        .shows_clipping = diagram->step != NULL,
    };
}

static struct cell upper_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;
    struct cell cell = symbol_cell(diagram, column, diagram->upper, 0);

    cell.is_underlined = step && is_within(column, kept_suffix_start(step), step->kept);
    return cell;
}

static struct cell lower_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;
    struct cell cell = symbol_cell(diagram, column, diagram->lower, step->shift);

    cell.is_underlined = is_within(column, step->shift, step->kept);
    return cell;
}

static struct cell line_cell(struct label mark, size_t column, size_t first, size_t count)
{
    if (!is_within(column, first, count))
        return (struct cell){0};
    return (struct cell){.label = mark,
                         .color = COLOR_KEPT,
                         .is_line = true,
                         .joins_next = is_within(column + 1, first, count)};
}

/* A pointer shares its row with the line along the kept border. */
static struct cell pointer_cell(struct label name, size_t place, size_t column, size_t kept_start,
                                size_t kept)
{
    struct cell cell = line_cell((struct label){MARK_KEPT}, column, kept_start, kept);

    cell.joins_next &= column + 1 != place;
    return column == place ? (struct cell){.label = name, .color = COLOR_POINTER} : cell;
}

static struct cell upper_pointer_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;

    if (is_mirrored(diagram) && column == step->entry)
        return (struct cell){.label = {"j"}, .color = COLOR_POINTER};
    return pointer_cell((struct label){"i"}, step->i, column, kept_suffix_start(step), step->kept);
}

static struct cell lower_pointer_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;

    if (phase_of(step) != PHASE_ONLY)
        return line_cell((struct label){MARK_KEPT}, column, step->shift, step->kept);
    return pointer_cell((struct label){"j"}, step->shift + step->j, column, step->shift,
                        step->kept);
}

static struct cell window_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;
    const size_t centre = (step->l + step->r) / 2;
    struct cell cell =
        line_cell((struct label){"="}, column, step->l, step->r - step->l + is_mirrored(diagram));

    if (!is_mirrored(diagram))
        return cell;
    if (column == centre || column == step->r)
        return (struct cell){.label = {{column == centre ? 'c' : 'r'}}, .color = COLOR_POINTER};
    cell.joins_next &= column + 1 != centre && column + 1 != step->r;
    return cell;
}

static struct cell index_cell(const struct diagram *diagram, size_t column)
{
    if (diagram->step && column >= diagram->upper.size)
        return (struct cell){0};
    return (struct cell){.label =
                             number_label((int32_t)(column + first_index(diagram->trace->style))),
                         .color = COLOR_FAINT};
}

static struct cell entry_cell(const struct diagram *diagram, size_t column)
{
    const struct step *const step = diagram->step;

    if (column >= (step ? step->filled : diagram->table->size))
        return (struct cell){0};
    return (struct cell){
        .label = number_label(diagram->table->entries[column]),
        .color = step && column >= step_before(diagram->trace, step).filled ? COLOR_ENTRY : NULL};
}

/* With the gap that follows. */
static size_t column_width(const struct diagram *diagram, size_t column)
{
    size_t width =
        max_size(diagram->min_width, display_width(upper_cell(diagram, column).label.text));

    if (diagram->step)
        width = max_size(width, display_width(lower_cell(diagram, column).label.text));
    return width + 1;
}

static size_t widest_label(const struct trace *trace, struct sequence string)
{
    size_t widest = 1;

    for (size_t at = 0; at < string.size && widest < MAX_COMMON_LABEL_WIDTH; at++)
        widest = display_width(symbol_label(string.symbols[at], trace->is_raw).text);
    return min_size(widest, MAX_COMMON_LABEL_WIDTH);
}

/* The same in every step, so that the text stands still while the pattern moves. */
static size_t common_width(const struct diagram *diagram)
{
    const struct trace *const trace = diagram->trace;
    size_t width =
        max_size(widest_label(trace, diagram->upper), widest_label(trace, trace->pattern));

    for (size_t at = 0; at < diagram->table->size; at++)
        width = max_size(width, strlen(number_label(diagram->table->entries[at]).text));
    return max_size(width,
                    decimal_width(excess(diagram->upper.size + first_index(trace->style), 1)));
}

/* Takes in columns on the right, up to `limit`, and returns the room that is left. */
static size_t widen_right(struct diagram *diagram, size_t limit, size_t room)
{
    while (diagram->end < limit && column_width(diagram, diagram->end) <= room)
        room -= column_width(diagram, diagram->end++);
    return room;
}

static size_t widen_left(struct diagram *diagram, size_t room)
{
    while (diagram->first > 0 && column_width(diagram, diagram->first - 1) <= room)
        room -= column_width(diagram, --diagram->first);
    return room;
}

/* Views one column, however narrow the terminal is, and returns the room that is left. */
static size_t view_column(struct diagram *diagram, size_t column, size_t room)
{
    diagram->first = column;
    diagram->end = column + 1;
    return excess(room, column_width(diagram, column));
}

static void choose_view(struct diagram *diagram)
{
    enum { COLUMNS_AHEAD = 3 };
    const struct step *const step = diagram->step;
    const bool has_j = !is_mirrored(diagram) && phase_of(step) == PHASE_ONLY;
    const size_t focus = has_j ? step->shift + step->j : step->i;
    const size_t total =
        max_size(max_size(diagram->upper.size, step->shift + diagram->lower.size), focus + 1);
    size_t room = excess(diagram->terminal->width, NAME_WIDTH + strlen(CLIPPED));

    room = view_column(diagram, focus, room);
    room = widen_right(diagram, min_size(total, focus + 1 + COLUMNS_AHEAD), room);
    room = widen_left(diagram, room);
    widen_right(diagram, total, room);
}

static void put_cell(struct buffer *out, const struct terminal *terminal, const struct cell *cell,
                     size_t line_width)
{
    if (cell->color)
        begin_color(out, terminal, cell->color);
    if (cell->is_underlined)
        begin_color(out, terminal, UNDERLINE);
    if (cell->is_line)
        put_repeated(out, (uint8_t)cell->label.text[0], line_width);
    else
        put_string(out, cell->label.text);
    if (cell->color || cell->is_underlined)
        end_color(out, terminal);
}

static void put_row(struct buffer *out, const struct diagram *diagram, const char *name,
                    cell_maker *make_cell)
{
    size_t used = display_width(name), place = NAME_WIDTH;

    put_string(out, name);
    if (diagram->first > 0 && make_cell(diagram, diagram->first - 1).shows_clipping) {
        put_padding(out, used, NAME_WIDTH - strlen(" " CLIPPED));
        put_colored(out, diagram->terminal, COLOR_FAINT, CLIPPED);
        used = NAME_WIDTH - 1;
    }
    for (size_t column = diagram->first; column < diagram->end; column++) {
        const struct cell cell = make_cell(diagram, column);
        const size_t width = column_width(diagram, column);
        const size_t line_width = cell.joins_next ? width : width - 1;

        if (cell.label.text[0]) {
            put_padding(out, used, place);
            put_cell(out, diagram->terminal, &cell, line_width);
            used = place + (cell.is_line ? line_width : display_width(cell.label.text));
        }
        place += width;
    }
    if (make_cell(diagram, diagram->end).shows_clipping) {
        put_padding(out, used, place);
        put_colored(out, diagram->terminal, COLOR_FAINT, CLIPPED);
    }
    put_byte(out, '\n');
}

void put_step_diagram(struct buffer *out, const struct lesson *lesson,
                      const struct terminal *terminal, const struct step *step)
{
    const struct trace *const trace = lesson->trace;
    struct diagram diagram = {.trace = trace,
                              .terminal = terminal,
                              .upper = upper_string(trace, step),
                              .lower = lower_string(trace, step),
                              .table = &trace->built_table,
                              .step = step};
    const enum phase phase = phase_of(step);

    diagram.min_width = common_width(&diagram);
    choose_view(&diagram);

    put_row(out, &diagram, "", index_cell);
    if (diagram.table->name && phase == PHASE_ONLY)
        put_row(out, &diagram, diagram.table->name, entry_cell);
    if (step->r > step->l)
        put_row(out, &diagram, lesson->language->window, window_cell);
    put_row(out, &diagram, "", upper_pointer_cell);
    put_row(out, &diagram, upper_name(lesson, phase), upper_cell);
    if ((trace->algorithm == ALGORITHM_BORDERS && step->compared == 0) || phase == PHASE_TRIE ||
        step->reason == LINK_OF_FIRST_SYMBOL)
        return;
    put_row(out, &diagram, "", mark_cell);
    if (is_mirrored(&diagram))
        return;
    put_row(out, &diagram, lower_name(lesson), lower_cell);
    if (phase == PHASE_ONLY || step->kept > 0)
        put_row(out, &diagram, "", lower_pointer_cell);
}

void put_table_diagram(struct buffer *out, const struct lesson *lesson,
                       const struct terminal *terminal, const struct table *table)
{
    const struct trace *const trace = lesson->trace;
    const bool is_built = table == &trace->built_table;
    struct diagram diagram = {.trace = trace,
                              .terminal = terminal,
                              .upper = is_built ? trace->text : trace->pattern,
                              .table = table};
    /* The failure links have an entry for each state, and not for each symbol. */
    const bool is_by_state = trace->algorithm == ALGORITHM_AHO_CORASICK;

    if (is_by_state)
        diagram.upper = (struct sequence){0};
    diagram.min_width = max_size(common_width(&diagram), decimal_width(excess(table->size, 1)));
    while (diagram.end < table->size) {
        put_string(out, diagram.end > 0 ? "\n" : "");
        const size_t room = view_column(&diagram, diagram.end, excess(terminal->width, NAME_WIDTH));
        widen_right(&diagram, table->size, room);

        put_row(out, &diagram, is_by_state ? lesson->language->state : "", index_cell);
        if (!is_by_state)
            put_row(out, &diagram,
                    is_built ? upper_name(lesson, PHASE_ONLY) : lesson->language->pattern,
                    upper_cell);
        put_row(out, &diagram, table->name, entry_cell);
    }
}
