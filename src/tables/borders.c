#include "tables/borders.h"

void kmpx_fill_borders(const uint8_t *string, size_t size, uint32_t *borders)
{
    uint32_t border = 0;
    borders[0] = 0;
    for (size_t i = 1; i < size; i++) {
        while (border > 0 && string[i] != string[border])
            border = borders[border - 1];
        if (string[i] == string[border])
            border++;
        borders[i] = border;
    }
}
