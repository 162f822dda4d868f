#include "replace/binary.h"

static bool has_nul(const struct window *window, uint64_t from)
{
    return memchr(window_at(window, from), 0, (size_t)(window->end - from)) != NULL;
}

bool is_binary_file(struct input *input, struct input *probe)
{
    const bool is_wide = input->encoding.unit_size > 1;
    const struct input_options options = {.is_bytes = !is_wide, .encoding = input->encoding};
    const struct window *const head = &input->bytes->window;
    bool is_binary = !is_wide && has_nul(head, head->start);

    if (is_binary || (!is_wide && head->is_last))
        return is_binary;

    bool is_read = input_open(probe, input->file.source.name, &options) && input_begin(probe);
    while (is_read && !is_binary && !probe->text.is_last) {
        const uint64_t from = probe->text.end;

        is_read = input_advance(probe, from);
        is_binary =
            has_nul(&probe->text, from) || (is_wide && probe->decoder.first_fault != UINT64_MAX);
    }
    if (!is_read)
        input->source->failure = probe->source->failure;
    input_close(probe);
    return is_binary;
}
