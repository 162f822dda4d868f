#include "files/whole_text.h"

#include "files/input_note.h"
#include "files/sources.h"
#include "support/error.h"
#include "support/huge_pages.h"

#include <inttypes.h>
#include <stdlib.h>

static bool make_room(struct buffer *text, size_t extra, const char *name)
{
    const size_t capacity = text->capacity;

    if (!buffer_reserve(text, extra)) {
        report_error(name, "not enough memory to hold it, after %zu bytes", text->size);
        return false;
    }
    if (text->capacity != capacity)
        prefer_huge_pages(text->data, text->capacity);
    return true;
}

static bool read_all(struct buffer *text, struct input *input, const struct text_request *request)
{
    const struct window *const window = &input->text;
    const char *const name = input->source->name;

    if (!input_begin(input))
        return false;

    const uint64_t expected = input_is_direct(input) ? input->source->size : 0;
    if (!request->admits(request->context, name, text, expected) ||
        !make_room(text, expected < SIZE_MAX / 4 ? (size_t)expected : 0, name))
        return false;
    while (!window->is_last) {
        const uint64_t from = window->end;

        if (!input_advance(input, from))
            return false;
        if (!make_room(text, (size_t)(window->end - from), name))
            return false;
        put_bytes(text, window_at(window, from), (size_t)(window->end - from));
        if (!request->admits(request->context, name, text, text->size))
            return false;
    }
    return true;
}

static bool check_decoding(const struct input *input, const struct text_request *request)
{
    const char *const name = input->source->name;

    if (input->is_guessed && input->evidence < request->min_evidence) {
        report_error(name,
                     "is not UTF-8, at offset %" PRIu64
                     ", and has too little text to tell what it is; "
                     "name it with --encoding, or use --raw to work on bytes",
                     input->checked);
        return false;
    }
    if (input->mode == TEXT_DECODED && input->decoder.first_fault != UINT64_MAX) {
        report_error(name,
                     "is not UTF-8, nor valid as %s, at offset %" PRIu64 "; "
                     "name its encoding with --encoding, or use --raw to work on bytes",
                     input->encoding.name, input->decoder.first_fault);
        return false;
    }
    if (input->is_guessed) {
        struct buffer note = {0};

        put_encoding_note(&note, input, true);
        print_messages(&note);
        buffer_free(&note);
    }
    return true;
}

bool read_whole_text(struct buffer *text, const struct text_request *request, const char **name)
{
    struct input_options options = request->options;
    struct failure failure = {0};
    struct sources sources = {0};
    struct input input = {0};
    bool is_read = sources_open(&sources, request->path, &failure);

    options.depends_on_encoding = true;
    *name = sources.file.source.name;
    if (is_read) {
        input_open(&input, sources_next(&sources), &options);
        is_read = read_all(text, &input, request) && check_decoding(&input, request);
    }
    if (!is_read && has_failed(&failure))
        report_error(*name, "%s", failure.message);
    sources_close(&sources);
    sources_free(&sources);
    input_free(&input);
    return is_read;
}
