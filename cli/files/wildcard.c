#include "files/wildcard.h"

#include "text/base/character.h"

#include <ctype.h>
#include <utf8proc.h>

/* Reads one character, and moves past it. A stray byte is numbered beyond Unicode. */
static int32_t take_character(const char **text, bool is_git)
{
    enum { STRAY_BYTES = 0x110000 };
    const uint8_t *const bytes = (const uint8_t *)*text;

    if (is_git || bytes[0] <= INT8_MAX)
        return *(const uint8_t *)(*text)++;

    const struct character next = first_character(bytes, strnlen(*text, MAX_CHARACTER_SIZE));
    *text += next.size;
    return next.code_point == INVALID_CODE_POINT ? STRAY_BYTES + bytes[0] : next.code_point;
}

/* For [:alpha:] and the like: an ASCII character that is in the same classes as this other one. */
static int stand_in_for(int32_t character)
{
    const utf8proc_category_t category = utf8proc_category(character);

    if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO)
        return category == UTF8PROC_CATEGORY_LU ? 'Z' : 'z';
    return category == UTF8PROC_CATEGORY_ZS ? ' ' : category == UTF8PROC_CATEGORY_CN ? 1 : '!';
}

enum bracket { NOT_IN_BRACKET, IN_BRACKET, BRACKET_IS_MALFORMED };

static enum bracket match_class(const char *name, size_t size, int32_t character, bool is_git)
{
    static const struct {
        const char *name;
        int (*holds)(int character);
    } classes[] = {{"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank},
                   {"cntrl", iscntrl}, {"digit", isdigit}, {"graph", isgraph},
                   {"lower", islower}, {"print", isprint}, {"punct", ispunct},
                   {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};

    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (strlen(classes[i].name) == size && memcmp(classes[i].name, name, size) == 0)
            return classes[i].holds(character <= INT8_MAX || is_git ? character
                                                                    : stand_in_for(character))
                       ? IN_BRACKET
                       : NOT_IN_BRACKET;
    }
    return BRACKET_IS_MALFORMED;
}

/* Reads a character of a pattern, which a backslash may quote. Returns 0 at the pattern's end. */
static int32_t take_quoted(const char **pattern, bool is_git)
{
    *pattern += **pattern == '\\';
    return **pattern ? take_character(pattern, is_git) : 0;
}

/* Takes a pattern just after a [, and moves it past the ]. */
static enum bracket match_bracket(const char **pattern, int32_t character, bool is_git)
{
    const bool is_negated = **pattern == '!' || **pattern == '^';
    const char *next = *pattern + is_negated;
    bool is_in = false;

    do {
        const char *const close = strncmp(next, "[:", 2) == 0 ? strchr(next + 2, ']') : NULL;

        if (close && close > next + 2 && close[-1] == ':') {
            const enum bracket result =
                match_class(next + 2, (size_t)(close - next - 3), character, is_git);

            if (result == BRACKET_IS_MALFORMED)
                return result;
            is_in |= result == IN_BRACKET;
            next = close + 1;
            continue;
        }

        const int32_t first = take_quoted(&next, is_git);
        const bool is_range = first && next[0] == '-' && next[1] != ']';
        next += is_range;

        const int32_t last = is_range ? take_quoted(&next, is_git) : first;
        if (!last)
            return BRACKET_IS_MALFORMED;
        is_in |= (character >= first && character <= last) || (is_git && character == first);
    } while (*next != ']');
    *pattern = next + 1;
    return is_in != is_negated ? IN_BRACKET : NOT_IN_BRACKET;
}

/* Matches one character of the name against a literal, a ? or a [], and moves past both. */
static bool match_item(const char **pattern, const char **name, bool is_git)
{
    if (!**pattern || !**name)
        return false;

    const int32_t character = take_character(name, is_git);
    if (**pattern != '?' && **pattern != '[')
        return take_quoted(pattern, is_git) == character;
    if (is_git && character == '/')
        return false;
    if (*(*pattern)++ == '?')
        return true;

    /* To grep an unclosed [ is an ordinary character. To git it spoils the rule. */
    const enum bracket result = match_bracket(pattern, character, is_git);
    return result == IN_BRACKET || (result == BRACKET_IS_MALFORMED && !is_git && character == '[');
}

/* Where matching resumes if it fails after a star, which then takes more of the name. */
struct retry {
    const char *pattern, *name;
};

/* Only the latest star of each kind ever needs to take more, which is what bounds the time. */
bool wildcard_matches(const char *pattern, const char *name, enum wildcard_rules rules)
{
    const bool is_git = rules == WILDCARDS_OF_GIT;
    const char *const start = pattern;
    struct retry star = {0}, folders = {0};

    while (*pattern || *name) {
        const size_t stars = strspn(pattern, "*");
        const bool spans_folders = is_git && stars > 1 && (pattern == start || pattern[-1] == '/');

        if (spans_folders && pattern[stars] == '\0')
            return true;
        if (spans_folders && pattern[stars] == '/') {
            folders = (struct retry){pattern += stars + 1, name};
            star.pattern = NULL;
        } else if (stars > 0) {
            star = (struct retry){pattern += stars, name};
        } else if (match_item(&pattern, &name, is_git)) {
            continue;
        } else if (star.pattern && *star.name && !(is_git && *star.name == '/')) {
            take_character(&star.name, is_git);
            pattern = star.pattern;
            name = star.name;
        } else if (folders.pattern && strchr(folders.name, '/')) {
            name = folders.name = strchr(folders.name, '/') + 1;
            pattern = folders.pattern;
            star.pattern = NULL;
        } else {
            return false;
        }
    }
    return true;
}
