#include "learn/sentence.h"

static void add_sentence(struct buffer *words, const struct lesson *lesson, const char *template,
                         const struct step *step)
{
    put_string(words, words->size > 0 ? lesson->language->space : "");
    put_filled(words, lesson, template, step);
}

static bool builds_next(const struct trace *trace)
{
    return trace->algorithm == ALGORITHM_BORDERS && trace->style != STYLE_BORDERS;
}

struct buffer tell_title(const struct lesson *lesson)
{
    const struct language *const language = lesson->language;
    const char *title = language->titles[lesson->trace->algorithm];
    struct buffer words = {0};

    if (builds_next(lesson->trace))
        title = language->next_title;
    else if (lesson->trace->algorithm == ALGORITHM_KMP_STRONG &&
             lesson->trace->style != STYLE_BORDERS)
        title = language->nextval_search_title;
    add_sentence(&words, lesson, title, NULL);
    return words;
}

struct buffer tell_idea(const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;
    const bool is_strong = is_strong_style(trace->style);
    struct buffer words = {0};

    if (trace->style == STYLE_BORDERS || trace->algorithm == ALGORITHM_NAIVE)
        add_sentence(&words, lesson, language->ideas[trace->algorithm], NULL);
    else
        add_sentence(&words, lesson, is_strong ? language->nextval_idea : language->next_idea,
                     NULL);
    if (builds_next(trace))
        add_sentence(&words, lesson,
                     is_strong ? language->nextval_building : language->next_building, NULL);
    return words;
}

struct buffer tell_step(const struct lesson *lesson, const struct step *step)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;
    struct buffer words = {0};

    add_sentence(&words, lesson, language->reasons[step->reason], step);
    if (is_search(trace->algorithm) && trace->style != STYLE_BORDERS && step->entry != NO_ENTRY)
        add_sentence(&words, lesson,
                     step->move > step->j ? language->j_leaves_pattern : language->j_goes_back,
                     step);
    if (phase_of(step) == PHASE_WALK && step->found > step_before(trace, step).found)
        add_sentence(&words, lesson, language->patterns_end, step);
    return words;
}

static const char *outcome(const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;

    if (trace->algorithm == ALGORITHM_BORDERS)
        return trace->longest_border > 0 ? language->longest_border : language->no_border;
    if (trace->algorithm == ALGORITHM_Z)
        return language->z_done;
    if (trace->algorithm == ALGORITHM_MANACHER)
        return language->longest_palindrome;
    if (trace->match_count == 0)
        return language->no_match;
    if (trace->stops_at_first)
        return language->first_match;
    return trace->match_count == 1 ? language->one_match : language->many_matches;
}

struct buffer tell_conclusion(const struct lesson *lesson)
{
    const struct trace *const trace = lesson->trace;
    const struct language *const language = lesson->language;
    struct buffer words = {0};

    if (!builds_next(trace))
        add_sentence(&words, lesson, outcome(lesson), NULL);
    if (tells_slides(trace) && is_search(trace->algorithm))
        add_sentence(&words, lesson,
                     trace->longest_slide > 0 ? language->longest_slide : language->no_slide, NULL);
    if (tells_slides(trace) && trace->longest_possible_slide > 0)
        add_sentence(&words, lesson, language->possible_slide, NULL);
    return words;
}

const char *upper_name(const struct lesson *lesson, enum phase phase)
{
    const struct language *const language = lesson->language;

    if (lesson->trace->algorithm == ALGORITHM_MANACHER)
        return language->string;
    if (phase == PHASE_LINKS)
        return language->state;
    return takes_text(lesson->trace->algorithm) && phase != PHASE_TRIE ? language->text
                                                                       : language->pattern;
}

const char *lower_name(const struct lesson *lesson)
{
    if (lesson->trace->algorithm == ALGORITHM_AHO_CORASICK)
        return lesson->language->path;
    return takes_text(lesson->trace->algorithm) ? lesson->language->pattern
                                                : lesson->language->prefix;
}
