#include "replace/replacement.h"

#include "encodings/bytes.h"
#include "text/base/utf8.h"

#include <errno.h>

void replacements_begin_file(struct replacements *replacements, const struct pairs *pairs,
                             const struct plan *plan)
{
    const kmpx_text_matcher *const matcher = plan->query->matcher;

    replacements->pairs = pairs;
    replacements->is_raw = plan->input.is_raw;
    replacements->ignores_case = matcher_flags(matcher) & KMPX_IGNORE_ASCII_CASE;
    replacements->matches_are_ascii = plan->query->is_ascii &&
                                      !matcher_folds_beyond_ascii(matcher) &&
                                      !is_chosen(&plan->input.encoding);
    replacements->pair.index = UINT32_MAX;
    replacements->line_end = LINE_END_UNKNOWN;
    replacements->examined = 0;
    replacements->ends_with_return = false;
}

void learn_line_end(struct replacements *replacements, const struct window *text)
{
    const uint64_t from = max_offset(replacements->examined, text->start);
    const size_t size = (size_t)(text->end - from);

    if (replacements->line_end != LINE_END_UNKNOWN || replacements->is_raw || size == 0)
        return;

    const uint8_t *const fresh = window_at(text, from);
    const uint8_t *const line_feed = memchr(fresh, '\n', size);
    if (line_feed)
        replacements->line_end =
            (line_feed > fresh ? line_feed[-1] == '\r' : replacements->ends_with_return)
                ? LINE_END_CRLF
                : LINE_END_LF;
    replacements->ends_with_return = fresh[size - 1] == '\r';
    replacements->examined = text->end;
}

static bool has_byte(kmpx_bytes text, uint8_t byte)
{
    return text.size > 0 && memchr(text.data, byte, text.size);
}

static void learn_pair(struct replacements *replacements, uint32_t index)
{
    const kmpx_bytes old = strings_at(&replacements->pairs->olds, index);
    const kmpx_bytes new = strings_at(&replacements->pairs->news, index);

    /* If OLD has a carriage return, the user is editing line ends, so NEW is written as typed. */
    replacements->pair =
        (struct known_pair){index, new, is_ascii(new.data, new.size), are_equal_bytes(old, new),
                            !replacements->is_raw &&has_byte(new, '\n') && !has_byte(old, '\r')};
}

static const struct known_pair *pair_of(struct replacements *replacements, const kmpx_match *match)
{
    if (replacements->pair.index != match->pattern)
        learn_pair(replacements, match->pattern);
    return &replacements->pair;
}

bool is_replaced_by_itself(struct replacements *replacements, const struct window *text,
                           const kmpx_match *match)
{
    const struct known_pair *const pair = pair_of(replacements, match);

    /* Under -i, an OLD that equals NEW still changes the case of what it matches. */
    return replacements->ignores_case ? are_equal_bytes(pair->new, matched_text(text, match))
                                      : pair->is_identity;
}

static bool wants_crlf(const struct replacements *replacements, kmpx_bytes matched)
{
    /* A line end within the match is better evidence than the file's first. */
    const uint8_t *const line_feed =
        memchr((const uint8_t *)matched.data + 1, '\n', matched.size - 1);
    return line_feed ? line_feed[-1] == '\r' : replacements->line_end == LINE_END_CRLF;
}

/* Leaves the bytes in `encoded`. `is_lasting` says that the text stays at its address unchanged. */
static bool encode(struct replacements *replacements, const struct encoding *encoding,
                   kmpx_bytes text, bool is_lasting)
{
    struct encoder *const encoder = &replacements->encoder;

    if (!encoder->writer || !is_same_encoding(&encoder->charset.encoding, encoding)) {
        encoder_close(encoder);
        if (!encoder_open(encoder, encoding))
            return false;
    } else if (text.data == replacements->encoded_text.data) {
        return true;
    }
    replacements->encoded.size = 0;

    const bool is_encoded = put_encoded(&replacements->encoded, encoder, text);
    replacements->encoded_text = is_encoded && is_lasting ? text : (kmpx_bytes){0};
    return is_encoded;
}

/* Whether the line round a match is ASCII, as far as it is near. */
static bool is_in_ascii_line(const struct window *text, const kmpx_match *match)
{
    enum { REACH = 256 };
    const uint64_t from = window_back(text, match->start, REACH);
    const uint8_t *const bytes = window_at(text, from);
    const size_t start = start_of_line(bytes, (size_t)(match->start - from));
    const size_t end = end_of_line(bytes, (size_t)(window_ahead(text, match->end, REACH) - from),
                                   (size_t)(match->end - 1 - from));

    return is_ascii(bytes + start, end - start);
}

/* A replacement is written as its line was read. A line of ASCII follows the first that is not. */
static enum reading reading_to_write(const struct input *input, const kmpx_match *match,
                                     bool is_new_ascii)
{
    if (!is_judged(input))
        return input->is_decoded ? AS_NAMED : AS_UTF8;
    if (is_new_ascii)
        return AS_UTF8;

    const enum reading own = reading_within(&input->text, match->start, match->end);
    const enum reading opening = input->decoder.guesses.opening;
    return own == AS_UTF8 && opening >= FIRST_SCORED && is_in_ascii_line(&input->text, match)
               ? opening
               : own;
}

bool spell_replacement(struct replacements *replacements, const struct input *input,
                       const kmpx_match *match, struct replacement *replacement)
{
    const struct known_pair *const pair = pair_of(replacements, match);
    const kmpx_bytes matched = matched_text(&input->text, match);
    const bool has_crlf = pair->follows_line_ends && wants_crlf(replacements, matched);
    kmpx_bytes *const bytes = &replacement->bytes;

    *replacement = (struct replacement){pair->new, pair->is_new_ascii,
                                        replacements->matches_are_ascii ||
                                            is_ascii(matched.data, matched.size)};
    if (has_crlf) {
        /* A match that begins with a line feed has left the carriage return before it. */
        replacements->with_crlf.size = 0;
        put_with_crlf(&replacements->with_crlf, *bytes, *(const uint8_t *)matched.data == '\n');
        *bytes = contents(&replacements->with_crlf);
    }

    const enum reading reading = reading_to_write(input, match, pair->is_new_ascii);
    if (reading != AS_UTF8 && bytes->size > 0) {
        const struct encoding encoding =
            reading == AS_NAMED ? input->head.encoding : encoding_of(reading);

        if (!encode(replacements, &encoding, *bytes, !has_crlf))
            return fail(input->source->failure, "its encoding, %s, cannot hold the replacement%s",
                        encoding.name,
                        reading == AS_NAMED ? "" : "; that is a guess, which --encoding overrides");
        *bytes = contents(&replacements->encoded);
    }
    return !(replacements->with_crlf.failed || replacements->encoded.failed) ||
           fail_with_errno(input->source->failure, ENOMEM);
}

void replacements_free(struct replacements *replacements)
{
    encoder_close(&replacements->encoder);
    buffer_free(&replacements->with_crlf);
    buffer_free(&replacements->encoded);
}
