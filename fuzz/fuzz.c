#include "fuzz.h"

struct supply open_supply(const uint8_t *data, size_t size)
{
    struct supply supply = {data, size};
    seed_random(take_byte(&supply));
    return supply;
}

uint8_t take_byte(struct supply *supply)
{
    const struct supply taken = take_bytes(supply, 1);
    return taken.size > 0 ? taken.data[0] : 0;
}

struct supply take_bytes(struct supply *supply, size_t size)
{
    const struct supply taken = {supply->data, size < supply->size ? size : supply->size};
    supply->data += taken.size;
    supply->size -= taken.size;
    return taken;
}
