#include "single/single.h"

void kmpx_single_borrow(struct single *pattern, const uint8_t *bytes, size_t size)
{
    *pattern = (struct single){.bytes = bytes, .size = size, .step = 1};
    memcpy(pattern->head, bytes, min_size(size, VEC_SIZE));
    uint32_t frequencies[MAX_PROBES];
    kmpx_probes_shortlist(bytes, size, &pattern->shortlist, frequencies);
    kmpx_probes_choose(&pattern->shortlist, frequencies, &pattern->first_probes);
}

/* The first probes, and then the rarest of the others. */
static struct glance choose_glance(const struct single *pattern)
{
    struct probes probes = pattern->first_probes;
    for (size_t i = 0; i < pattern->shortlist.count && probes.count < GLANCE_PROBES; i++)
        if (!kmpx_probes_contain(&probes, pattern->shortlist.offsets[i]))
            kmpx_probes_add(&probes, pattern->shortlist.offsets[i]);
    struct glance glance;
    for (size_t i = 0; i < GLANCE_PROBES; i++) {
        glance.offsets[i] = (uint8_t)probes.offsets[i * (probes.count - 1) / (GLANCE_PROBES - 1)];
        glance.bytes[i] = pattern->head[glance.offsets[i]];
    }
    return glance;
}

size_t kmpx_single_storage(size_t size)
{
    struct sampler sampler;
    return size * sizeof(uint32_t) + size + kmpx_sampler_plan(&sampler, size);
}

void kmpx_single_compile(struct single *pattern, const uint8_t *bytes, size_t size, unsigned flags,
                         uint32_t *storage)
{
    uint32_t *const borders = storage;
    uint8_t *const copy = (uint8_t *)(borders + size);
    uint8_t *const sampler_table = copy + size;

    bool fold = false;
    memcpy(copy, bytes, size);
    if (flags & KMPX_IGNORE_ASCII_CASE)
        for (size_t i = 0; i < size; i++) {
            fold |= is_ascii_letter(copy[i]);
            copy[i] = fold_byte(copy[i]);
        }

    kmpx_single_borrow(pattern, copy, size);
    pattern->fold = fold;
    if (size <= VEC_SIZE)
        pattern->glance = choose_glance(pattern);
    kmpx_borders(copy, size, borders);
    pattern->borders = borders;
    /* A pattern with no border cannot overlap itself, so the flag changes nothing for it. */
    const size_t border = borders[size - 1];
    pattern->step = (flags & KMPX_NON_OVERLAPPING) && border > 0 ? size : 1;
    pattern->period = max_size(size - border, pattern->step);
    kmpx_sampler_plan(&pattern->sampler, size);
    kmpx_sampler_fill(&pattern->sampler, sampler_table, copy, fold);
}
