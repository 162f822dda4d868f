/* The ways in which a reading can store each character of some spellings. */
#ifndef CLI_ENCODINGS_FORMS_H
#define CLI_ENCODINGS_FORMS_H

#include "encodings/readings.h"
#include "text/base/character.h"
#include "text/base/string_list.h"

/* A letter has up to four cases, and Western text can have each in two ways. */
enum { MAX_FORMS = 8 };

struct form_list {
    size_t count;
    struct form {
        uint8_t size, bytes[MAX_CHARACTER_SIZE];
    } forms[MAX_FORMS];
};

/* It starts as all zeros. */
struct forms {
    reading_set holders; /* The guessed readings that may have forms that UTF-8 lacks. */
    bool has_east_asian; /* Some character is in no code page. */
    bool has_twin;       /* In this reading a letter of ASCII has another form, by its case. */

    bool ignores_case;
    uint32_t *numbers;         /* By code point: which list it belongs to, or 0 if none. */
    struct buffer code_points; /* Of int32_t: those that have a number. */
    struct form_list *lists;
    size_t list_count;
};

/* These two return false if memory ran out. The second also does for an encoding whose lines cannot
 * be told apart without decoding them. `named` is what AS_NAMED stands for. */
bool forms_begin(struct forms *forms, const struct strings *spellings, bool ignores_case);
bool forms_list(struct forms *forms, enum reading reading, const struct encoding *named);

/* ASCII's capitals are left out, since a matcher can fold those. */
const struct form_list *forms_of(const struct forms *forms, int32_t code_point);

void forms_free(struct forms *forms);

#endif
