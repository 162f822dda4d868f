#include "files/encodings/sieve.h"

#include "files/encodings/charset.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    /* Only the stored forms of characters below this are listed. */
    PLANE_SIZE = 0x10000,
    /* With more, most lines hold a piece. */
    MAX_SPELLINGS = 20000,
    /* A piece ends at this many characters, or before it has more than this many stored forms. */
    MAX_PIECE_LENGTH = 16,
    MAX_PIECE_FORMS = 32
};

/* One way to store a character. Those of a character are chained. */
struct form {
    uint8_t bytes[4];
    uint32_t size;
    uint32_t next; /* An index, counted from 1; or 0. */
};

struct builder {
    struct charset charset;
    bool ignores_case;
    uint32_t *chains;    /* By character, folded if case is ignored: its first form, as `next`. */
    struct buffer forms; /* Of struct form. */
    struct strings keys;
};

static const struct form *form_at(const struct builder *builder, uint32_t index)
{
    return index > 0 ? (const struct form *)(const void *)builder->forms.data + (index - 1) : NULL;
}

/* Null if the character's forms are not listed. */
static uint32_t *chain_of(const struct builder *builder, int32_t code_point)
{
    if (code_point < 0 || code_point >= PLANE_SIZE)
        return NULL;
    return &builder->chains[builder->ignores_case ? fold_case(code_point) : code_point];
}

/* ---- The forms of each character ---- */

static void add_form(struct builder *builder, int32_t code_point, const uint8_t *bytes, size_t size)
{
    uint32_t *const chain = chain_of(builder, code_point);

    if (!chain)
        return;
    struct form form = {.size = (uint32_t)size, .next = *chain};
    memcpy(form.bytes, bytes, size);
    put_bytes(&builder->forms, &form, sizeof form);
    *chain = (uint32_t)(builder->forms.size / sizeof form);
}

enum sequence { FINISHED, UNFINISHED, UNSUITED };

/* The decoder's own answers are used, so a character with two codes gets both. */
static enum sequence list_sequence(struct builder *builder, const uint8_t *bytes, size_t size)
{
    uint8_t text[MAX_DECODED_SIZE];
    const struct decoded decoded = decode_character(&builder->charset, bytes, size, text);

    if (decoded.used == 0)
        return UNFINISHED;
    if (decoded.size == 0 || first_character(text, decoded.size).size < decoded.size ||
        (decoded.used > 1 && memchr(bytes, '\n', decoded.used)))
        return UNSUITED;
    if (decoded.used == size)
        add_form(builder, first_character(text, decoded.size).code_point, bytes, size);
    return FINISHED;
}

/* The longer sequences that are known are EUC-JP's of three bytes, and GB18030's of four, of which
 * those up to 0x84 are in the first plane. `bytes` has the first two. */
static bool list_longer_sequences(struct builder *builder, uint8_t *bytes)
{
    const bool has_four = builder->charset.family == FAMILY_GBK && isdigit(bytes[1]);
    bool is_suited = has_four || (builder->charset.family == FAMILY_EUC_JP && bytes[0] == 0x8f);

    for (unsigned third = 0x81; is_suited && third < 0xff; third++) {
        bytes[2] = (uint8_t)third;
        if (!has_four)
            is_suited = list_sequence(builder, bytes, 3) == FINISHED;
        for (bytes[3] = '0'; has_four && is_suited && bytes[0] <= 0x84 && bytes[3] <= '9';
             bytes[3]++)
            is_suited = list_sequence(builder, bytes, 4) == FINISHED;
    }
    return is_suited;
}

static bool list_forms(struct builder *builder)
{
    for (unsigned first = 0; first <= UINT8_MAX; first++) {
        uint8_t bytes[4] = {(uint8_t)first};
        const enum sequence single = list_sequence(builder, bytes, 1);

        if (single == UNSUITED)
            return false;
        for (unsigned second = 0; single == UNFINISHED && second <= UINT8_MAX; second++) {
            bytes[1] = (uint8_t)second;

            const enum sequence pair = list_sequence(builder, bytes, 2);
            if (pair == UNSUITED || (pair == UNFINISHED && !list_longer_sequences(builder, bytes)))
                return false;
        }
    }
    return true;
}

static void list_utf8_forms(struct builder *builder)
{
    for (int32_t code_point = INT8_MAX + 1; code_point < PLANE_SIZE; code_point++) {
        uint8_t bytes[MAX_CHARACTER_SIZE];

        add_form(builder, code_point, bytes, encode_utf8((uint32_t)code_point, bytes));
    }
}

/* ---- The keys of each spelling ---- */

static size_t count_forms(const struct builder *builder, uint32_t chain)
{
    size_t count = 0;

    for (const struct form *form = form_at(builder, chain); form;
         form = form_at(builder, form->next))
        count++;
    return count;
}

/* Adds one choice of forms. The digits of `choice` pick one for each character. */
static void add_key(struct builder *builder, const uint32_t *chains, size_t length, size_t choice)
{
    for (size_t i = 0; i < length; i++) {
        const size_t count = count_forms(builder, chains[i]);
        const struct form *form = form_at(builder, chains[i]);

        if (count == 0)
            return;
        for (size_t skipped = 0; skipped < choice % count; skipped++)
            form = form_at(builder, form->next);
        put_bytes(&builder->keys.bytes, form->bytes, form->size);
        choice /= count;
    }
    strings_end_one(&builder->keys);
}

/* The piece is the spelling's start. One that the encoding cannot hold has no forms, and no keys.
 */
static bool add_keys(struct builder *builder, kmpx_bytes spelling)
{
    const uint8_t *const text = spelling.data;
    uint32_t chains[MAX_PIECE_LENGTH];
    size_t length = 0, choices = 1;

    if (memchr(text, '\n', spelling.size))
        return false;
    for (size_t at = 0; at < spelling.size && length < MAX_PIECE_LENGTH;) {
        const struct character next = first_character(text + at, spelling.size - at);
        const uint32_t *const chain = chain_of(builder, next.code_point);

        if (!chain || choices * count_forms(builder, *chain) > MAX_PIECE_FORMS)
            break;
        choices *= count_forms(builder, *chain);
        chains[length++] = *chain;
        at += next.size;
    }
    for (size_t choice = 0; length > 0 && choice < choices; choice++)
        add_key(builder, chains, length, choice);
    return length > 0;
}

kmpx_matcher *compile_sieve(const kmpx_text_matcher *matcher, const struct encoding *encoding,
                            bool passes_utf8)
{
    const struct strings *const spellings = &matcher->spellings.strings;
    struct builder builder = {
        .ignores_case = matcher->flags & (KMPX_TEXT_IGNORE_CASE | KMPX_IGNORE_ASCII_CASE),
        .chains = calloc(PLANE_SIZE, sizeof *builder.chains),
    };
    bool is_suited = builder.chains && !has_marks(&matcher->view) &&
                     spellings->count <= MAX_SPELLINGS &&
                     charset_begin(&builder.charset, encoding) && builder.charset.keeps_ascii &&
                     list_forms(&builder);
    kmpx_matcher *sieve = NULL;

    if (is_suited && passes_utf8)
        list_utf8_forms(&builder);
    is_suited &= !builder.forms.failed;
    for (size_t i = 0; is_suited && i < spellings->count; i++)
        is_suited = add_keys(&builder, strings_at(spellings, i));
    if (is_suited && strings_merge_equal(&builder.keys))
        strings_compile(&builder.keys, 0, &sieve);
    charset_close(&builder.charset);
    free(builder.chains);
    buffer_free(&builder.forms);
    strings_free(&builder.keys);
    return sieve;
}
