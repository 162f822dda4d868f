#include "replace/binary.h"

static bool has_nul(const struct window *window, uint64_t from)
{
    return memchr(window_at(window, from), 0, (size_t)(window->end - from)) != NULL;
}

bool is_binary_file(const struct input *input, struct binary_probe *probe)
{
    const bool is_wide = input->head.encoding.unit_size > 1;
    const struct input_options options = {.is_bytes = !is_wide, .encoding = input->head.encoding};
    const struct window *const head = &input->bytes->window;
    /* A PDF may have no NUL, but it ends with a table of offsets. */
    bool is_binary =
        !is_wide && (has_nul(head, head->start) ||
                     (head->start == 0 && head->end > 5 && memcmp(head->data, "%PDF-", 5) == 0));

    if (is_binary || (!is_wide && head->start == 0 && head->is_last))
        return is_binary;

    struct input *const again = &probe->input;
    bool is_read = sources_open(&probe->sources, input->source->name, input->source->failure);
    if (is_read) {
        input_open(again, sources_next(&probe->sources), &options);
        is_read = input_begin(again);
    }
    while (is_read && !is_binary && !again->text.is_last) {
        const uint64_t from = again->text.end;

        is_read = input_advance(again, from);
        is_binary = has_nul(&again->text, from) ||
                    (is_wide && again->decoder.transcript.first_fault != UINT64_MAX);
    }
    sources_close(&probe->sources);
    return is_binary;
}

void binary_probe_free(struct binary_probe *probe)
{
    sources_free(&probe->sources);
    input_free(&probe->input);
}
