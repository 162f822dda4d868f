#include "files/encoding_note.h"

#include "support/error.h"

enum reading telling_guess(const struct input *input)
{
    const struct guesses *const guesses = &input->decoder.guesses;

    return guesses->used != AS_UTF8       ? guesses->used
           : guesses->disputed != AS_UTF8 ? guesses->disputed
                                          : guesses->met;
}

void put_encoding_note(struct buffer *out, const struct input *input, enum reading reading)
{
    if (input->head.mixes_widths)
        put_message(out, input->source->name,
                    "has both UTF-16 and narrow lines, and was read as %s; --wide searches both",
                    input->head.encoding.unit_size > 1 ? input->head.encoding.name
                                                       : utf8_encoding.name);
    else if (reading > AS_NAMED)
        put_message(out, input->source->name,
                    "is not UTF-8; read as %s, which is a guess; --encoding overrides it",
                    reading_facts[reading].name);
}
