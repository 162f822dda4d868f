#include "files/archives/rpm.h"

#include "files/archives/portion.h"
#include "text/base/unicode.h"

enum { LEAD_SIZE = 96, HEADER_START_SIZE = 16, INDEX_ENTRY_SIZE = 16, HEADER_ALIGNMENT = 8 };

/* A header begins with a signature, the number of entries in its index, and the size of its data.
 */
static bool skip_header(struct reader *bytes, uint64_t *offset)
{
    *offset = (*offset + HEADER_ALIGNMENT - 1) / HEADER_ALIGNMENT * HEADER_ALIGNMENT;
    if (!reach_bytes(bytes, *offset, HEADER_START_SIZE))
        return false;

    const uint8_t *const start = window_at(&bytes->window, *offset);
    *offset += HEADER_START_SIZE + (uint64_t)load_unit(start + 8, 4, true) * INDEX_ENTRY_SIZE +
               load_unit(start + 12, 4, true);
    return memcmp(start, "\x8e\xad\xe8\1", 4) == 0;
}

bool find_rpm_payload(struct reader *bytes, uint64_t *offset)
{
    *offset = LEAD_SIZE;

    const bool has_signatures = skip_header(bytes, offset);
    return (has_signatures && skip_header(bytes, offset) && reach_bytes(bytes, *offset, 1)) ||
           fail(bytes->source->failure, "the rpm data is damaged or truncated");
}
