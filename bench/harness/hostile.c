#include "harness/hostile.h"

#include <string.h>

#include "harness/support.h"

static uint8_t other_letter(uint8_t letter)
{
    return letter == 'a' ? 'b' : 'a';
}

void fill_with_two_letters(uint8_t *text, size_t size, uint64_t *random)
{
    for (size_t i = 0; i < size; i++)
        text[i] = (uint8_t)('a' + random_below(random, 2));
}

/* a^m in a^n: a match at every position. */
static void fill_run(const hostile_input *input)
{
    memset(input->text, 'a', input->n);
    memset(input->pattern, 'a', input->m);
}

static void fill_odd_end(const hostile_input *input)
{
    fill_run(input);
    input->pattern[input->m - 1] = 'b';
}

static void fill_odd_middle(const hostile_input *input)
{
    fill_run(input);
    input->pattern[input->m / 2] = 'b';
}

/* a^m in runs that are all one byte too short. */
static void fill_short_runs(const hostile_input *input)
{
    fill_run(input);
    for (size_t i = input->m - 1; i < input->n; i += input->m)
        input->text[i] = 'b';
}

/* (ab)^k with one flaw, which is no rare byte and not where filters usually look. */
static void fill_flawed_ab(const hostile_input *input)
{
    for (size_t i = 0; i < input->n; i++)
        input->text[i] = (uint8_t)('a' + i % 2);
    memcpy(input->pattern, input->text, input->m);
    const size_t flaw = input->m * 2 / 3;
    input->pattern[flaw] = other_letter(input->pattern[flaw]);
}

/* Copies of a random pattern, each wrong in one random place. */
static void fill_near_misses(const hostile_input *input)
{
    uint64_t random = input->seed;
    fill_with_two_letters(input->pattern, input->m, &random);
    for (size_t i = 0; i < input->n; i++)
        input->text[i] = input->pattern[i % input->m];
    for (size_t start = 0; start + input->m <= input->n; start += input->m) {
        const size_t flaw = start + random_below(&random, input->m);
        input->text[flaw] = other_letter(input->text[flaw]);
    }
}

/* The fixed point of a -> ab, b -> a. Its prefixes have the longest chains of strong borders. */
static void fill_fibonacci(const hostile_input *input)
{
    uint8_t *const text = input->text;
    for (size_t source = 0, filled = 0; filled < input->n; source++) {
        text[filled++] = 'a';
        if (text[source] == 'a' && filled < input->n)
            text[filled++] = 'b';
    }
    memcpy(input->pattern, text, input->m);
}

static void fill_thue_morse(const hostile_input *input)
{
    for (size_t i = 0; i < input->n; i++)
        input->text[i] = (uint8_t)('a' + __builtin_parityll(i));
    memcpy(input->pattern, input->text, input->m);
}

static void fill_random_ab(const hostile_input *input)
{
    uint64_t random = input->seed;
    fill_with_two_letters(input->text, input->n, &random);
    memcpy(input->pattern, input->text + (input->n - input->m) / 2, input->m);
}

const hostile_family hostile_families[] = {
    {"run", fill_run},
    {"odd-end", fill_odd_end},
    {"odd-middle", fill_odd_middle},
    {"short-runs", fill_short_runs},
    {"flawed-ab", fill_flawed_ab},
    {"near-misses", fill_near_misses},
    {"fibonacci", fill_fibonacci},
    {"thue-morse", fill_thue_morse},
    {"random-ab", fill_random_ab},
    {0},
};
