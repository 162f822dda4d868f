#include "files/sources.h"

bool sources_open(struct sources *sources, const char *path, struct failure *failure)
{
    sources->is_given = false;
    return file_source_open(&sources->file, path, failure);
}

struct unpacker *sources_next(struct sources *sources)
{
    if (sources->is_given)
        return NULL;
    sources->is_given = true;
    unpacker_open(&sources->unpacker, &sources->file.source);
    return &sources->unpacker;
}

void sources_close(struct sources *sources)
{
    unpacker_close(&sources->unpacker);
    file_source_close(&sources->file);
}

void sources_free(struct sources *sources)
{
    unpacker_free(&sources->unpacker);
}
