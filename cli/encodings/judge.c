#include "encodings/judge.h"

#include "encodings/bytes.h"
#include "encodings/traits.h"
#include "text/base/string_list.h"
#include "text/base/utf8.h"

enum {
    /* A section is weighed by its first different lines, up to this many, or so many bytes beyond
       ASCII. */
    MAX_SAMPLE_LINES = 24,
    MAX_SAMPLE_SIZE = 160,
    /* The most that one line counts against a reading, so that one stray line decides nothing. */
    MAX_LINE_EXCESS = 16,
    /* The most that a section counts against one. A few words of other text can overrule that. */
    MAX_HANDICAP = 20,
    /* How much more than the likeliest reading a plausible one may cost, and a rival. */
    PLAUSIBLE_MARGIN = 18,
    RIVAL_MARGIN = 8,
    FEW_WORDS_SIZE = 20,
    EVERYDAY_CEILING = 3,
    /* A line is typical if so much of its digest costs at most 2 for each byte beyond ASCII, and
     * has enough of those. Most lines are, and need no other reading tried. */
    GLANCE_SIZE = 24,
    MIN_TYPICAL_SIZE = 8,
    /* Amid legacy text, bytes are so much less likely to be mere damage. */
    DAMAGE_HANDICAP = 8,
    /* Legacy text is valid UTF-8 for a few characters at a time, and not for this many bytes. */
    SURE_UTF8_SIZE = 12,
    /* Nor is it ordinary UTF-8 for a whole word of this many. */
    SURE_PREFIX_SIZE = 6,
    /* Valid UTF-8 is odd if it costs this much, and 3 for each byte beyond ASCII. */
    MIN_ODD_COST = 10
};

static bool is_odd(const struct digest *digest, unsigned cost)
{
    return cost >= MIN_ODD_COST && cost >= 3 * digest->high_bytes - 2;
}

/* Makes the reading the verdict's if it costs less than the `*total` that the verdict has. */
static void try_reading(struct verdict *verdict, enum reading reading, unsigned handicap,
                        unsigned *total)
{
    if (handicap >= *total)
        return;

    const unsigned cost =
        legacy_cost(&verdict->digest, reading, *total - handicap, NO_CEILING, NULL);
    if (cost + handicap < *total) {
        verdict->reading = reading;
        verdict->cost = cost;
        *total = cost + handicap;
    }
}

static void try_alone(struct verdict *verdict, reading_set readings)
{
    for (unsigned total = verdict->cost; readings;) {
        const enum reading reading = take_reading(&readings);

        try_reading(verdict, reading, reading_facts[reading].rarity, &total);
    }
}

/* Takes the line for UTF-8, and returns whether it is ordinary UTF-8. */
static bool begin_verdict(struct verdict *verdict, kmpx_bytes line, bool is_cut)
{
    const uint8_t *const bytes = line.data;
    size_t valid = utf8_prefix(bytes, line.size);

    verdict->reading = AS_UTF8;
    verdict->utf8_size = 0;
    verdict->is_typical = false;
    verdict->is_valid_utf8 = valid + (is_cut ? unfinished_tail(bytes, line.size) : 0) >= line.size;
    while (!verdict->is_valid_utf8 && valid > 0 && bytes[valid - 1] >= '0')
        valid--;
    if (!verdict->is_valid_utf8 && valid >= SURE_PREFIX_SIZE && !is_ascii(bytes, valid)) {
        digest_line(&verdict->digest, (kmpx_bytes){bytes, valid}, false, MAX_DIGEST_SIZE);
        if (verdict->digest.high_bytes >= SURE_PREFIX_SIZE && utf8_cost(&verdict->digest, 0) == 0)
            verdict->utf8_size = valid;
    }
    digest_line(&verdict->digest,
                (kmpx_bytes){bytes + verdict->utf8_size, line.size - verdict->utf8_size}, is_cut,
                verdict->is_valid_utf8 ? GLANCE_SIZE : MAX_DIGEST_SIZE);
    verdict->cost = utf8_cost(&verdict->digest, UINT16_MAX);
    return verdict->is_valid_utf8 && !is_odd(&verdict->digest, verdict->cost);
}

/* ---- A section ---- */

/* The lines by which a section is weighed. */
struct sample {
    unsigned ceiling;
    size_t count, size;
    struct language_fit fits[READING_COUNT];
    uint32_t hashes[MAX_SAMPLE_LINES];
    size_t high_bytes[MAX_SAMPLE_LINES];
    /* By line: its cheapest reading, and how much more each reading costs than that one. */
    enum reading cheapest[MAX_SAMPLE_LINES];
    uint8_t excesses[MAX_SAMPLE_LINES][READING_COUNT];
};

/* A word that is repeated tells no more than it did the first time. */
static bool is_repeated(struct sample *sample, const struct digest *digest)
{
    uint32_t hash = 0;

    for (size_t i = 0; i < digest->size; i++)
        hash = digest->bytes[i] > INT8_MAX ? hash * 257 + digest->bytes[i] : hash;
    sample->hashes[sample->count] = hash;
    for (size_t i = 0; i < sample->count; i++) {
        if (sample->hashes[i] == hash)
            return true;
    }
    return false;
}

/* Most sections have one encoding. So after two lines that agree, another that is typical of them
 * is tried only in the readings that were close. */
static reading_set readings_to_try(const struct sample *sample, bool is_typical)
{
    const size_t last = sample->count - 1;
    reading_set close = 0;

    if (!is_typical || sample->count < 2 || sample->cheapest[last] != sample->cheapest[last - 1])
        return SCORED_READINGS;
    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++)
        close |= sample->excesses[last][reading] < MAX_LINE_EXCESS ? only(reading) : 0;
    return close;
}

static void add_to_sample(struct sample *sample, const struct verdict *verdict)
{
    const struct digest *const digest = &verdict->digest;
    /* The likeliest comes first, since its cost lets the others stop early. */
    enum reading cheapest = sample->count > 0 ? sample->cheapest[sample->count - 1] : FIRST_SCORED;
    unsigned costs[READING_COUNT];

    if (is_repeated(sample, digest))
        return;
    for (size_t i = 0; i < READING_COUNT; i++)
        costs[i] = UINT16_MAX;
    costs[cheapest] = legacy_cost(digest, cheapest, verdict->cost + MAX_LINE_EXCESS,
                                  sample->ceiling, &sample->fits[cheapest]);
    for (reading_set left =
             readings_to_try(sample, costs[cheapest] <= 2 * digest->high_bytes) & ~only(cheapest);
         left;) {
        const enum reading reading = take_reading(&left);
        const unsigned least = (unsigned)min_size(costs[cheapest], verdict->cost);

        costs[reading] = legacy_cost(digest, reading, least + MAX_LINE_EXCESS, sample->ceiling,
                                     &sample->fits[reading]);
        if (costs[reading] + reading_facts[reading].rarity <
            costs[cheapest] + reading_facts[cheapest].rarity)
            cheapest = reading;
    }
    sample->size += verdict->digest.high_bytes;
    if (costs[cheapest] + reading_facts[cheapest].rarity >= verdict->cost)
        return;
    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++)
        sample->excesses[sample->count][reading] =
            (uint8_t)min_size(excess(costs[reading], costs[cheapest]), MAX_LINE_EXCESS);
    sample->high_bytes[sample->count] = verdict->digest.high_bytes;
    sample->cheapest[sample->count++] = cheapest;
}

static void set_handicaps(struct weights *weights, const struct sample *sample)
{
    size_t totals[READING_COUNT];
    enum reading likeliest = FIRST_SCORED;

    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++) {
        totals[reading] = reading_facts[reading].rarity;
        for (size_t i = 0; i < sample->count; i++)
            totals[reading] += sample->excesses[i][reading];
        likeliest = totals[reading] < totals[likeliest] ? reading : likeliest;
    }
    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++)
        weights->handicaps[reading] = (uint8_t)min_size(
            totals[reading] - totals[likeliest], MAX_HANDICAP + reading_facts[reading].rarity);
    /* A word that the likeliest reading does not suit at all shows that the section is mixed. */
    for (size_t i = 0; i < sample->count; i++) {
        const enum reading other = sample->cheapest[i];

        weights->high_bytes += sample->high_bytes[i];
        if (sample->excesses[i][likeliest] == MAX_LINE_EXCESS && sample->high_bytes[i] > 2)
            weights->handicaps[other] =
                (uint8_t)min_size(weights->handicaps[other], reading_facts[other].rarity + 1U);
    }
    weights->likeliest = sample->count > 0 ? likeliest : AS_UTF8;
    weights->are_set = true;
}

static const struct weights *weigh(struct section *section, unsigned ceiling)
{
    struct weights *const weights = ceiling == NO_CEILING ? &section->usual : &section->cautious;
    const uint8_t *const bytes = section->bytes.data;
    const size_t size = section->bytes.size;
    struct sample sample;
    size_t at = 0, lines = 0, binary_lines = 0;

    if (weights->are_set)
        return weights;
    sample.ceiling = ceiling;
    sample.count = sample.size = 0;
    sample.fits[0] = language_rarities();
    for (size_t i = 1; i < READING_COUNT; i++)
        sample.fits[i] = sample.fits[0];
    while (sample.count < MAX_SAMPLE_LINES && sample.size < MAX_SAMPLE_SIZE && at < size) {
        const size_t fault = at + utf8_prefix(bytes + at, size - at);
        const size_t start = fault < size ? start_of_line(bytes, fault) : size;
        struct verdict verdict;

        at = end_of_line(bytes, size, fault);
        if (start < at) {
            lines++;
            binary_lines += bytes[at - 1] == 0 || (start > 0 && bytes[start - 1] == 0) ||
                            has_binary_byte(bytes + start, at - start);
            begin_verdict(&verdict, (kmpx_bytes){bytes + start, at - start},
                          !ends_line(bytes[at - 1]) && at - start > MAX_DIGEST_SIZE);
            add_to_sample(&sample, &verdict);
        }
    }
    set_handicaps(weights, &sample);
    section->is_undecided |=
        !section->is_whole && sample.count < MAX_SAMPLE_LINES && sample.size < MAX_SAMPLE_SIZE;
    if (ceiling == NO_CEILING &&
        (section->is_binary = 2 * binary_lines > lines && is_binary_data(bytes, at)))
        weights->likeliest = AS_UTF8;
    return weights;
}

bool weigh_section(struct section *section)
{
    weigh(section, NO_CEILING);
    return !section->is_undecided;
}

/* ---- A line ---- */

static bool judge_at_a_glance(struct section *section, kmpx_bytes line, struct verdict *verdict)
{
    const struct digest *const digest = &verdict->digest;

    digest_line(&verdict->digest, line, false, GLANCE_SIZE);
    if (digest->high_bytes < MIN_TYPICAL_SIZE ||
        utf8_prefix(digest->bytes, digest->size) + MAX_CHARACTER_SIZE > digest->size ||
        !weigh_section(section) || section->usual.likeliest == AS_UTF8)
        return false;

    const unsigned limit = 2 * (unsigned)digest->high_bytes;
    verdict->reading = section->usual.likeliest;
    verdict->utf8_size = 0;
    verdict->is_valid_utf8 = false;
    verdict->cost = legacy_cost(digest, verdict->reading, limit, NO_CEILING, NULL);
    verdict->is_typical = verdict->cost <= limit;
    return verdict->is_typical;
}

/* Returns false if that cannot be told until more of the section has come. */
static bool judge_shifts(struct section *section, kmpx_bytes line, struct verdict *verdict)
{
    verdict->reading = iso_2022_reading(line, false);
    if (verdict->reading != AS_UTF8 || iso_2022_reading(line, true) == AS_UTF8)
        return true;
    if (!section->is_korean_sought)
        section->is_korean_named =
            kmpx_memmem(section->bytes.data, section->bytes.size, "\033$)C", 4);
    section->is_korean_sought = true;
    verdict->reading = section->is_korean_named ? AS_ISO_2022_KR : AS_UTF8;
    return section->is_korean_named || section->is_whole;
}

bool judge_line(struct section *section, kmpx_bytes line, bool is_cut, struct verdict *verdict)
{
    if (judge_at_a_glance(section, line, verdict))
        return true;

    const bool is_ordinary = begin_verdict(verdict, line, is_cut);

    if (verdict->is_valid_utf8 && may_shift(line.data, line.size) &&
        !judge_shifts(section, line, verdict))
        return false;
    if (is_ordinary || verdict->reading != AS_UTF8)
        return true;
    if (!weigh_section(section))
        return false;

    const struct weights *const weights = &section->usual;
    unsigned total = verdict->cost + (verdict->is_valid_utf8 ? 0 : DAMAGE_HANDICAP);

    if (weights->likeliest != AS_UTF8)
        try_reading(verdict, weights->likeliest, 0, &total);
    /* Odd UTF-8 is still UTF-8, unless it suits the legacy text beside it. */
    if (section->is_binary || verdict->is_valid_utf8)
        return true;
    for (enum reading reading = FIRST_SCORED;
         weights->likeliest != AS_UTF8 && reading < READING_COUNT; reading++) {
        if (reading != weights->likeliest)
            try_reading(verdict, reading, weights->handicaps[reading], &total);
    }
    /* A line that has nothing in common with its section is judged by itself. */
    if (verdict->reading == AS_UTF8)
        try_alone(verdict, SCORED_READINGS);
    /* It is no damaged UTF-8 either, unless it has some. */
    if (verdict->reading == AS_UTF8 && weights->likeliest != AS_UTF8 &&
        verdict->cost >= STRAY_BYTE_COST * verdict->digest.high_bytes) {
        total = INVALID_COST * (unsigned)verdict->digest.high_bytes;
        try_reading(verdict, weights->likeliest, 0, &total);
    }
    return true;
}

static bool is_within(const struct verdict *verdict, enum reading reading, unsigned handicap,
                      unsigned limit, unsigned ceiling)
{
    return handicap <= limit && legacy_cost(&verdict->digest, reading, limit - handicap, ceiling,
                                            NULL) <= limit - handicap;
}

/* A section with only a word or two is no reason to miss a match, so it counts for less here. */
static unsigned mild_handicap(const struct section *section, const struct verdict *verdict,
                              enum reading reading)
{
    const struct weights *const weights = &section->usual;
    const unsigned rarity = reading_facts[reading].rarity;

    return verdict->is_valid_utf8 || weights->likeliest == AS_UTF8
               ? rarity
               : (unsigned)min_size(weights->handicaps[reading], rarity + weights->high_bytes / 8);
}

reading_set plausible_readings(const struct section *section, const struct verdict *verdict,
                               reading_set asked)
{
    const unsigned limit =
        verdict->cost + mild_handicap(section, verdict, verdict->reading) + PLAUSIBLE_MARGIN;
    /* Bytes that spell a pattern in UTF-8 are found whatever else their line holds. */
    reading_set plausible = asked & only(AS_UTF8);

    asked &= SCORED_READINGS & ~only(verdict->reading);
    if (asked && verdict->is_valid_utf8)
        asked &=
            verdict->digest.high_bytes <= SURE_UTF8_SIZE || is_odd(&verdict->digest, verdict->cost)
                ? utf8_lookalikes()
                : 0;
    while (asked) {
        const enum reading reading = take_reading(&asked);

        if (!(verdict->is_typical && section->usual.handicaps[reading] >= MAX_HANDICAP) &&
            is_within(verdict, reading, mild_handicap(section, verdict, reading), limit,
                      NO_CEILING))
            plausible |= only(reading);
    }
    return plausible & ~only(verdict->reading);
}

reading_set rival_readings(struct section *section, const struct verdict *verdict)
{
    if (is_iso_2022(verdict->reading) || section->is_binary ||
        (verdict->is_valid_utf8 && verdict->reading == AS_UTF8))
        return 0;

    /* Names are full of rare ideographs, and a word or two could be any that are valid. */
    const unsigned ceiling = section->usual.high_bytes < FEW_WORDS_SIZE ? 0 : EVERYDAY_CEILING;
    const uint8_t *const handicaps = weigh(section, ceiling)->handicaps;
    const unsigned limit =
        RIVAL_MARGIN + handicaps[verdict->reading] +
        (verdict->reading == AS_UTF8
             ? verdict->cost
             : legacy_cost(&verdict->digest, verdict->reading, UINT16_MAX, ceiling, NULL));
    reading_set rivals = verdict->is_valid_utf8 ? only(AS_UTF8) : 0;

    for (enum reading reading = FIRST_SCORED; reading < READING_COUNT; reading++) {
        /* One that suits the line by itself is a rival whatever the section says. */
        if (is_within(verdict, reading, handicaps[reading], limit, ceiling) ||
            (reading < FIRST_CODE_PAGE && !verdict->is_typical &&
             is_within(verdict, reading, reading_facts[reading].rarity,
                       verdict->cost + RIVAL_MARGIN / 2, NO_CEILING)))
            rivals |= only(reading);
    }
    return rivals & ~only(verdict->reading);
}

reading_set readings_of_odd_words(kmpx_bytes line, const struct verdict *verdict)
{
    const uint8_t *const bytes = line.data;
    reading_set found = 0;

    for (size_t start = verdict->utf8_size, end = start;
         verdict->reading >= FIRST_SCORED && verdict->digest.is_cut && start < line.size;
         start = ++end) {
        struct verdict word = {.reading = AS_UTF8};

        while (end < line.size && bytes[end] >= '0')
            end++;
        if (is_ascii(bytes + start, end - start))
            continue;
        digest_line(&word.digest, (kmpx_bytes){bytes + start, end - start}, false, MAX_DIGEST_SIZE);
        word.cost = (unsigned)excess(
            legacy_cost(&word.digest, verdict->reading, UINT16_MAX, EVERYDAY_CEILING, NULL),
            RIVAL_MARGIN);
        if (word.cost > word.digest.high_bytes)
            try_alone(&word, SCORED_READINGS);
        found |= only(word.reading);
    }
    return found & SCORED_READINGS & ~only(verdict->reading);
}

enum reading likeliest_among(kmpx_bytes text, reading_set readings)
{
    struct verdict verdict;
    unsigned total = UINT16_MAX;

    begin_verdict(&verdict, text, false);
    while (readings)
        try_reading(&verdict, take_reading(&readings), 0, &total);
    return verdict.reading;
}

enum reading disguised_reading(kmpx_bytes text)
{
    const uint8_t *const bytes = text.data;
    enum reading found = AS_UTF8;
    size_t lines = 0, disguised = 0;

    for (size_t at = 0;
         lines < MAX_SAMPLE_LINES && (at += ascii_prefix(bytes + at, text.size - at)) < text.size;
         lines++) {
        const size_t start = start_of_line(bytes, at);
        struct verdict verdict;

        at = end_of_line(bytes, text.size, at);
        if (begin_verdict(&verdict, (kmpx_bytes){bytes + start, at - start}, false))
            continue;
        try_alone(&verdict, utf8_lookalikes());
        disguised += verdict.reading != AS_UTF8;
        found = found == AS_UTF8 ? verdict.reading : found;
    }
    return 2 * disguised > lines ? found : AS_UTF8;
}
