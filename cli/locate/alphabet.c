#include "locate/alphabet.h"

#include "text/base/character.h"

#include <stdio.h>

uint8_t as_sequence_letter(uint8_t byte)
{
    if (byte >= 'a' && byte <= 'z')
        return (uint8_t)(byte - 'a' + 'A');
    return (byte >= 'A' && byte <= 'Z') || byte == '-' || byte == '.' || byte == '*' ? byte : 0;
}

uint8_t complement_of(uint8_t letter)
{
    static const uint8_t complements[UINT8_MAX + 1] = {
        ['A'] = 'T', ['T'] = 'A', ['U'] = 'A', ['C'] = 'G', ['G'] = 'C', ['R'] = 'Y',
        ['Y'] = 'R', ['K'] = 'M', ['M'] = 'K', ['B'] = 'V', ['V'] = 'B', ['D'] = 'H',
        ['H'] = 'D', ['S'] = 'S', ['W'] = 'W', ['N'] = 'N', ['-'] = '-', ['.'] = '.',
    };

    return complements[letter];
}

static bool has_amino_acid(kmpx_bytes letters, uint8_t ignored)
{
    for (size_t i = 0; i < letters.size; i++) {
        const uint8_t letter = ((const uint8_t *)letters.data)[i];

        if (!complement_of(letter) && letter != ignored)
            return true;
    }
    return false;
}

bool is_protein(kmpx_bytes letters)
{
    return has_amino_acid(letters, 0);
}

bool shows_protein(kmpx_bytes letters)
{
    return has_amino_acid(letters, 'X');
}

const char *meanings_of(uint8_t letter, bool in_protein)
{
    static const char *const bases['Z' + 1] = {
        ['R'] = "AG",  ['Y'] = "CT",  ['K'] = "GT",  ['M'] = "AC",  ['S'] = "CG",   ['W'] = "AT",
        ['B'] = "CGT", ['D'] = "AGT", ['H'] = "ACT", ['V'] = "ACG", ['N'] = "ACGT",
    };
    static const char *const amino_acids['Z' + 1] = {
        ['B'] = "DN", ['J'] = "IL", ['Z'] = "EQ", ['X'] = "ACDEFGHIKLMNOPQRSTUVWY"};

    return in_protein ? amino_acids[letter] : bases[letter];
}

struct byte_name name_byte(uint8_t byte)
{
    struct byte_name name;

    if (is_printable_ascii(byte))
        (void)snprintf(name.text, sizeof name.text, "'%c'", byte);
    else
        (void)snprintf(name.text, sizeof name.text, "byte 0x%02x", byte);
    return name;
}
