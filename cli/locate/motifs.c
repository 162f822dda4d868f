/* Each motif is first an entry, NAME<TAB>LETTERS, so that repeats can be merged as strings. */
#include "locate/motifs.h"

#include "files/whole_text.h"
#include "locate/alphabet.h"
#include "locate/sequences.h"
#include "run/lines.h"
#include "support/error.h"
#include "support/escape.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>

/* It is its own name. `line` is 0 unless it comes from a list, where a blank one is passed over. */
static bool add_bare_motif(struct strings *entries, const uint8_t *text, size_t size,
                           const char *origin, size_t line)
{
    for (; size > 0 && isspace(text[0]); size--)
        text++;
    while (size > 0 && isspace(text[size - 1]))
        size--;
    if (size == 0) {
        if (line == 0)
            report_error(origin, "is empty; a motif needs at least one letter");
        return line > 0;
    }

    put_bytes(&entries->bytes, text, size);
    put_byte(&entries->bytes, '\t');
    for (size_t i = 0; i < size; i++) {
        const uint8_t letter = as_sequence_letter(text[i]);

        if (!letter && line > 0)
            report_error(origin, "line %zu: %s cannot be in a sequence; to name motifs, use FASTA",
                         line, name_byte(text[i]).text);
        else if (!letter)
            report_error(origin, "%s cannot be in a sequence, at character %zu",
                         name_byte(text[i]).text, i + 1);
        if (!letter)
            return false;
        put_byte(&entries->bytes, letter);
    }
    strings_end_one(entries);
    return true;
}

struct named_motifs {
    struct strings *entries;
    struct sequence_parser parser;
    uint64_t empty_line; /* The header of the first motif with no letters, or 0. */
};

static void begin_motif(void *context, kmpx_bytes name)
{
    struct buffer *const entry = &((struct named_motifs *)context)->entries->bytes;

    put_escaped(entry, name.data, name.size, ESCAPE_FOR_PIPE);
    put_byte(entry, '\t');
}

static void extend_motif(void *context, const uint8_t *letters, size_t size)
{
    put_bytes(&((struct named_motifs *)context)->entries->bytes, letters, size);
}

static void end_motif(void *context, bool is_whole)
{
    struct named_motifs *const file = context;

    if (is_whole && file->parser.length == 0 && file->empty_line == 0)
        file->empty_line = file->parser.header_line;
    strings_end_one(file->entries);
}

static bool add_named_motifs(struct strings *entries, const uint8_t *text, size_t size,
                             const char *origin)
{
    static const struct record_handler handler = {begin_motif, extend_motif, end_motif, true};
    struct named_motifs file = {.entries = entries};
    struct failure failure = {0};

    sequence_parser_begin(&file.parser, &handler, &file, &failure);
    sequence_parser_push(&file.parser, text, size);

    const bool is_parsed = sequence_parser_finish(&file.parser);
    if (file.empty_line > 0)
        report_error(origin, "line %" PRIu64 ": the motif has no letters", file.empty_line);
    else if (!is_parsed)
        report_error(origin, "%s", failure.message);
    sequence_parser_free(&file.parser);
    return is_parsed && file.empty_line == 0;
}

static bool add_listed_motifs(struct strings *entries, const struct buffer *text,
                              const char *origin)
{
    struct lines lines = split_lines(text);
    uint8_t *line = lines.next;

    while (line < lines.end && isspace(*line))
        line++;
    if (line < lines.end && (*line == '>' || *line == '@' || *line == ';'))
        return add_named_motifs(entries, lines.next, (size_t)(lines.end - lines.next), origin);

    bool is_added = true;
    for (size_t size = 0; is_added && take_list_line(&lines, &line, &size);)
        is_added = add_bare_motif(entries, line, size, origin, lines.number);
    return is_added;
}

static bool admits_motifs(void *context, const char *name, const struct buffer *text, uint64_t size)
{
    (void)context;
    (void)text;
    if (size <= KMPX_MAX_PATTERN_BYTES)
        return true;
    report_error(name, "is too large for a file of motifs: the limit is %zu MiB",
                 KMPX_MAX_PATTERN_BYTES >> 20);
    return false;
}

static bool add_origin(struct strings *entries, struct pattern_origin origin,
                       const struct encoding *encoding)
{
    if (origin.kind == PATTERN_TEXT)
        return add_bare_motif(entries, (const uint8_t *)origin.argument, strlen(origin.argument),
                              "motif", 0);

    const struct text_request file = {
        origin.argument, {.needs.fallback = *encoding}, .admits = admits_motifs};
    struct buffer text = {0};
    const char *name = NULL;
    const bool is_added =
        read_whole_text(&text, &file, &name) && add_listed_motifs(entries, &text, name);

    buffer_free(&text);
    return is_added;
}

static bool split_entries(struct motifs *motifs, const struct strings *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        const kmpx_bytes entry = strings_at(entries, i);
        const uint8_t *const tab = memchr(entry.data, '\t', entry.size);
        const kmpx_bytes name = {entry.data, (size_t)(tab - (const uint8_t *)entry.data)};
        const kmpx_bytes letters = {tab + 1, entry.size - name.size - 1};

        strings_add(&motifs->names, name.size > 0 ? name : letters);
        strings_add(&motifs->letters, letters);
    }
    return !strings_failed(&motifs->names) && !strings_failed(&motifs->letters);
}

bool load_motifs(struct motifs *motifs, const struct pattern_request *request)
{
    struct strings entries = {0};
    bool is_loaded = true;

    for (size_t i = 0; is_loaded && i < request->count; i++)
        is_loaded = add_origin(&entries, request->origins[i], &request->encoding);
    if (is_loaded && (strings_failed(&entries) || !strings_merge_equal(&entries) ||
                      !split_entries(motifs, &entries))) {
        report_system_error("motifs", ENOMEM);
        is_loaded = false;
    }
    strings_free(&entries);
    return is_loaded;
}

void motifs_free(struct motifs *motifs)
{
    strings_free(&motifs->names);
    strings_free(&motifs->letters);
}
