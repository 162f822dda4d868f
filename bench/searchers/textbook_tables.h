/* The tables as textbooks compute them. They share no code with the library that they check. */
#ifndef BENCH_TEXTBOOK_TABLES_H
#define BENCH_TEXTBOOK_TABLES_H

#include <kmpx.h>

/* Each has its library twin's signature. The strings must not be empty. */
kmpx_status textbook_borders(const void *string, size_t size, uint32_t *borders);
kmpx_status textbook_z(const void *string, size_t size, uint32_t *z);
kmpx_status textbook_extend(const void *pattern, size_t pattern_size, const uint32_t *pattern_z,
                            const void *text, size_t text_size, uint32_t *extend);

#endif
