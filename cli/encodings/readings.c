#include "encodings/readings.h"

#include <stdio.h>

/* Each is the largest common version of its encoding, which is mostly the one that Windows writes.
 */
const struct reading_facts reading_facts[READING_COUNT] = {
    [AS_UTF8] = {.name = "UTF-8"},
    [AS_NAMED] = {.name = ""},
    [AS_ISO_2022_JP] = {.name = "ISO-2022-JP"},
    [AS_ISO_2022_JP_3] = {.name = "ISO-2022-JP-3"},
    [AS_ISO_2022_KR] = {.name = "ISO-2022-KR"},
    [AS_ISO_2022_CN] = {.name = "ISO-2022-CN"},
    [AS_GBK] = {"GB18030", 0, true, "\xa6\xfe"},
    [AS_BIG5] = {"BIG5", 3, true, "\xa2\xf9"},
    [AS_BIG5_HKSCS] = {"BIG5-HKSCS", 7, false, "\xa2\xf9"},
    [AS_CP932] = {"CP932", 2, true, "\x87\xed\xee\xfa\xfb\xfc"},
    /* It differs from CP932 in six signs, such as the wave dash, and people type either kind. */
    [AS_SHIFT_JIS] = {"SHIFT_JIS", .rarity = 3},
    [AS_EUC_JP] = {"EUC-JP", 4, .can_pass_for_utf8 = true},
    [AS_CP949] = {"CP949", 3, .can_pass_for_utf8 = true},
    [AS_WESTERN] = {"WINDOWS-1252", .rarity = 0},
    [AS_DOS_WESTERN] = {"IBM850", .rarity = 8},
    [AS_DOS_CYRILLIC] = {"IBM866", 5, .can_pass_for_utf8 = true},
    {"WINDOWS-1251", 1, .can_pass_for_utf8 = true},
    {"WINDOWS-1250", .rarity = 3},
    {"ISO-8859-2", .rarity = 4},
    {"WINDOWS-1254", .rarity = 4},
    {"ISO-8859-15", .rarity = 4},
    {"WINDOWS-1257", .rarity = 6},
    {"WINDOWS-1258", .rarity = 7},
    {"ISO-8859-13", .rarity = 8},
    {"ISO-8859-16", .rarity = 9},
    {"IBM852", .rarity = 9},
    {"ISO-8859-3", .rarity = 10},
    {"ISO-8859-4", .rarity = 10},
    {"MAC-CENTRALEUROPE", .rarity = 11},
    {"KOI8-R", 4, .can_pass_for_utf8 = true},
    {"KOI8-U", .rarity = 5},
    {"ISO-8859-5", .rarity = 7},
    {"MAC-CYRILLIC", .rarity = 10},
    {"IBM855", .rarity = 11},
    {"WINDOWS-1253", .rarity = 5},
    {"ISO-8859-7", .rarity = 6},
    {"WINDOWS-1255", .rarity = 5},
    {"WINDOWS-1256", .rarity = 6},
    {"ISO-8859-6", .rarity = 9},
    {"CP874", .rarity = 6},
};

reading_set utf8_lookalikes(void)
{
    reading_set set = 0;

    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++)
        set |= reading_facts[reading].can_pass_for_utf8 ? only(reading) : 0;
    return set;
}

struct encoding encoding_of(enum reading reading)
{
    struct encoding encoding = {.unit_size = 1, .is_lenient = true};

    (void)snprintf(encoding.name, sizeof encoding.name, "%s", reading_facts[reading].name);
    return encoding;
}
