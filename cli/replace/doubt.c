#include "replace/doubt.h"

#include "files/encodings/detect.h"
#include "files/input_note.h"

bool doubt_begin(struct doubt *doubt, const struct plan *plan)
{
    const kmpx_text_matcher *const matcher = plan->query->matcher;

    *doubt = (struct doubt){plan, matcher->flags & KMPX_TEXT_WORDS, doubt->stream,
                            .first_escape = UINT64_MAX};
    if (!doubt->stream)
        return kmpx_stream_open(matcher->core, &doubt->stream) == KMPX_OK;
    kmpx_stream_reset(doubt->stream);
    return true;
}

/* Binary data has no encoding, and whoever names such a file means its bytes. */
static bool is_moot(const struct doubt *doubt, const struct input *input)
{
    return doubt->is_binary || is_encoding_given(input);
}

/* Whether there is a byte, other than NUL, that no text has. */
static bool has_binary_byte(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = bytes[i];

        if ((byte > 0 && byte < '\t') || (byte > '\r' && byte < ' ' && byte != '\033') ||
            byte == 0x7f || byte == 0xff)
            return true;
    }
    return false;
}

static void look_for_escape(struct doubt *doubt, const uint8_t *bytes, size_t size)
{
    const uint8_t *const escape =
        doubt->ends_with_escape && bytes[0] == '$' ? bytes : kmpx_memmem(bytes, size, "\033$", 2);

    if (escape)
        doubt->first_escape = doubt->examined + (size_t)(escape - bytes);
    doubt->ends_with_escape = bytes[size - 1] == '\033';
}

void doubt_examine(struct doubt *doubt, const struct input *input)
{
    const struct window *const window = &input->bytes->window;

    if (is_moot(doubt, input))
        return;
    /* Up to the guess the text was ASCII, but a match may begin there and end beyond. */
    if (input->is_guessed && !doubt->is_counting) {
        doubt->is_counting = true;
        doubt->examined =
            doubt->evidence.match_end > window->start ? doubt->evidence.match_end : window->start;
    }

    const uint8_t *const bytes = window_at(window, doubt->examined);
    const size_t size = (size_t)(window->end - doubt->examined);
    if (size == 0)
        return;

    /* Past the head, only bytes after the first NUL count, wherever the reads happen to end. */
    const uint8_t *const nul = doubt->has_nul ? NULL : memchr(bytes, 0, size);
    const size_t before_nul = nul ? (size_t)(nul - bytes) : 0;
    doubt->has_nul |= nul != NULL;
    const size_t passed = !doubt->has_nul ? size : input->text.is_binary ? 0 : before_nul;
    doubt->is_binary = has_binary_byte(bytes + passed, size - passed);
    if (doubt->first_escape == UINT64_MAX)
        look_for_escape(doubt, bytes, size);
    if (doubt->is_counting) {
        kmpx_stream_feed(doubt->stream, bytes, size);
        doubt->stored_matches += kmpx_stream_count(doubt->stream);
    }
    doubt->examined = window->end;
}

void doubt_note_kept(struct doubt *doubt)
{
    doubt->matches += doubt->is_counting;
}

void doubt_note_edit(struct doubt *doubt, const struct input *input, uint64_t start, uint64_t end,
                     bool is_beyond_ascii)
{
    doubt->edits_beyond_ascii |= is_beyond_ascii;
    doubt->matches += doubt->is_counting;
    if (!is_moot(doubt, input))
        evidence_note_match(&doubt->evidence, &input->bytes->window, start, end);
}

void doubt_pass(struct doubt *doubt, const struct input *input, uint64_t offset)
{
    if (!is_moot(doubt, input))
        evidence_read(&doubt->evidence, &input->bytes->window, offset);
}

/* Whether the guess is of a two-byte encoding, and rests on enough text, all of it valid. */
static bool is_firm_two_byte_guess(const struct doubt *doubt, const struct input *input)
{
    return input->is_guessed && input->mode == TEXT_DECODED &&
           !input->decoder.charset.is_single_byte &&
           input->evidence >= MIN_EVIDENCE_FOR_TWO_BYTES &&
           input->decoder.first_fault == UINT64_MAX && !is_latin_text(&doubt->evidence);
}

/* Whether the bytes that the guess takes for quotes and dashes are likely to be those. */
static bool knows_punctuation(const struct doubt *doubt, const struct input *input)
{
    const char *const name = input->encoding.name;

    return is_single_byte_text(&doubt->evidence) &&
           (strncmp(name, "WINDOWS-", strlen("WINDOWS-")) == 0 ||
            strncmp(name, "ISO-8859-", strlen("ISO-8859-")) == 0);
}

/* Whether the stored bytes hold a pattern that the guess has hidden, or has made part of a word. */
static bool may_have_missed(struct doubt *doubt, const struct input *input)
{
    kmpx_stream_finish(doubt->stream);
    doubt->stored_matches += kmpx_stream_count(doubt->stream);
    if (doubt->stored_matches <= doubt->matches || doubt->matches >= doubt->plan->limit)
        return false;
    return hides_opening(input, doubt->plan->query->openings) ||
           (doubt->wants_words && !knows_punctuation(doubt, input));
}

/* Whether a match may have been taken for a whole word only because its neighbour was misread. */
static bool may_have_split_word(const struct doubt *doubt, const struct input *input)
{
    const struct evidence *const evidence = &doubt->evidence;

    return doubt->wants_words && evidence->has_match_beside_run &&
           (input->is_guessed || !is_convincing_utf8(evidence)) &&
           (evidence->has_match_beside_letter || !knows_punctuation(doubt, input));
}

const char *doubt_conclude(struct doubt *doubt, const struct input *input)
{
    const struct evidence *const evidence = &doubt->evidence;
    const bool is_marked = input->text.first > 0;

    evidence_finish(&doubt->evidence);
    if (input->mixes_widths)
        return "it has both UTF-16 and narrow lines, but is read in one encoding";
    if (doubt->edits_beyond_ascii && (input->is_guessed || (!is_moot(doubt, input) && !is_marked &&
                                                            !is_convincing_utf8(evidence))))
        return "an edit beyond ASCII rests on a guessed encoding";
    if (is_moot(doubt, input))
        return NULL;

    /* Most Chinese is also valid Shift_JIS, as a jumble of half-width kana that a firm guess can be
     * trusted to reject. A firm guess of Shift_JIS may be just that jumble. */
    const bool is_firm = is_firm_two_byte_guess(doubt, input);
    if (may_cut_character(evidence, PAIRED_AS_GBK) ||
        (!is_firm && may_cut_character(evidence, PAIRED_AS_SHIFT_JIS)) ||
        evidence->match_end > doubt->first_escape)
        return "a match may be part of another character, under a guessed encoding";
    if (!is_firm && (may_have_missed(doubt, input) || may_have_split_word(doubt, input)))
        return "which matches count rests on a guessed encoding";
    return NULL;
}

void doubt_free(struct doubt *doubt)
{
    kmpx_stream_free(doubt->stream);
}
