/* Each table against its definition, over bytes and over 32-bit symbols. */
#include <kmpx.h>

#include "base.h"
#include "support/check.h"
#include "support/guarded.h"
#include "support/hostile.h"

enum { LONGEST = 300, UNWRITTEN = 0x55555555 };

/* A string in both forms, each against a guard page. */
struct string {
    const uint8_t *bytes;
    const uint32_t *wide;
    size_t size;
    struct guarded byte_area, wide_area;
};

static struct string subject, other;
static uint32_t from_bytes[2 * LONGEST], from_wide[2 * LONGEST], expected[2 * LONGEST];

static void set_string(struct string *string, const uint8_t *bytes, size_t size)
{
    /* The symbols differ only in their top byte, which a narrowed comparison would miss. */
    uint32_t wide[LONGEST];
    for (size_t i = 0; i < size; i++)
        wide[i] = (uint32_t)bytes[i] << 24 | 7;
    const bool at_end = random_below(2);
    string->bytes = guarded_copy(&string->byte_area, bytes, size, at_end);
    string->wide = (const void *)guarded_copy(&string->wide_area, wide, 4 * size, at_end);
    string->size = size;
}

static void expect_entries(uint32_t *table, size_t count)
{
    CHECK(memcmp(table, expected, count * sizeof *table) == 0);
    CHECK(table[count] == UNWRITTEN);
    memset(table, UNWRITTEN & 0xff, (count + 1) * sizeof *table);
}

static void expect_both(kmpx_status bytes_status, kmpx_status wide_status, size_t count)
{
    CHECK(bytes_status == KMPX_OK && wide_status == KMPX_OK);
    expect_entries(from_bytes, count);
    expect_entries(from_wide, count);
}

static bool is_border(size_t length, size_t size)
{
    return memcmp(subject.bytes, subject.bytes + size - length, length) == 0;
}

static void check_borders(void)
{
    const size_t size = subject.size;
    for (size_t i = 0; i < size; i++)
        for (expected[i] = (uint32_t)i; !is_border(expected[i], i + 1);)
            expected[i]--;
    expect_both(kmpx_borders(subject.bytes, size, from_bytes),
                kmpx_borders_u32(subject.wide, size, from_wide), size);

    for (size_t i = 0; i < size; i++) {
        expected[i] = UINT32_MAX;
        for (size_t k = 0; k < i; k++)
            if (subject.bytes[k] != subject.bytes[i] && is_border(k, i))
                expected[i] = (uint32_t)k;
    }
    expect_both(kmpx_strong_borders(subject.bytes, size, (int32_t *)from_bytes),
                kmpx_strong_borders_u32(subject.wide, size, (int32_t *)from_wide), size);
}

static void check_periods(void)
{
    const size_t size = subject.size;
    uint32_t borders[LONGEST];
    CHECK(kmpx_borders(subject.bytes, size, borders) == KMPX_OK);

    size_t count = 0, unit = 0;
    for (size_t period = 1; period <= size; period++)
        if (is_border(size - period, size)) {
            expected[count++] = (uint32_t)period;
            unit = unit == 0 && size % period == 0 ? period : unit;
        }
    CHECK(kmpx_shortest_period(borders, size) == (count > 0 ? expected[0] : 0));
    CHECK(kmpx_shortest_unit(borders, size) == unit);
    CHECK(kmpx_periods(borders, size, NULL) == count);
    CHECK(kmpx_periods(borders, size, from_bytes) == count);
    expect_entries(from_bytes, count);

    count = 0;
    for (size_t length = size; length-- > 1;)
        if (is_border(length, size))
            expected[count++] = (uint32_t)length;
    CHECK(kmpx_border_chain(borders, size, NULL) == count);
    CHECK(kmpx_border_chain(borders, size, from_bytes) == count);
    expect_entries(from_bytes, count);
}

static void expect_common_prefixes(const struct string *pattern, const struct string *text)
{
    for (size_t i = 0; i < text->size; i++) {
        const size_t limit = min_size(pattern->size, text->size - i);
        for (expected[i] = 0;
             expected[i] < limit && text->bytes[i + expected[i]] == pattern->bytes[expected[i]];)
            expected[i]++;
    }
}

static void check_palindromes(void)
{
    const size_t size = subject.size;
    memset(expected, 0, sizeof expected);
    for (size_t start = 0; start < size; start++)
        for (size_t last = start; last < size; last++) {
            size_t k = 0;
            while (start + k < last && subject.bytes[start + k] == subject.bytes[last - k])
                k++;
            if (start + k == last && expected[start + last] == 0)
                expected[start + last] = (uint32_t)(last + 1 - start);
        }
    expect_both(kmpx_palindromes(subject.bytes, size, from_bytes),
                kmpx_palindromes_u32(subject.wide, size, from_wide), size > 0 ? 2 * size - 1 : 0);
}

static void check_subject(void)
{
    check_borders();
    check_periods();
    check_palindromes();
    expect_common_prefixes(&subject, &subject);
    expect_both(kmpx_z(subject.bytes, subject.size, from_bytes),
                kmpx_z_u32(subject.wide, subject.size, from_wide), subject.size);
}

/* The subject as a pattern, in the other string. */
static void check_pair(void)
{
    const size_t size = subject.size;
    uint32_t table[LONGEST];
    CHECK(kmpx_z(subject.bytes, size, table) == KMPX_OK);
    expect_common_prefixes(&subject, &other);
    expect_both(kmpx_extend(subject.bytes, size, table, other.bytes, other.size, from_bytes),
                kmpx_extend_u32(subject.wide, size, table, other.wide, other.size, from_wide),
                other.size);

    size_t starts[LONGEST + 1], count, seen = 0;
    const size_t capacity = random_below(2) ? LONGEST : random_below(3);
    starts[capacity] = SIZE_MAX;
    CHECK(kmpx_borders_u32(subject.wide, size, table) == KMPX_OK);
    CHECK(kmpx_find_all_u32(subject.wide, size, table, other.wide, other.size, starts, capacity,
                            &count) == (size > 0 ? KMPX_OK : KMPX_EMPTY_PATTERN));
    for (size_t i = 0; size > 0 && i < other.size; i++)
        if (expected[i] == size) {
            CHECK(seen >= capacity || starts[seen] == i);
            seen++;
        }
    CHECK(count == seen && starts[capacity] == SIZE_MAX);
}

static void every_short_string(void)
{
    uint8_t bytes[16];
    for (size_t letters = 2; letters <= 3; letters++)
        for (size_t number = 0; number < 10000; number++) {
            set_string(&subject, bytes, nth_string(number, bytes, "a\xff\0", letters));
            check_subject();
        }
    for (size_t pattern = 0; pattern < 128; pattern++)
        for (size_t text = 0; text < 512; text++) {
            set_string(&subject, bytes, nth_string(pattern, bytes, "ab", 2));
            set_string(&other, bytes, nth_string(text, bytes, "ab", 2));
            check_pair();
        }
}

/* Long enough for several blocks, with deep entries that come and go. */
static void longer_strings(void)
{
    uint8_t bytes[LONGEST], pattern[LONGEST];
    for (size_t round = 0; round < 600; round++) {
        const size_t size = 1 + random_below(LONGEST);
        if (round % 3 == 0)
            make_hostile((enum family)(round / 3 % FAMILY_COUNT), pattern, 1 + random_below(size),
                         bytes, size);
        else
            fill_random(bytes, size, "abcdefgh", 2 + random_below(7));
        for (size_t copies = random_below(4); copies > 0; copies--) {
            const size_t at = random_below(size);
            memmove(bytes + at, bytes, random_below(1 + random_below(size - at + 1)));
        }
        set_string(&subject, bytes, size);
        check_subject();
        set_string(&other, bytes + size / 4, size - size / 4);
        set_string(&subject, bytes, random_below(1 + random_below(size + 1)));
        check_pair();
    }
}

static void bad_arguments_are_statuses(void)
{
    const size_t too_many = KMPX_MAX_TABLE_SIZE + 1;
    const uint32_t one = 1;
    size_t count;
    CHECK(kmpx_borders(NULL, 0, NULL) == KMPX_OK);
    CHECK(kmpx_borders(NULL, 1, from_bytes) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_z("a", 1, NULL) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_extend("a", 1, NULL, "a", 1, from_bytes) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_find_all_u32(&one, 1, &one, &one, 1, NULL, 1, &count) == KMPX_INVALID_ARGUMENT);
    CHECK(kmpx_borders("a", too_many, from_bytes) == KMPX_TOO_LARGE);
    CHECK(kmpx_strong_borders("a", too_many, (int32_t *)from_bytes) == KMPX_TOO_LARGE);
    CHECK(kmpx_z_u32(&one, too_many, from_bytes) == KMPX_TOO_LARGE);
    CHECK(kmpx_extend("a", 1, &one, "a", too_many, from_bytes) == KMPX_TOO_LARGE);
    CHECK(kmpx_palindromes("a", too_many, from_bytes) == KMPX_TOO_LARGE);
    CHECK(from_bytes[0] == UNWRITTEN);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(every_short_string),
        TEST(longer_strings),
        TEST(bad_arguments_are_statuses),
    };
    memset(from_bytes, UNWRITTEN & 0xff, sizeof from_bytes);
    memset(from_wide, UNWRITTEN & 0xff, sizeof from_wide);
    return run_tests(tests, COUNT_OF(tests));
}
