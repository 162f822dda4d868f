#include "encodings/sieve.h"

#include "encodings/bytes.h"
#include "encodings/forms.h"
#include "text/base/utf8.h"
#include "text/shared.h"

#include <stdlib.h>

enum {
    /* With more, most lines hold a key. */
    MAX_SPELLINGS = 20000,
    /* More take longer to find than UTF-8 takes to check. */
    MAX_QUICK_SPELLINGS = 4,
    /* The keys of one spelling take about as long to make as this much UTF-8 takes to judge. */
    UTF8_PER_SPELLING = 128,
    /* A key ends before it would be longer than this, or have more ways to be stored. */
    MAX_KEY_SIZE = 23,
    MAX_CHOICES = 16
};

struct key {
    uint8_t size, bytes[MAX_KEY_SIZE];
    reading_set readings;
};

struct builder {
    const struct strings *spellings;
    enum sieve_kind kind;
    struct forms forms;
    struct buffer keys; /* Of struct key. */
};

bool is_telling(kmpx_bytes text)
{
    const uint8_t *const bytes = text.data;
    size_t weight = 0;

    for (size_t i = 0; i < text.size && weight < 6; i++)
        weight += bytes[i] <= INT8_MAX ? 1 : is_continuation_byte(bytes[i]) ? 0 : 3;
    return weight >= 6 && !is_ascii(bytes, text.size);
}

static bool fits_in_utf8(const struct key *key)
{
    size_t at = 0;

    while (at < min_size(key->size, MAX_CHARACTER_SIZE - 1) && is_continuation_byte(key->bytes[at]))
        at++;
    at += utf8_prefix(key->bytes + at, key->size - at);
    return at + unfinished_tail(key->bytes + at, key->size - at) == key->size;
}

/* Extends each key by each form of a character. Returns how many that gives, or SIZE_MAX if that is
 * too many or too long. */
static size_t extend_keys(const struct builder *builder, const struct key *keys, size_t count,
                          const struct form_list *list, struct key *extended)
{
    size_t made = 0;

    for (size_t i = 0; i < count * list->count; i++) {
        const struct form *const form = &list->forms[i % list->count];
        struct key key = keys[i / list->count];

        if (key.size + form->size > MAX_KEY_SIZE)
            return SIZE_MAX;
        memcpy(key.bytes + key.size, form->bytes, form->size);
        key.size = (uint8_t)(key.size + form->size);
        if (builder->kind == FOR_VALID_UTF8 && !fits_in_utf8(&key))
            continue;
        if (made == MAX_CHOICES)
            return SIZE_MAX;
        extended[made++] = key;
    }
    return made;
}

/* A spelling that the reading cannot hold has a character with no forms, and so gets no keys. */
static void add_keys(struct builder *builder, kmpx_bytes spelling, enum reading reading)
{
    const uint8_t *const text = spelling.data;
    const bool is_plain = is_ascii(text, spelling.size);
    struct key keys[MAX_CHOICES], extended[MAX_CHOICES];
    size_t count = 1;

    keys[0] = (struct key){0};
    if (builder->kind == FOR_VALID_UTF8
            ? !is_telling(spelling)
            : is_plain && reading != AS_UTF8 && !builder->forms.has_twin)
        return;
    for (size_t at = 0; at < spelling.size && !ends_line(text[at]) && count > 0;) {
        const struct character next = first_character(text + at, spelling.size - at);
        const size_t made =
            extend_keys(builder, keys, count, forms_of(&builder->forms, next.code_point), extended);

        if (made == SIZE_MAX)
            break;
        memcpy(keys, extended, made * sizeof *keys);
        count = made;
        at += next.size;
    }
    for (size_t i = 0; i < count && keys[i].size > 0; i++) {
        keys[i].readings =
            is_plain && is_ascii(keys[i].bytes, keys[i].size) ? EVERY_READING : only(reading);
        put_bytes(&builder->keys, &keys[i], sizeof *keys);
    }
}

static int by_bytes(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(struct key, readings));
}

static bool compile_keys(struct sieve *sieve, const struct buffer *list, unsigned flags)
{
    struct key *const keys = (struct key *)(void *)list->data;
    const size_t count = list->size / sizeof *keys;
    kmpx_bytes *const patterns = calloc(count + 1, sizeof *patterns);
    size_t distinct = 0;

    sieve->readings = calloc(count + 1, sizeof *sieve->readings);
    bool is_compiled = patterns && sieve->readings && !list->failed;
    if (is_compiled && count > 0) {
        qsort(keys, count, sizeof *keys, by_bytes);
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || by_bytes(&keys[i - 1], &keys[i]) != 0)
                patterns[distinct++] = (kmpx_bytes){keys[i].bytes, keys[i].size};
            sieve->readings[distinct - 1] |= keys[i].readings;
        }
        is_compiled = kmpx_compile_set(patterns, distinct, flags, &sieve->keys) == KMPX_OK;
    }
    free(patterns);
    return is_compiled;
}

static bool make_sieve(struct sieve *sieve, const struct sieves *sieves, enum sieve_kind kind)
{
    const bool ignores_case =
        matcher_flags(sieves->matcher) & (KMPX_TEXT_IGNORE_CASE | KMPX_IGNORE_ASCII_CASE);
    struct builder builder = {matcher_spellings(sieves->matcher), .kind = kind};
    reading_set left = is_chosen(&sieves->named) ? only(AS_UTF8) | only(AS_NAMED)
                       : kind == FOR_VALID_UTF8  ? utf8_lookalikes()
                                                 : only(AS_UTF8) | SCORED_READINGS;

    if (kind == FOR_VALID_UTF8 && sieves->is_ascii)
        return true;

    bool is_usable = (kind == FOR_VALID_UTF8 || builder.spellings->count <= MAX_SPELLINGS) &&
                     forms_begin(&builder.forms, builder.spellings, ignores_case);
    if (!is_chosen(&sieves->named))
        left &= builder.forms.holders;
    /* Their Cyrillic and Greek cost too much ever to be plausible beside UTF-8. */
    if (kind == FOR_VALID_UTF8 && !builder.forms.has_east_asian)
        left &= ~(only(FIRST_CODE_PAGE) - 1);
    while (is_usable && left) {
        const enum reading reading = take_reading(&left);

        is_usable = forms_list(&builder.forms, reading, &sieves->named);
        for (size_t i = 0; is_usable && i < builder.spellings->count; i++)
            add_keys(&builder, strings_at(builder.spellings, i), reading);
    }
    is_usable =
        is_usable && compile_keys(sieve, &builder.keys, ignores_case ? KMPX_IGNORE_ASCII_CASE : 0);
    forms_free(&builder.forms);
    buffer_free(&builder.keys);
    return is_usable;
}

struct sieves *sieves_create(const kmpx_text_matcher *matcher, const struct encoding *named,
                             reading_set list_readings)
{
    struct sieves *const sieves = calloc(1, sizeof *sieves);
    const struct buffer *const bytes = &matcher_spellings(matcher)->bytes;

    if (!sieves || pthread_mutex_init(&sieves->lock, NULL) != 0) {
        free(sieves);
        return NULL;
    }
    sieves->matcher = matcher;
    sieves->named = *named;
    sieves->list_readings = list_readings;
    sieves->is_ascii = is_ascii(bytes->data, bytes->size);
    sieves->spans_lines = bytes->size > 0 && (memchr(bytes->data, '\n', bytes->size) ||
                                              memchr(bytes->data, 0, bytes->size));
    sieves->is_quick = sieves->is_ascii && !sieves->spans_lines &&
                       matcher_spellings(matcher)->count <= MAX_QUICK_SPELLINGS;
    return sieves;
}

const struct sieve *sieve_for(struct sieves *sieves, enum sieve_kind kind, size_t size)
{
    struct sieve *const sieve = &sieves->made[kind];
    const size_t count = matcher_spellings(sieves->matcher)->count;
    const bool may_wait = kind == FOR_VALID_UTF8 && !sieves->is_ascii && count > MAX_SPELLINGS / 16;

    pthread_mutex_lock(&sieves->lock);
    sieve->unsifted_size += size;
    if (!sieve->is_made && !(may_wait && sieve->unsifted_size / UTF8_PER_SPELLING < count)) {
        sieve->is_usable = make_sieve(sieve, sieves, kind);
        sieve->is_made = true;
    }
    const bool is_usable = sieve->is_usable;
    pthread_mutex_unlock(&sieves->lock);
    return is_usable ? sieve : NULL;
}

void sieves_free(struct sieves *sieves)
{
    if (!sieves)
        return;
    for (size_t i = 0; i < SIEVE_KINDS; i++) {
        kmpx_matcher_free(sieves->made[i].keys);
        free(sieves->made[i].readings);
    }
    pthread_mutex_destroy(&sieves->lock);
    free(sieves);
}
