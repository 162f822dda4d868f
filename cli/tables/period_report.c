#include "tables/period_report.h"

#include "display/json_string.h"
#include "support/escape.h"
#include "support/number.h"
#include "support/terminal.h"
#include "tables/array.h"

/* The unit can be the whole string, so it is written in pieces of about this many symbols. */
enum { PIECE_SIZE = 16 * 1024 };

enum spelling { SPELL_FOR_PIPE, SPELL_FOR_TERMINAL, SPELL_AS_JSON, SPELL_AS_HEX };

/* Raw bytes that form a character stay in one piece, or they would be escaped. */
static size_t piece_end(const struct symbols *unit, size_t start)
{
    size_t end = min_size(start + PIECE_SIZE, unit->count);
    const size_t last = min_size(end + MAX_CHARACTER_SIZE - 1, unit->count);

    while (unit->is_raw && end < last && is_continuation_byte(unit->bytes[end]))
        end++;
    return end;
}

/* A JSON string without its quotes. */
static bool put_json_piece(struct buffer *out, const struct buffer *piece)
{
    const size_t start = out->size;
    const bool is_exact = put_json_string(out, piece->data, piece->size);

    if (!out->failed) {
        out->size -= strlen("\"\"");
        memmove(out->data + start, out->data + start + 1, out->size - start);
    }
    return is_exact;
}

/* Returns false if the spelling loses bytes. */
static bool write_unit(struct writer *out, const struct symbols *unit, enum spelling spelling)
{
    struct buffer piece = {0};
    bool is_exact = true;

    for (size_t start = 0; start < unit->count && writer_flush_if_full(out);) {
        const size_t end = piece_end(unit, start);

        piece.size = 0;
        put_symbols(&piece, unit, start, end);
        if (piece.failed)
            break;
        if (spelling == SPELL_AS_JSON)
            is_exact &= put_json_piece(&out->buffer, &piece);
        else if (spelling == SPELL_AS_HEX)
            put_hex_bytes(&out->buffer, piece.data, piece.size);
        else
            put_escaped(&out->buffer, piece.data, piece.size,
                        spelling == SPELL_FOR_PIPE ? ESCAPE_FOR_PIPE : ESCAPE_FOR_TERMINAL);
        start = end;
    }
    out->buffer.failed |= piece.failed;
    buffer_free(&piece);
    return is_exact;
}

void print_period(struct writer *out, const struct symbols *string, size_t period, bool is_json)
{
    struct buffer *const buffer = &out->buffer;
    const struct symbols unit = symbols_slice(string, 0, period);
    const size_t repeats = period > 0 ? string->count / period : 0;

    if (is_json)
        put_json_opening(buffer, string);
    put_string(buffer, is_json ? ",\"period\":" : "period=");
    put_decimal(buffer, period);
    put_string(buffer, is_json ? ",\"repeats\":" : " repeats=");
    put_decimal(buffer, repeats);
    put_string(buffer, is_json ? ",\"remainder\":" : " remainder=");
    put_decimal(buffer, string->count - repeats * period);
    put_string(buffer, is_json ? ",\"unit\":\"" : " unit=");

    if (!is_json) {
        const bool is_terminal = terminal_detect(out->fd, WHEN_AUTO).is_present;
        write_unit(out, &unit, is_terminal ? SPELL_FOR_TERMINAL : SPELL_FOR_PIPE);
    } else if (!write_unit(out, &unit, SPELL_AS_JSON)) {
        put_string(buffer, "\",\"unit_hex\":\"");
        write_unit(out, &unit, SPELL_AS_HEX);
    }
    put_string(buffer, is_json ? "\"}\n" : "\n");
}
