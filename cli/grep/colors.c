#include "grep/colors.h"

#include <stdlib.h>

/* Like grep, it stops at the first entry that it cannot read, and keeps those before. */
static void apply_entries(struct grep_colors *colors, const char *entry)
{
    static const char names[GREP_COLOR_COUNT][3] = {"ms", "mc", "sl", "cx", "fn", "ln", "bn", "se"};

    for (; entry; entry = strchr(entry, ':') ? strchr(entry, ':') + 1 : NULL) {
        const size_t name_size = strcspn(entry, "=:");
        const bool has_value = entry[name_size] == '=';
        const char *const digits = entry + name_size + has_value;
        const size_t size = strspn(digits, "0123456789;");

        if (digits[size] != ':' && digits[size] != '\0')
            return;
        if (name_size != 2)
            continue;
        colors->swaps_lines_if_inverted |= strncmp(entry, "rv", 2) == 0;
        colors->never_erases |= strncmp(entry, "ne", 2) == 0;
        for (size_t i = 0; has_value && i < GREP_COLOR_COUNT; i++) {
            if (strncmp(entry, names[i], 2) == 0 ||
                (i <= COLOR_OF_CONTEXT_MATCH && strncmp(entry, "mt", 2) == 0)) {
                colors->codes[i].digits = digits;
                colors->codes[i].size = size;
            }
        }
    }
}

struct grep_colors colors_from_environment(void)
{
    const char *const older = getenv("GREP_COLOR");
    struct grep_colors colors = {0};

    apply_entries(&colors, "mt=01;31:fn=35:ln=32:bn=32:se=36");
    /* The older variable has only the colour of matches. */
    if (older && *older && older[strspn(older, "0123456789;")] == '\0') {
        for (size_t i = 0; i <= COLOR_OF_CONTEXT_MATCH; i++) {
            colors.codes[i].digits = older;
            colors.codes[i].size = strlen(older);
        }
    }
    apply_entries(&colors, getenv("GREP_COLORS"));
    return colors;
}

void put_color_code(struct buffer *out, const struct grep_colors *colors, const char *digits,
                    size_t size)
{
    put_string(out, "\033[");
    put_bytes(out, digits, size);
    put_string(out, colors->never_erases ? "m" : "m\033[K");
}
