#include "harness/corpus.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "harness/support.h"

const char *corpus_name(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void read_corpus(const char *path, uint8_t *text, size_t size)
{
    FILE *const file = fopen(path, "rb");
    if (!file || fseeko(file, 0, SEEK_END) != 0)
        fail("%s: %s", path, strerror(errno));
    const off_t spare = ftello(file) - (off_t)size;
    fseeko(file, spare > 0 ? spare / 2 : 0, SEEK_SET);
    const size_t filled = fread(text, 1, size, file);
    if (filled == 0 || ferror(file))
        fail("%s: empty or unreadable", path);
    fclose(file);

    for (size_t i = filled; i < size; i++)
        text[i] = text[i - filled];
}

kmpx_bytes draw_slice(kmpx_bytes text, size_t size, uint64_t *random)
{
    const size_t start = random_below(random, text.size - size + 1);
    return (kmpx_bytes){(const uint8_t *)text.data + start, size};
}
