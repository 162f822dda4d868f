#include <kmpx.h>
#include <stdlib.h>

int main(void)
{
    kmpx_matcher *matcher;
    if (kmpx_compile("ana", 3, 0, &matcher) != KMPX_OK)
        return EXIT_FAILURE;
    const uint64_t count = kmpx_count(matcher, "banana", 6);
    kmpx_matcher_free(matcher);
    return count == 2 ? EXIT_SUCCESS : EXIT_FAILURE;
}
