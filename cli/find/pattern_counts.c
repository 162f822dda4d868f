#include "find/pattern_counts.h"

#include "find/json.h"
#include "support/number.h"

void print_pattern_counts(struct writer *writer, const struct style *style,
                          const struct strings *patterns, const struct query *query,
                          const uint64_t *counts)
{
    struct buffer *const out = &writer->buffer;

    for (uint32_t i = 0, entry = 0; i < patterns->count && writer_flush_if_full(writer); i++) {
        const kmpx_bytes pattern = strings_at(patterns, i);
        uint64_t count = 0;

        while (entry < query->entry_count && pattern_of_entry(query, entry) == i)
            count += counts[entry++];
        if (style->format == &json_format) {
            put_string(out, "{\"pattern\":");
            put_decimal(out, i);
            json_put_text(out, style, pattern);
            put_string(out, ",\"count\":");
            put_decimal(out, count);
            put_byte(out, '}');
        } else {
            put_decimal(out, count);
            put_byte(out, '\t');
            put_text(out, &style->terminal, pattern, style->show_hex);
        }
        put_byte(out, '\n');
    }
}
