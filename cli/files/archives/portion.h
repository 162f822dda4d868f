/* Some of a reader's bytes as a source of their own, such as the payload of an rpm. */
#ifndef CLI_FILES_ARCHIVES_PORTION_H
#define CLI_FILES_ARCHIVES_PORTION_H

#include "files/reader.h"

struct portion {
    struct source source;
    struct reader *whole;
    uint64_t position, end;
};

/* The reader has not dropped `start`. An `end` of UINT64_MAX takes all the rest. */
void portion_open(struct portion *portion, struct reader *whole, uint64_t start, uint64_t end);

/* Reads on until the window has `size` bytes at an offset, and may drop those before it. Returns
 * false if the source ends or fails first. */
bool reach_bytes(struct reader *reader, uint64_t offset, size_t size);

#endif
