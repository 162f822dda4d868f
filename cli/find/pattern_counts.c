#include "find/pattern_counts.h"

#include "find/json.h"
#include "find/plain.h"
#include "support/number.h"

void print_pattern_counts(struct writer *writer, const struct style *style,
                          const struct strings *patterns, const uint64_t *counts)
{
    struct buffer *const out = &writer->buffer;

    for (size_t i = 0; i < patterns->count && writer_flush_if_full(writer); i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);

        if (style->format == &json_format) {
            put_string(out, "{\"pattern\":");
            put_decimal(out, i);
            json_put_text(out, style, pattern);
            put_string(out, ",\"count\":");
            put_decimal(out, counts[i]);
            put_byte(out, '}');
        } else {
            put_decimal(out, counts[i]);
            put_byte(out, '\t');
            plain_put_text(out, style, pattern);
        }
        put_byte(out, '\n');
    }
}
