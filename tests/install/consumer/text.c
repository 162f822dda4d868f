/* This is C and C++ alike. */
#include <kmpx_text.h>
#include <stdlib.h>

int main(void)
{
    const kmpx_bytes small_ya = {"\xd1\x8f", 2};
    kmpx_text_matcher *matcher;
    uint64_t count = 0;

    if (kmpx_text_compile(&small_ya, 1, KMPX_TEXT_IGNORE_CASE, &matcher) != KMPX_OK)
        return EXIT_FAILURE;
    const kmpx_status status = kmpx_text_count(matcher, "\xd0\xaf \xd1\x8f", 5, &count);
    kmpx_text_matcher_free(matcher);
    return status == KMPX_OK && count == 2 ? EXIT_SUCCESS : EXIT_FAILURE;
}
