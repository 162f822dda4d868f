#include "explain/render_text.h"

#include "explain/diagram.h"
#include "explain/paragraph.h"
#include "explain/trie_diagram.h"
#include "learn/label.h"
#include "support/number.h"

#define COLOR_HEADING "\033[1m"

/* Longer lines of prose are hard to read, however wide the terminal is. */
enum { MAX_PROSE_WIDTH = 100 };

struct screen {
    struct buffer *out;
    const struct lesson *lesson;
    const struct terminal *terminal;
};

/* Frees the words. */
static void put_prose(const struct screen *screen, struct buffer words, bool is_heading)
{
    if (is_heading)
        begin_color(screen->out, screen->terminal, COLOR_HEADING);
    put_paragraph(screen->out, &words, min_size(screen->terminal->width, MAX_PROSE_WIDTH));
    if (is_heading)
        end_color(screen->out, screen->terminal);
    put_byte(screen->out, '\n');
    buffer_free(&words);
}

static void put_phrase(const struct screen *screen, const char *phrase, bool is_heading)
{
    struct buffer words = {0};

    put_string(&words, phrase);
    put_prose(screen, words, is_heading);
}

static void put_legend(const struct screen *screen)
{
    enum { GAP = 3 };
    const struct language *const language = screen->lesson->language;
    const enum algorithm algorithm = screen->lesson->trace->algorithm;
    const bool is_naive = algorithm == ALGORITHM_NAIVE;
    const struct {
        bool is_used;
        const char *color, *mark, *meaning;
    } keys[] = {
        {true, COLOR_EQUAL, MARK_EQUAL, language->equal},
        {true, COLOR_MISMATCH, MARK_MISMATCH, language->mismatch},
        {!is_naive, COLOR_KNOWN, MARK_KNOWN, language->known},
        {!is_naive && !has_window(algorithm), COLOR_KEPT, MARK_KEPT, language->kept},
    };
    size_t used = 0;

    for (size_t k = 0; k < sizeof keys / sizeof *keys && keys[k].is_used; k++) {
        const size_t width = strlen(keys[k].mark) + 1 + display_width(keys[k].meaning);

        if (used > 0 && used + GAP + width > screen->terminal->width) {
            put_byte(screen->out, '\n');
            used = 0;
        } else if (used > 0) {
            put_repeated(screen->out, ' ', GAP);
            used += GAP;
        }
        put_colored(screen->out, screen->terminal, keys[k].color, keys[k].mark);
        put_byte(screen->out, ' ');
        put_string(screen->out, keys[k].meaning);
        used += width;
    }
    put_byte(screen->out, '\n');
}

static void put_introduction(const struct screen *screen)
{
    const struct trace *const trace = screen->lesson->trace;

    put_prose(screen, tell_title(screen->lesson), true);
    put_prose(screen, tell_idea(screen->lesson), false);
    put_byte(screen->out, '\n');
    if (has_given_table(trace)) {
        put_table_diagram(screen->out, screen->lesson, screen->terminal, &trace->pattern_table);
        put_byte(screen->out, '\n');
    }
    put_legend(screen);
}

/* What the phase before has made, and the name of the one that begins. */
static void begin_phase(const struct screen *screen, enum phase phase)
{
    const struct lesson *const lesson = screen->lesson;

    if (phase == PHASE_LINKS) {
        put_byte(screen->out, '\n');
        put_trie_diagram(screen->out, lesson->trace, screen->terminal);
        put_phrase(screen, lesson->language->trie_legend, false);
    } else if (phase == PHASE_WALK) {
        put_byte(screen->out, '\n');
        put_table_diagram(screen->out, lesson, screen->terminal, &lesson->trace->built_table);
    }
    put_byte(screen->out, '\n');
    put_phrase(screen, lesson->language->phases[phase], true);
}

static void put_step(const struct screen *screen, size_t index)
{
    const struct step *const step = &screen->lesson->trace->steps[index];
    const struct language *const language = screen->lesson->language;
    const struct step before = step_before(screen->lesson->trace, step);

    if (phase_of(step) != phase_of(&before))
        begin_phase(screen, phase_of(step));
    put_byte(screen->out, '\n');
    begin_color(screen->out, screen->terminal, COLOR_HEADING);
    put_string(screen->out, language->step);
    put_byte(screen->out, ' ');
    put_decimal(screen->out, index + 1);
    end_color(screen->out, screen->terminal);
    put_byte(screen->out, '\n');
    put_step_diagram(screen->out, screen->lesson, screen->terminal, step);
    put_prose(screen, tell_step(screen->lesson, step), false);
}

static void put_comparisons(const struct screen *screen)
{
    const struct trace *const trace = screen->lesson->trace;
    struct buffer words = {0};

    put_string(&words, screen->lesson->language->comparisons);
    put_string(&words, screen->lesson->language->colon);
    if (!is_search(trace->algorithm))
        put_decimal(&words, trace->comparisons);
    for (size_t k = 0; is_search(trace->algorithm) && k < SEARCH_COUNT; k++) {
        put_string(&words, k > 0 ? ", " : "");
        put_string(&words, algorithm_names[k]);
        put_string(&words, " = ");
        put_decimal(&words, trace->search_comparisons[k]);
    }
    put_paragraph(screen->out, &words, screen->terminal->width);
    put_byte(screen->out, '\n');
    buffer_free(&words);
}

void render_text(struct buffer *out, const struct lesson *lesson, const struct terminal *terminal)
{
    const struct screen screen = {out, lesson, terminal};

    put_introduction(&screen);
    for (size_t index = 0; index < lesson->trace->step_count; index++)
        put_step(&screen, index);

    put_byte(out, '\n');
    put_phrase(&screen, lesson->language->result, true);
    put_table_diagram(out, lesson, terminal, &lesson->trace->built_table);
    put_prose(&screen, tell_conclusion(lesson), false);
    put_comparisons(&screen);
}
