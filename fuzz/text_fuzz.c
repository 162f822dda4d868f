/* The text library, under any flags, on a text that the fuzzer's own bytes may break into. */
#include "fuzz.h"
#include "text_cases.h"
#include "text_oracle.h"

#include <string.h>

enum { MAX_TEXT = 1024, MAX_INSERTED = 16 };

static struct supply supply;

static size_t choose_by_supply(size_t bound)
{
    return supply.size > 0 ? take_byte(&supply) % bound : random_below(bound);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t text[MAX_TEXT];

    supply = open_supply(data, size);

    const size_t flags_high = take_byte(&supply), flags_low = take_byte(&supply);
    const unsigned flags = flag_combination((flags_high << 8 | flags_low) % FLAG_COMBINATIONS);
    const size_t scale = take_byte(&supply), place = take_byte(&supply);
    const struct supply inserted = take_bytes(&supply, take_byte(&supply) % MAX_INSERTED);
    struct text_case of =
        *make_text_case(choose_by_supply, flags, scale < 192 ? scale / 4 : 16 * (scale - 191));

    memcpy(text, of.text.data, of.text.size);
    /* The model knows only the main blocks of Han and kana. */
    if (!(flags & KMPX_TEXT_WORDS_CJK) && inserted.size > 0 && inserted.size < of.text.size)
        memcpy(text + place % (of.text.size - inserted.size), inserted.data, inserted.size);
    of.text.data = text;

    kmpx_text_matcher *matcher = NULL;
    CHECK(compile_case(&of, &matcher) == KMPX_OK);
    check_text_case(&of, matcher);
    kmpx_text_matcher_free(matcher);
    return 0;
}
