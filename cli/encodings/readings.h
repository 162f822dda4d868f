/* A reading is one way to take a line's bytes: as UTF-8, or in one of these legacy encodings. */
#ifndef CLI_ENCODINGS_READINGS_H
#define CLI_ENCODINGS_READINGS_H

#include "encodings/encoding.h"

/* Those that the code names come first. The rest are code pages, known only by their index. */
enum reading {
    AS_UTF8,
    AS_NAMED, /* In the encoding that the user named, or that a mark gave. It is never guessed. */
    AS_ISO_2022_JP,
    AS_ISO_2022_JP_3,
    AS_ISO_2022_KR,
    AS_ISO_2022_CN,
    AS_GBK,
    AS_BIG5,
    AS_BIG5_HKSCS,
    AS_CP932,
    AS_SHIFT_JIS,
    AS_EUC_JP,
    AS_CP949,
    AS_WESTERN, /* Windows-1252, in which valid UTF-8 is still taken as such. */
    AS_DOS_WESTERN,
    AS_DOS_CYRILLIC,
    READING_COUNT = 40,

    /* From here on a reading is told by its cost. Those before it are told by escapes. */
    FIRST_SCORED = AS_GBK,
    FIRST_CODE_PAGE = AS_WESTERN
};

/* One bit for each reading. */
typedef uint64_t reading_set;

static inline reading_set only(enum reading reading)
{
    return (reading_set)1 << reading;
}

#define SCORED_READINGS (only(READING_COUNT) - only(FIRST_SCORED))

/* Removes the first reading from a set that is not empty. */
static inline enum reading take_reading(reading_set *set)
{
    const enum reading first = (enum reading)__builtin_ctzll(*set);

    *set &= *set - 1;
    return first;
}

static inline bool is_iso_2022(enum reading reading)
{
    return reading >= AS_ISO_2022_JP && reading <= AS_ISO_2022_CN;
}

struct reading_facts {
    const char *name; /* As iconv knows it. */
    uint8_t rarity;   /* What it costs to suppose that text is in this encoding. */
    /* Some of its words are valid UTF-8 by chance, as the GBK for 状态 is. */
    bool can_pass_for_utf8;
    /* The first bytes under which it repeats characters that iconv writes elsewhere, or null. */
    const char *second_codes;
};

extern const struct reading_facts reading_facts[READING_COUNT];

/* The readings that can pass for UTF-8. */
reading_set utf8_lookalikes(void);

struct encoding encoding_of(enum reading reading);

#endif
