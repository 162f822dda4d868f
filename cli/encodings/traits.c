#include "encodings/traits.h"

#include "support/error.h"
#include "text/base/character.h"

#include <pthread.h>
#include <utf8proc.h>

enum {
    /* The alphabets lie below this, and the punctuation and signs that code pages have. */
    LISTED_END = 0x2200,
    FIRST_LONG_FORM = 0x800, /* From here on, a character takes three bytes of UTF-8. */
    MAX_LETTERS = 400,
    FOREIGN_LETTER_COST = 8,
    UNLISTED_COST = 9
};

/* What the lists of languages.c say of a character. */
static struct listing {
    uint16_t letter;
    uint8_t flags, cost;
    bool is_listed, is_punctuation;
} listings[LISTED_END];

uint8_t letter_costs[MAX_LETTERS][LANGUAGE_COUNT];
static uint16_t letter_count;

static struct trait code_pages[READING_COUNT - FIRST_CODE_PAGE][UINT8_MAX + 1];

/* The listing of the next character in a list, or null at its end. */
static struct listing *next_listing(const char **list)
{
    if (!**list)
        return NULL;

    const struct character next = first_character((const uint8_t *)*list, strlen(*list));
    *list += next.size;
    return &listings[next.code_point];
}

static void list_letter(struct listing *listing, size_t language, uint8_t cost)
{
    if (!listing->is_listed) {
        *listing = (struct listing){++letter_count, .cost = cost, .is_listed = true};
        memset(letter_costs[listing->letter], FOREIGN_LETTER_COST, LANGUAGE_COUNT);
    }
    letter_costs[listing->letter][language] = cost;
    listing->cost = cost < listing->cost ? cost : listing->cost;
}

static void fill_listings(void)
{
    struct listing *listing = NULL;

    for (size_t language = 0; language < LANGUAGE_COUNT; language++) {
        for (uint8_t rank = 0; rank < 3; rank++) {
            for (const char *list = languages[language].letters[rank];
                 (listing = next_listing(&list));)
                list_letter(listing, language, (uint8_t)(2 * rank));
        }
    }
    for (listing = listings; listing < listings + LISTED_END; listing++) {
        for (size_t language = 0; listing->letter && language < LANGUAGE_COUNT; language++)
            letter_costs[listing->letter][language] -= listing->cost;
    }
    for (const char *list = vowels; (listing = next_listing(&list));)
        listing->flags |= IS_VOWEL;
    for (const char *list = final_letters; (listing = next_listing(&list));)
        listing->flags |= ENDS_WORD;
    for (const char *list = inner_letters; (listing = next_listing(&list));)
        listing->flags |= NEVER_BEGINS_WORD;
    for (const char *list = glides; (listing = next_listing(&list));)
        listing->flags |= FOLLOWS_VOWEL;
    for (const char *list = punctuation; (listing = next_listing(&list));)
        *listing = (struct listing){.cost = 1, .is_listed = true, .is_punctuation = true};
    for (const char *list = usual_signs; (listing = next_listing(&list));)
        *listing = (struct listing){.cost = 2, .is_listed = true};
}

/* A capital is listed by its small letter, unless it is listed itself. */
static struct listing listing_of(int32_t code_point)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, fill_listings);
    if (code_point < LISTED_END && !listings[code_point].is_listed)
        code_point = utf8proc_tolower(code_point);
    return listings[code_point < LISTED_END ? code_point : 0];
}

static enum script script_of(int32_t code_point)
{
    static const struct {
        int32_t end;
        enum script script;
    } ranges[] = {{0x370, LATIN},  {0x400, GREEK},  {0x530, CYRILLIC},     {0x590, OTHER_SCRIPT},
                  {0x600, HEBREW}, {0x700, ARABIC}, {0xe00, OTHER_SCRIPT}, {0xe80, THAI}};

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code_point < ranges[i].end)
            return ranges[i].script;
    }
    return code_point >= 0x1e00 && code_point < 0x1f00 ? LATIN : OTHER_SCRIPT;
}

struct trait trait_of(int32_t code_point)
{
    if (code_point == INVALID_CODE_POINT)
        return (struct trait){.cost = INVALID_COST};
    if (code_point <= INT8_MAX)
        return is_ascii_letter((uint8_t)code_point)
                   ? (struct trait){code_point >= 'a' ? LOWER : UPPER, LATIN, .flags = IS_ASCII}
                   : (struct trait){.flags = IS_ASCII};

    const struct listing listing = listing_of(code_point);
    const utf8proc_category_t category = utf8proc_category(code_point);
    struct trait trait = {SYMBOL, NO_SCRIPT, listing.flags,
                          listing.is_listed ? listing.cost : UNLISTED_COST, listing.letter};

    if (listing.is_punctuation)
        trait.kind = SEPARATOR;
    else if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN &&
             code_point != 0xb5)
        trait.kind = category == UTF8PROC_CATEGORY_LU   ? UPPER
                     : category == UTF8PROC_CATEGORY_LL ? LOWER
                     : category == UTF8PROC_CATEGORY_MN ? MARK
                                                        : CASELESS;
    trait.script = (uint8_t)(is_letter(trait) ? script_of(code_point) : NO_SCRIPT);
    if (category == UTF8PROC_CATEGORY_CC)
        trait.cost = INVALID_COST;
    /* Latin-1's signs and the usual accents are ordinary even where no list has them. */
    if (category == UTF8PROC_CATEGORY_CN || category == UTF8PROC_CATEGORY_CO ||
        category == UTF8PROC_CATEGORY_CC ||
        (!listing.is_listed && code_point > UINT8_MAX && code_point < FIRST_LONG_FORM &&
         (code_point < 0x300 || code_point > 0x328)))
        trait.flags |= IS_UNKNOWN;
    return trait;
}

static void fill_code_pages(void)
{
    struct buffer text = {0};

    for (enum reading reading = FIRST_CODE_PAGE; reading < READING_COUNT; reading++) {
        iconv_t converter = open_converter(utf8_encoding.name, reading_facts[reading].name);

        /* A system may well lack a rare one, which is then never chosen. */
        if (!converter && reading == AS_WESTERN)
            report_error("iconv", "warning: its modules cannot be loaded, so text in legacy "
                                  "encodings is not recognised");
        for (int32_t i = 0; i <= UINT8_MAX; i++) {
            const uint8_t byte = (uint8_t)i;

            text.size = 0;
            if (i > INT8_MAX && converter)
                put_converted(&text, converter, (kmpx_bytes){&byte, 1});
            code_pages[reading - FIRST_CODE_PAGE][i] =
                trait_of(i <= INT8_MAX   ? i
                         : text.size > 0 ? first_character(text.data, text.size).code_point
                                         : INVALID_CODE_POINT);
        }
        close_converter(converter);
    }
    buffer_free(&text);
}

const struct trait *traits_in(enum reading reading)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, fill_code_pages);
    return code_pages[reading - FIRST_CODE_PAGE];
}
