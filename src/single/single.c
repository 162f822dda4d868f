#include "single/single.h"

/* A hop over fewer bytes than two vectors gains nothing on reading them. */
enum { MIN_HOPPING_SIZE = 2 * VEC_SIZE };

enum { BYTE_VALUES = 256 };

ALWAYS_INLINE void choose_glance(struct glance *glance, const uint8_t *bytes, size_t size,
                                 size_t unit_size)
{
    UNROLLED
    for (size_t i = 0; i < GLANCE_PROBES; i++) {
        const size_t offset =
            rarest_in_part(bytes, min_size(size, VEC_SIZE), unit_size, i, GLANCE_PROBES);
        glance->offsets[i] = (uint8_t)offset;
        glance->bytes[i] = bytes[offset];
    }
}

void kmpx_single_borrow(struct single *pattern, const uint8_t *bytes, size_t size, size_t unit_size)
{
    memset(pattern->head, 0, VEC_SIZE);
    memcpy(pattern->head, bytes, min_size(size, VEC_SIZE));
    pattern->bytes = bytes;
    pattern->size = pattern->period = size;
    pattern->fold = false;
    pattern->unit_size = unit_size;
    pattern->unit_starts = unit_starts_of(unit_size);
    pattern->step = 1;
    pattern->borders = NULL;
    pattern->has_byte = NULL;
    pattern->sampler = (struct sampler){0};
    pattern->quick_starts = 0;
    /* The constant lets the compiler drop all that concerns units from the usual case. */
    if (unit_size == 1)
        choose_glance(&pattern->glance, bytes, size, 1);
    else
        choose_glance(&pattern->glance, bytes, size, unit_size);
}

static void note_bytes(bool *has_byte, const uint8_t *bytes, size_t size, bool fold)
{
    memset(has_byte, 0, BYTE_VALUES * sizeof *has_byte);
    for (size_t i = 0; i < size; i++)
        has_byte[bytes[i]] = true;
    for (size_t capital = 'A'; fold && capital <= 'Z'; capital++)
        has_byte[capital] = has_byte[capital | CASE_BIT];
}

/* As kmpx_borders(), but a border may begin only on a unit. Extending one keeps it so. */
static void find_unit_borders(const struct single *pattern, uint32_t *borders)
{
    const uint8_t *const bytes = pattern->bytes;
    const size_t size = pattern->size, unit_size = pattern->unit_size;
    borders[0] = 0;
    for (uint32_t i = 1, border = 0; i < size; borders[i++] = border) {
        for (; border > 0 && bytes[i] != bytes[border]; COUNT_WORK(1))
            border = borders[border - 1];
        if (bytes[i] == bytes[border] && !is_inside_unit(i - border, unit_size))
            border++;
    }
}

size_t kmpx_single_storage(size_t size)
{
    struct sampler sampler;
    return size * sizeof(uint32_t) + size + kmpx_sampler_plan(&sampler, size) +
           (size >= MIN_HOPPING_SIZE ? BYTE_VALUES * sizeof(bool) : 0);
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

    kmpx_single_borrow(pattern, copy, size, unit_size_of(flags));
    pattern->fold = fold;
    if (pattern->unit_size == 1)
        kmpx_borders(copy, size, borders);
    else
        find_unit_borders(pattern, borders);
    pattern->borders = borders;
    /* A pattern with no border cannot overlap itself, so the flag changes nothing for it. */
    const size_t border = borders[size - 1];
    pattern->step = (flags & KMPX_NON_OVERLAPPING) && border > 0 ? size : 1;
    pattern->period = max_size(size - border, pattern->step);
    if (size <= VEC_SIZE && !fold && pattern->step == 1)
        pattern->quick_starts = GLANCE_STARTS;
    const size_t table_size = kmpx_sampler_plan(&pattern->sampler, size);
    kmpx_sampler_fill(&pattern->sampler, sampler_table, copy, fold);
    if (size >= MIN_HOPPING_SIZE) {
        bool *const has_byte = (bool *)(sampler_table + table_size);
        note_bytes(has_byte, copy, size, fold);
        pattern->has_byte = has_byte;
    }
}
