#include "tables/tokens.h"

#include "support/error.h"
#include "support/number.h"

#include <errno.h>

enum { SCAN_BLOCK = 256, MAX_QUOTED_SYMBOLS = 24 };

static bool is_space(uint32_t symbol)
{
    return symbol == ' ' || (symbol >= '\t' && symbol <= '\r');
}

/* A loop that compilers vectorise, for tokens of many megabytes. */
static bool may_hold_space(const uint8_t *block)
{
    uint8_t least = UINT8_MAX;

    for (size_t i = 0; i < SCAN_BLOCK; i++)
        least = block[i] < least ? block[i] : least;
    return least <= ' ';
}

/* Empty at the end of the input. */
static struct symbols next_token(struct tokens *tokens)
{
    const struct symbols *const input = tokens->input;
    size_t start = tokens->at;

    while (start < input->count && is_space(symbol_at(input, start)))
        start++;

    size_t end = start;
    while (!input->wide && input->count - end >= SCAN_BLOCK && !may_hold_space(input->bytes + end))
        end += SCAN_BLOCK;
    while (end < input->count && !is_space(symbol_at(input, end)))
        end++;
    tokens->at = end;
    return symbols_slice(input, start, end);
}

/* The start of a token as a C string, or null once the lack of memory is reported. */
static const char *quote(struct buffer *text, const struct symbols *token)
{
    for (size_t i = 0; i < min_size(token->count, MAX_QUOTED_SYMBOLS); i++) {
        if (symbol_at(token, i) == 0)
            put_string(text, "\\x00");
        else
            put_symbols(text, token, i, i + 1);
    }
    put_string(text, token->count > MAX_QUOTED_SYMBOLS ? "..." : "");
    put_byte(text, '\0');
    if (text->failed)
        report_system_error(token->name, ENOMEM);
    return text->failed ? NULL : (const char *)text->data;
}

bool take_token(struct tokens *tokens, const char *role, struct symbols *token)
{
    *token = next_token(tokens);
    if (token->count == 0)
        report_error(token->name, "ends before the %s; give %s", role, tokens->format);
    return token->count > 0;
}

bool take_number(struct tokens *tokens, const char *role, uint64_t *number)
{
    struct symbols token;
    struct buffer text = {0};

    if (!take_token(tokens, role, &token))
        return false;

    const char *const digits = quote(&text, &token);
    const bool is_number = digits && parse_decimal(digits, UINT64_MAX, number);
    if (digits && !is_number)
        report_error(token.name, "has '%s' where the %s should be; give %s", digits, role,
                     tokens->format);
    buffer_free(&text);
    return is_number;
}

bool expect_end(struct tokens *tokens)
{
    const struct symbols token = next_token(tokens);
    struct buffer text = {0};
    const char *const extra = token.count > 0 ? quote(&text, &token) : NULL;

    if (extra)
        report_error(token.name, "has a word too many, '%s'; give %s, with no spaces inside", extra,
                     tokens->format);
    buffer_free(&text);
    return token.count == 0;
}
