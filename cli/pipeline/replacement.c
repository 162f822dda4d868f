#include "pipeline/replacement.h"

#include "search/spellings.h"
#include "support/number.h"

void replacements_begin_file(struct replacements *replacements)
{
    if (replacements->encoder)
        iconv_close(replacements->encoder);
    replacements->encoder = NULL;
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

/* A line end within the match is better evidence than the file's first. */
static bool wants_crlf(const struct replacements *replacements, const uint8_t *matched, size_t size)
{
    const uint8_t *const line_feed = memchr(matched + 1, '\n', size - 1);

    return line_feed ? line_feed[-1] == '\r' : replacements->line_end == LINE_END_CRLF;
}

bool spell_replacement(struct replacements *replacements, const struct input *input,
                       const kmpx_match *match, kmpx_bytes *bytes, bool *out_of_memory)
{
    const uint8_t *const matched = window_at(&input->text, match->start);

    *bytes = strings_at(replacements->texts, match->pattern);
    if (!replacements->is_raw && memchr(bytes->data, '\n', bytes->size) &&
        wants_crlf(replacements, matched, (size_t)(match->end - match->start))) {
        /* A match that begins with a line feed has left the carriage return before it. */
        replacements->with_crlf.size = 0;
        put_with_crlf(&replacements->with_crlf, *bytes, matched[0] == '\n');
        *bytes = (kmpx_bytes){replacements->with_crlf.data, replacements->with_crlf.size};
    }
    if (input->text.map && bytes->size > 0) {
        if (!replacements->encoder)
            replacements->encoder = open_converter(input->encoding.name, utf8_encoding.name);
        replacements->encoded.size = 0;
        if (!replacements->encoder ||
            !put_converted(&replacements->encoded, replacements->encoder, *bytes))
            return false;
        *bytes = (kmpx_bytes){replacements->encoded.data, replacements->encoded.size};
    }
    *out_of_memory = replacements->with_crlf.failed || replacements->encoded.failed;
    return true;
}

void replacements_free(struct replacements *replacements)
{
    replacements_begin_file(replacements);
    buffer_free(&replacements->with_crlf);
    buffer_free(&replacements->encoded);
}
