#include "files/unpacker.h"

void unpacker_open(struct unpacker *unpacker, struct source *source)
{
    unpacker->bytes = &unpacker->stored;
    reader_begin(&unpacker->stored, source, 0);
}

bool unpacker_begin(struct unpacker *unpacker, bool is_raw)
{
    const struct window *const head = &unpacker->stored.window;
    const struct codec *codec = NULL;

    if (head->end > 0 || head->is_last)
        return true;
    /* A live source is waited for only while its bytes are the start of a signature. */
    do {
        if (!reader_advance(&unpacker->stored, 0))
            return false;
        codec = head->end > 0 && !is_raw ? codec_for(head->data, (size_t)head->end) : NULL;
    } while (codec && head->end < codec->signature_size && !head->is_last);
    /* A file that ends halfway through a signature was cut short, and is not text. */
    if (!codec || head->end < min_size(codec->signature_size, MAX_SIGNATURE_SIZE / 2))
        return true;

    const bool is_open = decompressor_open(&unpacker->decompressor, codec, &unpacker->stored);
    unpacker->bytes = &unpacker->unpacked;
    reader_begin(unpacker->bytes, &unpacker->decompressor.source, 0);
    return is_open && reader_advance(unpacker->bytes, 0);
}

void unpacker_close(struct unpacker *unpacker)
{
    decompressor_close(&unpacker->decompressor);
}

void unpacker_free(struct unpacker *unpacker)
{
    reader_free(&unpacker->stored);
    reader_free(&unpacker->unpacked);
}
