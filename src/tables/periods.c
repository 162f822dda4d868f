/* What a border array tells. A string has a border of length b just when it has the period n - b.
 */
#include <kmpx.h>

size_t kmpx_border_chain(const uint32_t *borders, size_t size, uint32_t *chain)
{
    /* A shorter border is a border of the longer one. */
    size_t count = 0;
    for (size_t length = size; length > 0 && borders[length - 1] > 0; count++) {
        length = borders[length - 1];
        if (chain != NULL)
            chain[count] = (uint32_t)length;
    }
    return count;
}

size_t kmpx_shortest_period(const uint32_t *borders, size_t size)
{
    return size == 0 ? 0 : size - borders[size - 1];
}

size_t kmpx_periods(const uint32_t *borders, size_t size, uint32_t *periods)
{
    size_t count = 0;
    for (size_t length = size; length > 0; count++) {
        length = borders[length - 1];
        if (periods != NULL)
            periods[count] = (uint32_t)(size - length);
    }
    return count;
}

size_t kmpx_shortest_unit(const uint32_t *borders, size_t size)
{
    /* By Fine and Wilf's theorem, any unit that repeats is a multiple of the shortest period. */
    const size_t period = kmpx_shortest_period(borders, size);
    return period > 0 && size % period == 0 ? period : size;
}
