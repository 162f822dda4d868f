#include "files/encodings/clues.h"

#include "files/encodings/passage.h"
#include "text/base/unicode.h"
#include "text/base/utf8.h"

#include <stdlib.h>

/* No more than a passage's gap, so that a clue is not split between two passages. */
enum { MAX_CLUE_SIZE = 96 };

/* 0 for punctuation and symbols. */
static unsigned script_of(int32_t code_point)
{
    static const struct {
        int32_t first, last;
        enum script script;
    } ranges[] = {
        {0xc0, 0x24f, SCRIPT_LATIN},     {0x370, 0x3ff, SCRIPT_GREEK},
        {0x400, 0x4ff, SCRIPT_CYRILLIC}, {0x590, 0x5ff, SCRIPT_HEBREW},
        {0x600, 0x6ff, SCRIPT_ARABIC},   {0xe00, 0xe7f, SCRIPT_THAI},
        {0x1e00, 0x1eff, SCRIPT_LATIN},  {0x2e80, 0x3ffff, SCRIPT_EAST_ASIAN},
    };

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        if (code_point >= ranges[i].first && code_point <= ranges[i].last)
            return ranges[i].script;
    }
    return 0;
}

/* Adds the pattern's first clue, if it has one, and returns that clue's scripts. */
static unsigned add_clue(struct strings *list, const uint8_t *pattern, size_t size)
{
    for (size_t at = ascii_prefix(pattern, size); at < size;
         at += ascii_prefix(pattern + at, size - at)) {
        const size_t start = passage_start(pattern, at);
        size_t end = at, characters = 0;
        unsigned scripts = 0;

        while (end < size && end - start < MAX_CLUE_SIZE && !ends_passage(pattern[end])) {
            const struct character next = first_character(pattern + end, size - end);

            characters += next.size > 1;
            scripts |= script_of(next.code_point);
            end += next.size;
        }
        if (characters >= 2) {
            strings_add(list, (kmpx_bytes){pattern + start, end - start});
            return scripts ? scripts : SCRIPT_LATIN | SCRIPT_EAST_ASIAN;
        }
        at += first_character(pattern + at, size - at).size;
    }
    return 0;
}

bool compile_clues(struct clues *clues, const struct strings *patterns, bool ignores_case)
{
    struct strings list = {0};
    struct buffer composed = {0};

    *clues = (struct clues){0};
    for (size_t i = 0; i < patterns->count; i++) {
        composed.size = 0;
        put_normalized(&composed, strings_at(patterns, i), COMPOSED);
        if (composed.size > 0)
            clues->scripts |= add_clue(&list, composed.data, composed.size);
    }

    kmpx_bytes *const array = strings_list(&list);
    const bool is_compiled =
        array && !composed.failed &&
        (list.count == 0 ||
         kmpx_text_compile(array, list.count,
                           KMPX_NON_OVERLAPPING | (ignores_case ? KMPX_TEXT_IGNORE_CASE : 0),
                           &clues->matcher) == KMPX_OK);
    free(array);
    strings_free(&list);
    buffer_free(&composed);
    return is_compiled;
}
