/*
 * Some stored characters have two readings: CP932's 0x8160 is a wave dash or a wide tilde, and
 * CP1258 stores ệ as ê and a dot. For a named encoding, the query spells the patterns both ways. A
 * guess comes too late for that, so the decoder reads such bytes as the patterns have them.
 */
#ifndef CLI_FILES_ENCODINGS_RESPELLINGS_H
#define CLI_FILES_ENCODINGS_RESPELLINGS_H

#include "files/encodings/encoding.h"
#include "text/base/character.h"
#include "text/base/string_list.h"

/* CP1258 has the most, at about 170. */
enum { MAX_RESPELLINGS = 256 };

struct respelling {
    uint8_t stored[2], text[MAX_CHARACTER_SIZE];
    uint8_t stored_size, text_size;
};

struct respellings {
    struct respelling list[MAX_RESPELLINGS];
    size_t count;
    bool is_first_byte[UINT8_MAX + 1];
};

/* Returns false if memory ran out. */
bool find_respellings(struct respellings *respellings, const struct strings *patterns,
                      const struct encoding *encoding, bool ignores_case);

/* The one that the bytes begin with, or null. */
const struct respelling *respelling_at(const struct respellings *respellings, const uint8_t *bytes,
                                       size_t size);

#endif
