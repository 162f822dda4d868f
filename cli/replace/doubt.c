#include "replace/doubt.h"

#include "files/encoding_note.h"

/* What some line beyond ASCII was read as, or could well be; or AS_UTF8 if all are surely that. */
static enum reading other_reading(const struct input *input)
{
    reading_set converted = input->decoder.transcript.readings;

    return telling_guess(input) != AS_UTF8 ? telling_guess(input)
           : converted                     ? take_reading(&converted)
                                           : input->decoder.guesses.disguised;
}

struct doubt doubt_about(const struct edits *edits, const struct input *input,
                         const struct query *query)
{
    const struct guesses *const guesses = &input->decoder.guesses;

    if (input->head.mixes_widths)
        return (struct doubt){"it has both UTF-16 and narrow lines, but is read in one encoding",
                              input->head.encoding.unit_size > 1 ? input->head.encoding.name
                                                                 : utf8_encoding.name};
    if (!is_judged(input))
        return (struct doubt){0};

    const enum reading other = other_reading(input);
    /* The judge compares readings within one line, and only in text that is not valid UTF-8. */
    const bool has_unchecked_words = matcher_flags(query->matcher) & KMPX_TEXT_WORDS &&
                                     (query->sieves->spans_lines || guesses->disguised != AS_UTF8);

    if (edits->count > 0 && input->head.may_be_wide)
        return (struct doubt){"a match may be half of a character, in another encoding", "UTF-16"};
    if (edits->go_beyond_ascii && other != AS_UTF8)
        return (struct doubt){"an edit beyond ASCII rests on a guessed encoding",
                              reading_facts[other].name};
    if (guesses->disputed != AS_UTF8 ||
        (edits->count > 0 && has_unchecked_words && other != AS_UTF8))
        return (struct doubt){
            "which matches count rests on a guessed encoding",
            reading_facts[guesses->disputed != AS_UTF8 ? guesses->disputed : other].name};
    return (struct doubt){0};
}
