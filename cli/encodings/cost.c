#include "encodings/cost.h"

#include "encodings/traits.h"
#include "text/base/utf8.h"

#include <ctype.h>
#include <pthread.h>

enum {
    JUNK_BYTE_COST = 1, /* Damage often leaves a lone 0xff, which text seldom has. */
    MIXED_SCRIPTS_COST = 12,
    MIXED_CASE_COST = 7,
    MISPLACED_COST = 6
};

void digest_line(struct digest *digest, kmpx_bytes line, bool is_cut, size_t capacity)
{
    /* The first of these may be half of a character, and the second is then its neighbour. */
    enum { NEIGHBOURS = 2 };
    const uint8_t *const bytes = line.data;
    size_t at = 0, size = 0, high_bytes = 0;

    while (at < line.size && size < capacity - 2 * NEIGHBOURS - 1) {
        if (bytes[at] > INT8_MAX) {
            digest->bytes[size++] = bytes[at++];
            high_bytes++;
            continue;
        }
        const size_t gap = ascii_prefix(bytes + at, line.size - at);
        const size_t after = min_size(gap, NEIGHBOURS), before = min_size(gap - after, NEIGHBOURS);

        for (size_t i = 0; i < after && (at > 0 || after + before == gap); i++)
            digest->bytes[size++] = bytes[at + i];
        if (after + before < gap)
            digest->bytes[size++] = ' ';
        at += gap;
        for (size_t i = at - before; i < at && (at < line.size || after + before == gap); i++)
            digest->bytes[size++] = bytes[i];
        /* The letter of a program's \n or %s is no part of the next word. */
        if (gap >= 2 && at < line.size && (bytes[at - 2] == '\\' || bytes[at - 2] == '%'))
            digest->bytes[size - 1] = ' ';
    }
    memset(digest->bytes + size, ' ', sizeof digest->bytes - MAX_DIGEST_SIZE);
    digest->size = size;
    digest->high_bytes = high_bytes;
    digest->is_cut = is_cut || at < line.size;
}

/* Whether a fault at this offset may be only the start of a character that the digest cuts. */
static bool is_near_cut(const struct digest *digest, size_t at)
{
    return digest->is_cut && digest->size - at < MAX_CHARACTER_SIZE;
}

/* ---- Alphabets ---- */

/* What it costs that two characters, not both ASCII, stand side by side. */
static inline unsigned neighbour_cost(struct trait last, struct trait next)
{
    if (next.kind == MARK)
        return last.script == next.script ? 0 : MIXED_SCRIPTS_COST;
    if (is_letter(last) && is_letter(next))
        return (last.script != next.script ? MIXED_SCRIPTS_COST : 0U) +
               (last.kind == LOWER && next.kind == UPPER ? MIXED_CASE_COST : 0U) +
               (last.flags & ENDS_WORD || (next.flags & FOLLOWS_VOWEL && !(last.flags & IS_VOWEL))
                    ? MISPLACED_COST
                    : 0U);
    if (last.kind == SYMBOL || next.kind == SYMBOL)
        return is_letter(last) || is_letter(next) || last.kind == next.kind ? 4 : 0;
    return next.flags & NEVER_BEGINS_WORD ? MISPLACED_COST : 0;
}

unsigned utf8_cost(const struct digest *digest, unsigned limit)
{
    struct trait last = {0};
    unsigned cost = 0;

    for (size_t at = 0; at < digest->size && cost <= limit;) {
        const struct character character = first_character(digest->bytes + at, digest->size - at);
        const struct trait next = trait_of(character.code_point);

        if (character.code_point == INVALID_CODE_POINT) {
            /* A character that was cut short is one fault, however much of it is left. */
            const bool is_cut_short = continuations_after(digest->bytes[at]) > 1 &&
                                      is_continuation_byte(digest->bytes[at + 1]);
            const bool is_junk = digest->bytes[at] == 0xff && digest->bytes[at + 1] <= INT8_MAX &&
                                 (at == 0 || digest->bytes[at - 1] <= INT8_MAX);

            cost += is_near_cut(digest, at) ? 0 : is_junk ? JUNK_BYTE_COST : STRAY_BYTE_COST;
            at += is_cut_short;
        } else if (!(next.flags & IS_ASCII)) {
            cost += next.flags & IS_UNKNOWN ? MIXED_SCRIPTS_COST : 0;
            /* Units and formulas put any letter or sign beside ASCII, and prose beside 中文. */
            if (!(last.flags & IS_ASCII) && at > 0 && character.size == 2)
                cost += neighbour_cost(last, next);
        }
        last = next;
        at += character.size;
    }
    return cost;
}

/* A word as far as it has been read. */
struct word {
    unsigned length;
    unsigned likes; /* The letters in a row that are all accented, all vowels or all consonants. */
    bool has_two_capitals;
};

/* What the next character costs for its part in a word, which it goes on with or ends. */
static unsigned word_cost(struct word *word, struct trait last, struct trait next)
{
    if (next.kind == MARK)
        return 0;
    if (!is_letter(next)) {
        const bool is_lone = word->length == 1 && !(last.flags & IS_ASCII);

        *word = (struct word){0};
        return is_lone ? 3 : 0;
    }

    const unsigned sort = next.script == LATIN ? IS_ASCII : IS_VOWEL;
    /* Capitals tell Windows-1251 from KOI8-R. Greek ones would make a heading look like the latter.
     */
    unsigned cost = next.kind == UPPER && !(next.flags & IS_ASCII) &&
                    (next.script != GREEK || word->length < 3);

    word->likes = word->length++ > 0 && !((last.flags ^ next.flags) & sort) ? word->likes + 1 : 1;
    if (next.script == LATIN && !(next.flags & IS_ASCII))
        cost += word->likes > 2 ? 5 : word->likes > 1 ? 2 : 0;
    else if (next.script == CYRILLIC || next.script == GREEK)
        cost += word->likes > (next.flags & IS_VOWEL ? 2U : 3U) ? 3 : 0;
    if (word->has_two_capitals && next.kind == LOWER && !(last.flags & next.flags & IS_ASCII))
        cost += MIXED_CASE_COST;
    word->has_two_capitals = last.kind == UPPER && next.kind == UPPER;
    return cost;
}

struct language_fit language_rarities(void)
{
    struct language_fit fit;

    for (size_t i = 0; i < LANGUAGE_COUNT; i++)
        fit.costs[i] = languages[i].rarity;
    return fit;
}

/* Takes the best language's cost out of the fit, and returns it. */
static unsigned settle_fit(struct language_fit *fit)
{
    int16_t least = INT16_MAX;

    for (size_t i = 0; i < LANGUAGE_COUNT; i++)
        least = (int16_t)(fit->costs[i] < least ? fit->costs[i] : least);
    for (size_t i = 0; i < LANGUAGE_COUNT; i++)
        fit->costs[i] = (int16_t)(fit->costs[i] - least);
    return (unsigned)least;
}

static unsigned code_page_cost(const struct digest *digest, enum reading reading, unsigned limit,
                               struct language_fit *restrict fit)
{
    const struct trait *const traits = traits_in(reading);
    struct trait last = traits[' '];
    struct word word = {0};
    unsigned cost = 0;

    for (size_t at = 0; at <= digest->size && cost <= limit; at++) {
        struct trait next = traits[digest->bytes[at]];

        if (reading == AS_WESTERN && continuations_after(digest->bytes[at]) > 0) {
            const struct character utf8 = first_character(digest->bytes + at, MAX_CHARACTER_SIZE);

            next = utf8.size > 1 ? trait_of(utf8.code_point) : next;
            cost += utf8.size > 1;
            at += utf8.size - 1;
        }
        cost += word_cost(&word, last, next);
        /* Hebrew that is stored in visual order has its final letters first. */
        if (word.length == 1)
            next.flags &= (uint8_t)~ENDS_WORD;
        if (!(last.flags & next.flags & IS_ASCII))
            cost += next.cost + neighbour_cost(last, next);
        if (next.letter) {
            const uint8_t *const costs = letter_costs[next.letter];

            for (size_t i = 0; i < LANGUAGE_COUNT; i++)
                fit->costs[i] = (int16_t)(fit->costs[i] + costs[i]);
        }
        last = next;
    }
    return cost + settle_fit(fit);
}

/* ---- Encodings of two bytes ---- */

/* By first byte, less 0x80, and by second. 0 is for no character. */
static uint8_t pair_costs[FIRST_CODE_PAGE - FIRST_SCORED][INT8_MAX + 1][UINT8_MAX + 1];

/* Each of the characters takes three bytes of UTF-8. Some encodings lack a few of them. */
static void set_costs(uint8_t (*costs)[UINT8_MAX + 1], iconv_t converter, const char *characters,
                      uint8_t cost)
{
    for (; converter && characters && *characters; characters += 3) {
        uint8_t pair[2];
        char *in = (char *)characters, *out = (char *)pair;
        size_t in_left = 3, room = sizeof pair;

        if (iconv(converter, &in, &in_left, &out, &room) == 0 && room == 0 && pair[0] > INT8_MAX)
            costs[pair[0] - 0x80][pair[1]] = cost;
    }
}

static void fill_pair_costs(void)
{
    for (enum reading reading = FIRST_SCORED; reading < FIRST_CODE_PAGE; reading++) {
        uint8_t(*const costs)[UINT8_MAX + 1] = pair_costs[reading - FIRST_SCORED];
        const struct pair_layout *const layout = &pair_layouts[reading];
        iconv_t converter = open_converter(reading_facts[reading].name, utf8_encoding.name);

        for (const struct pair_range *range = layout->ranges; converter && range->cost; range++) {
            for (size_t first = range->first_from; first <= range->first_to; first++) {
                memset(&costs[first - 0x80][range->second_from], range->cost,
                       range->second_to + 1U - range->second_from);
                costs[first - 0x80][0x7f] = 0;
            }
        }
        set_costs(costs, converter, layout->borrowed, BORROWED_COST);
        set_costs(costs, converter, layout->frequent, FREQUENT_COST);
        close_converter(converter);
    }
}

struct priced {
    unsigned cost;
    size_t size;
};

/* The character that begins with a byte beyond ASCII. */
static struct priced price_character(enum reading reading, const uint8_t *bytes)
{
    const unsigned pair = pair_costs[reading - FIRST_SCORED][bytes[0] - 0x80][bytes[1]];

    if (pair > 0)
        return (struct priced){pair, 2};
    if ((reading == AS_CP932 || reading == AS_SHIFT_JIS) && bytes[0] >= 0xa1 && bytes[0] <= 0xdf)
        return (struct priced){5, 1}; /* Half-width kana. */
    if (reading == AS_GBK && bytes[0] == 0x80)
        return (struct priced){8, 1}; /* The euro sign. */
    if (reading == AS_GBK && isdigit(bytes[1]) && is_first_byte(bytes[2], false) &&
        isdigit(bytes[3]))
        return (struct priced){MAX_IDEOGRAPH_COST, 4};
    if (reading == AS_EUC_JP && bytes[0] == 0x8f && bytes[1] > 0xa0 && bytes[2] > 0xa0)
        return (struct priced){MAX_IDEOGRAPH_COST, 3};
    return (struct priced){INVALID_COST, 1};
}

static unsigned pairs_cost(const struct digest *digest, enum reading reading, unsigned limit,
                           unsigned ceiling)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    const uint8_t *const bytes = digest->bytes;
    unsigned cost = 0;

    pthread_once(&once, fill_pair_costs);
    for (size_t at = 0, last_end = 0; at < digest->size && cost <= limit;) {
        if (bytes[at] <= INT8_MAX) {
            at++;
            continue;
        }
        const struct priced next = price_character(reading, bytes + at);
        const unsigned letters_beside =
            (unsigned)(at > last_end && is_ascii_letter(bytes[at - 1])) +
            is_ascii_letter(bytes[at + next.size]);

        if (next.cost == INVALID_COST && is_near_cut(digest, at))
            break;
        /* An odd sign with no ideograph beside it gets no benefit of the doubt: £| is one in Big5.
         */
        const bool is_alone = (at == 0 || at > last_end) && bytes[at + next.size] <= INT8_MAX;
        cost += next.cost == INVALID_COST || (next.cost > MAX_IDEOGRAPH_COST && is_alone)
                    ? next.cost
                    : (unsigned)min_size(next.cost, ceiling);
        last_end = at += next.size;
        /* An accent and the letter after it make a pair too, in the middle of a word. */
        cost += letters_beside * (bytes[at - 1] <= INT8_MAX ? 4 : 2);
    }
    return cost;
}

unsigned legacy_cost(const struct digest *digest, enum reading reading, unsigned limit,
                     unsigned ceiling, struct language_fit *fit)
{
    if (reading < FIRST_CODE_PAGE)
        return pairs_cost(digest, reading, limit, ceiling);
    if (fit)
        return code_page_cost(digest, reading, limit, fit);

    struct language_fit own = language_rarities();
    return code_page_cost(digest, reading, limit, &own);
}
