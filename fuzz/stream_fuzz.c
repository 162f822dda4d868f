/* Streams of one pattern or a few, cut at every place, with `pending` checked at each. */
#include "problem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct supply supply = open_supply(data, size);
    const struct problem problem = take_problem(&supply, (struct limits){4, 80, 200});
    check_problem(&problem, EVERY_SPLIT);
    return 0;
}
