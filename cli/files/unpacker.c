#include "files/unpacker.h"

/* A file that ends this far into a signature was cut short, and is not text. */
enum { TELLING_SIGNATURE_SIZE = 5 };

void unpacker_open(struct unpacker *unpacker, struct source *source, size_t threads)
{
    unpacker->threads = threads;
    unpacker->archive = unpacker->inner_archive = NO_ARCHIVE;
    unpacker->inner_codec = NULL;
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

    if (!codec || head->end < min_size(codec->signature_size, TELLING_SIGNATURE_SIZE))
        return true;

    const bool is_open =
        decompressor_open(&unpacker->decompressor, codec, &unpacker->stored, unpacker->threads);
    unpacker->bytes = &unpacker->unpacked;
    reader_begin(unpacker->bytes, &unpacker->decompressor.source, 0);
    return is_open && reader_advance(unpacker->bytes, 0);
}

void unpacker_judge_head(struct unpacker *unpacker)
{
    const struct window *const head = &unpacker->bytes->window;
    const enum archive_kind kind = archive_kind_of(head);

    if (unpacker->bytes == &unpacker->stored) {
        unpacker->archive = kind != NO_ARCHIVE ? kind : unpacker->archive;
        return;
    }

    const struct codec *const codec =
        head->end > 0 ? codec_for(head->data, (size_t)head->end) : NULL;
    unpacker->inner_archive = kind;
    unpacker->inner_codec = codec && head->end >= codec->signature_size ? codec : NULL;
}

bool unpacker_return_to_stored(struct unpacker *unpacker)
{
    struct failure *const failure = unpacker->stored.source->failure;

    unpacker_close(unpacker);
    unpacker->bytes = &unpacker->stored;
    if (!unpacker->stored.is_broken)
        forget_failure(failure);
    return unpacker->stored.window.start == 0 ||
           fail(failure, "unpacks to too little to tell whether it is an archive");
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
