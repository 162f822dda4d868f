/* A plain vector read of the text: the limit for any search that looks at every byte. */
#include <string.h>

#include "searchers/searcher.h"

#ifdef __AVX512F__
enum { VECTOR_SIZE = 64 };
#else
enum { VECTOR_SIZE = 32 };
#endif

typedef uint64_t vector __attribute__((vector_size(VECTOR_SIZE)));

static inline vector load(const uint8_t *bytes)
{
    vector value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

/* Only whole aligned blocks are read: the few bytes at either end do not show in the time. */
static uint64_t read_text(void *prepared, const job *work)
{
    (void)prepared;
    const uint8_t *const text = work->text.data;
    vector even = {0}, odd = {0};
    for (size_t i = -(uintptr_t)text % VECTOR_SIZE; i + 4 * VECTOR_SIZE <= work->text.size;
         i += 4 * VECTOR_SIZE) {
        even ^= load(text + i) ^ load(text + i + 2 * VECTOR_SIZE);
        odd ^= load(text + i + VECTOR_SIZE) ^ load(text + i + 3 * VECTOR_SIZE);
    }
    const vector both = even ^ odd;
    uint64_t folded = 0;
    for (size_t lane = 0; lane < VECTOR_SIZE / sizeof folded; lane++)
        folded ^= both[lane];
    return folded;
}

const searcher read_searcher = {
    .name = "read",
    .role = ROLE_LIMIT,
    .search = {[TASK_COUNT] = read_text, [TASK_LIST] = read_text, [TASK_STREAM] = read_text},
};
