#include "files/packing_note.h"

#include "support/error.h"

/* The members of a tar, an ar or a cpio are in plain sight, so those need no hint. */
static bool hides_members(enum archive_kind kind)
{
    return kind == ARCHIVE_ZIP || kind == ARCHIVE_7Z || kind == ARCHIVE_DEB || kind == ARCHIVE_RPM;
}

void put_packing_hint(struct buffer *out, const struct unpacker *unpacker, bool opens_archives)
{
    const char *const name = unpacker->stored.source->name;
    const enum archive_kind kind =
        unpacker->decompressor.codec ? unpacker->inner_archive : unpacker->archive;

    if (hides_members(kind) && !opens_archives)
        put_message(out, name, "is %s; --archives searches its members", archive_kind_phrase(kind));
    else if (kind != NO_ARCHIVE && !can_open_archive(kind))
        put_message(out, name, "is %s, which kmpx cannot read; unpack it first",
                    archive_kind_phrase(kind));
    else if (unpacker->inner_codec)
        put_message(out, name, "has %s data inside, but only one layer is unpacked",
                    unpacker->inner_codec->name);
}

void put_packing_warning(struct buffer *out, const struct unpacker *unpacker)
{
    const struct decompressor *const decompressor = &unpacker->decompressor;

    if (decompressor->codec && decompressor->has_ended && decompressor->awaits_bgzf_end)
        put_message(out, unpacker->stored.source->name,
                    "warning: the BGZF data lacks its end marker, so it may be truncated");
}
