/* The letters of nucleotide and protein sequences. All but the first function take upper case. */
#ifndef CLI_LOCATE_ALPHABET_H
#define CLI_LOCATE_ALPHABET_H

#include <kmpx.h>

/* The byte in upper case, or 0 if it cannot be in a sequence. Gaps and the stop sign can. */
uint8_t as_sequence_letter(uint8_t byte);

/* Returns 0 for a letter that only proteins have. */
uint8_t complement_of(uint8_t letter);

bool is_protein(kmpx_bytes letters);

/* The same for a record's letters, in which X proves nothing: it also masks repeats in DNA. */
bool shows_protein(kmpx_bytes letters);

/* The letters that an IUPAC code stands for, or null if it stands only for itself. */
const char *meanings_of(uint8_t letter, bool in_protein);

static inline uint8_t as_dna(uint8_t letter)
{
    return (uint8_t)(letter - (letter == 'U'));
}

enum { BYTE_NAME_SIZE = sizeof "byte 0xff" };

/* How a message shows a byte that is out of place. */
struct byte_name {
    char text[BYTE_NAME_SIZE];
};

struct byte_name name_byte(uint8_t byte);

#endif
