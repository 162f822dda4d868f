#include "files/input_note.h"

#include "support/error.h"

#include <inttypes.h>

bool hides_opening(const struct input *input, const bool *openings)
{
    for (size_t byte = 1; input->mode == TEXT_DECODED && byte <= INT8_MAX; byte++) {
        if (openings[byte] && input->decoder.hidden[byte])
            return true;
    }
    return false;
}

bool guess_matters(const struct input *input, const bool *openings)
{
    for (size_t byte = 1; input->is_guessed && byte <= INT8_MAX; byte++) {
        if (openings[byte] && input->doubtful[byte])
            return true;
    }
    return input->options->depends_on_encoding || hides_opening(input, openings);
}

void put_encoding_note(struct buffer *out, const struct input *input, bool matters)
{
    if (input->mixes_widths)
        put_message(out, input->source->name,
                    "has both UTF-16 and narrow lines, and was read as %s; --wide searches both",
                    input->encoding.name);
    else if (input->foreign_text != UINT64_MAX)
        put_message(out, input->source->name,
                    "read as UTF-8, but the text at offset %" PRIu64
                    " is not; --encoding overrides it",
                    input->foreign_text);
    else if (input->is_guessed && matters)
        put_message(out, input->source->name,
                    "is not UTF-8; read as %s, which is a guess; --encoding overrides it",
                    input->encoding.name);
}
