/* One pattern, by every call, in texts long enough to spend the filter's budget. */
#include "problem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct supply supply = open_supply(data, size);
    const struct problem problem =
        take_problem(&supply, (struct limits){1, MAX_FUZZED_PATTERN_SIZE, MAX_FUZZED_TEXT_SIZE});
    check_problem(&problem, RANDOM_CHUNKS);
    return 0;
}
