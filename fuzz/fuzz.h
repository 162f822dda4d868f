/* What the fuzz targets share. Each checks answers against a naive model, not only for crashes. */
#ifndef KMPX_FUZZ_H
#define KMPX_FUZZ_H

#include "support/check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The fuzzer's bytes that are not yet used. */
struct supply {
    const uint8_t *data;
    size_t size;
};

/* Also seeds the tests' random numbers, so that a case can be run again. */
struct supply open_supply(const uint8_t *data, size_t size);

/* 0 once the supply has run out. */
uint8_t take_byte(struct supply *supply);

/* Up to `size` bytes. */
struct supply take_bytes(struct supply *supply, size_t size);

#endif
