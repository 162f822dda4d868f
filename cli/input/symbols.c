#include "input/symbols.h"

#include "input/file_source.h"
#include "support/character.h"
#include "support/error.h"
#include "support/huge_pages.h"
#include "support/number.h"

#include <errno.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
    READ_SIZE = 256 * 1024,
    /* What trimming can remove: a byte-order mark and CRLF. */
    MAX_TRIMMED_SIZE = 5,
    MAX_TRIMMED_CHARACTERS = 2,
    ASCII_BLOCK = 256
};

static bool refuse_length(const char *name, const struct symbols_origin *origin)
{
    report_error(name, "is longer than the limit of %zu %s%s%s", origin->limit,
                 origin->is_raw ? "bytes" : "characters", origin->advice ? "; " : "",
                 origin->advice ? origin->advice : "");
    return false;
}

/* ---- Reading ---- */

/* Never more than the symbols that this UTF-8 will give, since a CR may be dropped. */
static size_t least_characters(const uint8_t *text, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++)
        count += !is_continuation_byte(text[i]) && text[i] != '\r';
    return count;
}

static bool make_room(struct buffer *text, size_t extra)
{
    const size_t capacity = text->capacity;

    if (!buffer_reserve(text, extra))
        return false;
    if (text->capacity != capacity)
        prefer_huge_pages(text->data, text->capacity);
    return true;
}

/* Stops as soon as the string must be too long, so an endless source is refused too. */
static bool read_source(struct buffer *text, struct source *source,
                        const struct symbols_origin *origin)
{
    const uint64_t max_bytes =
        (uint64_t)origin->limit * (origin->is_raw ? 1 : MAX_CHARACTER_SIZE) + MAX_TRIMMED_SIZE;
    const size_t expected = source->size < origin->limit ? (size_t)source->size : origin->limit;
    size_t counted = 0, characters = 0, size = 0;

    if (source->size > max_bytes)
        return refuse_length(source->name, origin);
    do {
        if (!make_room(text, excess(expected, text->size) + READ_SIZE)) {
            report_error(source->name, "not enough memory to hold it, after %zu bytes", text->size);
            return false;
        }
        if (!source->read(source, text->data + text->size, READ_SIZE, &size)) {
            report_error(source->name, "%s", source->failure);
            return false;
        }
        text->size += size;
        if (!origin->is_raw && text->size > origin->limit) {
            characters += least_characters(text->data + counted, text->size - counted);
            counted = text->size;
        }
        if (text->size > max_bytes || characters > origin->limit + MAX_TRIMMED_CHARACTERS)
            return refuse_length(source->name, origin);
    } while (size > 0);
    return true;
}

static bool read_text(struct buffer *text, const struct symbols_origin *origin, const char **name)
{
    if (origin->text) {
        *name = origin->name;
        /* Reserved, so that even the empty string has an address. */
        if (buffer_reserve(text, 1))
            put_string(text, origin->text);
        if (text->failed)
            report_system_error(*name, ENOMEM);
        return !text->failed;
    }

    struct file_source file;
    bool is_read = file_source_open(&file, origin->path ? origin->path : "-");

    *name = file.source.name;
    if (is_read)
        is_read = read_source(text, &file.source, origin);
    else
        report_error(*name, "%s", file.source.failure);
    file_source_close(&file);
    return is_read;
}

/* ---- Checking ---- */

/* Moves on over whole blocks of ASCII, in a loop that compilers vectorise. */
static size_t skip_ascii_blocks(const struct buffer *text, size_t at)
{
    for (; text->size - at >= ASCII_BLOCK; at += ASCII_BLOCK) {
        uint8_t all = 0;
        for (size_t i = 0; i < ASCII_BLOCK; i++)
            all |= text->data[at + i];
        if (all > INT8_MAX)
            break;
    }
    return at;
}

static void report_invalid_byte(const struct buffer *text, size_t offset, const char *name)
{
    size_t line = 1;

    for (size_t i = 0; i < offset; i++)
        line += text->data[i] == '\n';
    report_error(name,
                 "is not UTF-8: byte 0x%02x at offset %zu, on line %zu; convert it, as with "
                 "'iconv -f %s -t UTF-8', or use --raw to work on bytes",
                 text->data[offset], offset, line,
                 offset == 0 && text->data[0] >= 0xfe ? "UTF-16" : "ENCODING");
}

/* Checks the text as it was read, so that a message gives the place in the file. */
static bool check_utf8(const struct buffer *text, const char *name, size_t *continuation_bytes)
{
    for (size_t at = 0; at < text->size;) {
        at = skip_ascii_blocks(text, at);
        for (const size_t end = min_size(at + ASCII_BLOCK, text->size); at < end;) {
            const struct character character = first_character(text->data + at, text->size - at);

            if (character.code_point == INVALID_CODE_POINT) {
                report_invalid_byte(text, at, name);
                return false;
            }
            at += character.size;
            *continuation_bytes += character.size - 1;
        }
    }
    return true;
}

/* ---- Trimming and decoding ---- */

static bool drop_byte_order_mark(struct buffer *text)
{
    const size_t size = strlen(BYTE_ORDER_MARK);

    if (text->size < size || memcmp(text->data, BYTE_ORDER_MARK, size) != 0)
        return false;
    text->size -= size;
    memmove(text->data, text->data + size, text->size);
    return true;
}

static void drop_final_line_end(struct buffer *text)
{
    if (text->size > 0 && text->data[text->size - 1] == '\n')
        text->size -= text->size > 1 && text->data[text->size - 2] == '\r' ? 2 : 1;
}

static void fold_crlf(struct buffer *text)
{
    const uint8_t *const end = text->data + text->size;
    uint8_t *kept = memchr(text->data, '\r', text->size);

    if (!kept)
        return;
    /* Each stretch starts with a CR, and runs up to the next. */
    for (const uint8_t *from = kept; from < end;) {
        const uint8_t *const next = memchr(from + 1, '\r', (size_t)(end - from - 1));
        const uint8_t *const to = next ? next : end;

        from += to - from > 1 && from[1] == '\n';
        memmove(kept, from, (size_t)(to - from));
        kept += to - from;
        from = to;
    }
    text->size = (size_t)(kept - text->data);
}

static bool decode_utf8(struct symbols *symbols, const struct buffer *text)
{
    symbols->wide = allocate_numbers(symbols->count, symbols->name);
    if (!symbols->wide)
        return false;
    for (size_t i = 0, at = 0; i < symbols->count; i++) {
        const struct character character = first_character(text->data + at, text->size - at);

        symbols->wide[i] = (uint32_t)character.code_point;
        at += character.size;
    }
    return true;
}

/* A text of one byte for each symbol is handed over, not copied. */
static bool make_symbols(struct symbols *symbols, struct buffer *text,
                         const struct symbols_origin *origin)
{
    size_t continuation_bytes = 0;

    if (!origin->is_raw && !check_utf8(text, symbols->name, &continuation_bytes))
        return false;
    if (!origin->keeps_ends) {
        if (drop_byte_order_mark(text) && !origin->is_raw)
            continuation_bytes -= strlen(BYTE_ORDER_MARK) - 1;
        drop_final_line_end(text);
    }
    if (!origin->is_raw)
        fold_crlf(text);

    symbols->count = text->size - continuation_bytes;
    if (symbols->count > origin->limit)
        return refuse_length(symbols->name, origin);
    if (continuation_bytes > 0)
        return decode_utf8(symbols, text);
    symbols->bytes = text->data;
    *text = (struct buffer){0};
    return true;
}

bool load_symbols(struct symbols *symbols, const struct symbols_origin *origin)
{
    struct buffer text = {0};

    *symbols = (struct symbols){.is_raw = origin->is_raw};

    const bool is_loaded =
        read_text(&text, origin, &symbols->name) && make_symbols(symbols, &text, origin);
    buffer_free(&text);
    return is_loaded;
}
