#include "files/input_decoding.h"

#include "files/encodings/detect.h"

#include <errno.h>

static bool begin_charset(struct input *input)
{
    return charset_begin(&input->decoder.charset, &input->encoding) ||
           fail(input->source->failure,
                "its encoding cannot be converted, for lack of memory or of iconv's modules");
}

/* Suits the decoder to the encoding, once that is its charset's. */
static bool tune_decoder(struct input *input)
{
    struct decoder *const decoder = &input->decoder;

    input->text.encoding = input->encoding.name;
    decoder->passes_utf8 = input->is_guessed && is_western(&input->encoding);
    if (!input->is_guessed || !seeks_beyond_ascii(input->options->sought))
        return true;

    const struct respellings *const respellings =
        sought_respellings(input->options->sought, &input->encoding);
    decoder->respellings = respellings && respellings->count > 0 ? respellings : NULL;
    return respellings || fail_with_errno(input->source->failure, ENOMEM);
}

bool begin_decoding(struct input *input, uint64_t offset)
{
    if (!begin_charset(input))
        return false;
    /* Where no byte hides in another character, a search for ASCII needs no decoding. */
    if (input->is_guessed && input->decoder.charset.is_single_byte &&
        input->decoder.charset.keeps_ascii && !input->options->depends_on_encoding &&
        input->options->reads_only_matches) {
        input->mode = TEXT_PLAIN;
        input->text.is_legacy = true;
        return true;
    }
    input->mode = TEXT_DECODED;
    decoder_begin(&input->decoder, input->bytes, offset);
    if (input->is_guessed)
        input->decoder.verbatim_until = input->text.end;
    input->may_sift = input->options->sought && input->options->reads_only_matching_lines;
    input->source = &input->decoder.source;
    reader_begin(&input->decoded, input->source, offset);
    input->text.map = &input->decoder.map;
    input->text.is_binary = false;
    return tune_decoder(input);
}

bool change_decoding(struct input *input)
{
    return begin_charset(input) && tune_decoder(input);
}

void offer_sieve(struct input *input)
{
    /* A sieve takes about as long to make as this much takes to decode. */
    enum { MIN_SIFTED_OFFSET = 1024 * 1024 };
    struct decoder *const decoder = &input->decoder;

    if (!input->may_sift || decoder->map.original_end < MIN_SIFTED_OFFSET)
        return;
    input->may_sift = false;
    decoder->keeps_line_feeds = input->options->counts_lines;
    if (!decoder->respellings && !decoder->charset.has_shifted)
        decoder->sieve =
            sought_sieve(input->options->sought, &input->encoding, decoder->passes_utf8);
}
