#include "explain/load_patterns.h"

#include "support/error.h"
#include "tables/load_symbols.h"

bool refuse_patterns(bool is_raw)
{
    report_error("patterns", "together are longer than the limit of %d %s; " FIND_ADVICE,
                 MAX_TRACE_SYMBOLS, is_raw ? "bytes" : "characters");
    return false;
}

bool load_pattern_list(struct pattern_list *list, const char *const *arguments, size_t count,
                       bool is_raw)
{
    struct symbols_origin origin = {"pattern", .is_raw = is_raw, .keeps_ends = true,
                                    .limit = MAX_TRACE_SYMBOLS, .advice = FIND_ADVICE};
    size_t used = 0;
    bool is_loaded = true;

    for (list->count = 0; is_loaded && list->count < count; list->count++) {
        struct symbols pattern;

        origin.text = arguments[list->count];
        is_loaded = load_symbols(&pattern, &origin) &&
                    (pattern.count <= MAX_TRACE_SYMBOLS - used || refuse_patterns(is_raw));
        list->items[list->count] = (struct sequence){list->symbols + used, pattern.count};
        for (size_t at = 0; is_loaded && at < pattern.count; at++)
            list->symbols[used++] = symbol_at(&pattern, at);
        symbols_free(&pattern);
    }
    return is_loaded;
}
