#include "files/encodings/trial.h"

#include "files/encodings/detect.h"

#include <errno.h>

/* Within a script the commoner come first, since the first wins a tie. */
static const struct candidate {
    const char *name;
    enum script script;
} candidates[] = {
    {0}, /* The current encoding. */
    {"GB18030", SCRIPT_EAST_ASIAN},
    {"GBK", SCRIPT_EAST_ASIAN}, /* For its euro sign. */
    {"BIG5", SCRIPT_EAST_ASIAN},
    {"CP932", SCRIPT_EAST_ASIAN},
    {"SHIFT_JIS", SCRIPT_EAST_ASIAN}, /* For its reading of the wave dash and the like. */
    {"EUC-JP", SCRIPT_EAST_ASIAN},
    {"CP949", SCRIPT_EAST_ASIAN},
    {"BIG5-HKSCS", SCRIPT_EAST_ASIAN},
    {"WINDOWS-1251", SCRIPT_CYRILLIC},
    {"KOI8-R", SCRIPT_CYRILLIC},
    {"KOI8-U", SCRIPT_CYRILLIC},
    {"IBM866", SCRIPT_CYRILLIC},
    {"ISO-8859-5", SCRIPT_CYRILLIC},
    {"WINDOWS-1253", SCRIPT_GREEK},
    {"ISO-8859-7", SCRIPT_GREEK},
    {"WINDOWS-1252", SCRIPT_LATIN},
    {"WINDOWS-1250", SCRIPT_LATIN},
    {"ISO-8859-2", SCRIPT_LATIN},
    {"ISO-8859-15", SCRIPT_LATIN},
    {"WINDOWS-1254", SCRIPT_LATIN},
    {"WINDOWS-1257", SCRIPT_LATIN},
    {"WINDOWS-1258", SCRIPT_LATIN},
    {"WINDOWS-1255", SCRIPT_HEBREW},
    {"WINDOWS-1256", SCRIPT_ARABIC},
    {"CP874", SCRIPT_THAI},
};

_Static_assert(sizeof candidates / sizeof *candidates == READING_COUNT, "one reading for each");

void trial_begin(struct trial *trial, const struct clues *clues, const struct encoding *current)
{
    if (!is_same_encoding(&trial->current, current)) {
        close_converter(trial->readings[0].converter);
        trial->readings[0] = (struct trial_reading){0};
    }
    trial->clues = clues;
    trial->current = *current;
    for (size_t i = 0; i < READING_COUNT; i++)
        trial->readings[i].hits = trial->readings[i].invalid_passages = 0;
}

static bool count_hits(const struct trial *trial, const void *text, size_t size, uint64_t *hits)
{
    return kmpx_text_count(trial->clues->matcher, text, size, hits) == KMPX_OK;
}

/* Returns the size of the text, or 0 if the passage is not valid in the converter's encoding. */
static size_t read_passage(iconv_t converter, const struct passage *passage, char *text,
                           size_t capacity)
{
    char *in = (char *)passage->data, *out = text;
    size_t in_left = passage->size, room = capacity;
    const bool is_valid = iconv(converter, &in, &in_left, &out, &room) != SIZE_MAX ||
                          (errno == EINVAL && (passage->is_cut || passage->is_open));

    iconv(converter, NULL, NULL, &out, &room);
    /* Some encodings read any byte that they have no use for as a control, U+0080 to U+009F. */
    for (const char *at = text; at + 1 < out; at++) {
        if ((uint8_t)at[0] == 0xc2 && (uint8_t)at[1] < 0xa0)
            return 0;
    }
    return is_valid ? capacity - room : 0;
}

static bool try_reading(struct trial *trial, size_t index, const struct passage *passage,
                        uint64_t *hits)
{
    struct trial_reading *const reading = &trial->readings[index];
    char text[4 * MAX_PASSAGE_SIZE];

    if (!reading->is_opened)
        reading->converter = open_converter(
            utf8_encoding.name, index == 0 ? trial->current.name : candidates[index].name);
    reading->is_opened = true;

    const size_t size =
        reading->converter ? read_passage(reading->converter, passage, text, sizeof text) : 0;
    reading->invalid_passages += size == 0;
    return size == 0 || count_hits(trial, text, size, hits);
}

bool trial_add(struct trial *trial, const struct passage *passage)
{
    const bool is_utf8 = is_same_encoding(&trial->current, &utf8_encoding);
    const bool passes_utf8 = is_utf8 || is_western(&trial->current);
    uint64_t hits = 0;

    if (passes_utf8 && !count_hits(trial, passage->data, passage->size, &hits))
        return false;
    trial->readings[0].hits += hits;
    if (hits > 0 || (passes_utf8 && is_sound_utf8(passage)))
        return true;
    for (size_t i = is_utf8; i < READING_COUNT; i++) {
        hits = 0;
        if ((i == 0 || candidates[i].script & trial->clues->scripts) &&
            !try_reading(trial, i, passage, &hits))
            return false;
        trial->readings[i].hits += hits;
    }
    return true;
}

bool trial_verdict(const struct trial *trial, struct encoding *encoding)
{
    const struct trial_reading *const readings = trial->readings;
    size_t best = 0;

    for (size_t i = 1; i < READING_COUNT; i++) {
        if (readings[i].hits > readings[best].hits ||
            (best > 0 && readings[i].hits == readings[best].hits &&
             readings[i].invalid_passages < readings[best].invalid_passages))
            best = i;
    }
    *encoding = best == 0 ? trial->current : widest_version(candidates[best].name);
    return readings[best].hits > 0;
}

void trial_free(struct trial *trial)
{
    for (size_t i = 0; i < READING_COUNT; i++)
        close_converter(trial->readings[i].converter);
}
