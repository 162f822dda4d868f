#include "document.h"

#include "encodings/decoder.h"
#include "support/number.h"

#include <isa-l/crc.h>
#include <lz4frame.h>
#include <stdio.h>
#include <zstd.h>

enum {
    MAX_SIZE = 3456 * 1024, /* This is enough for a few slices. */
    /* Under the fuzzer, judging is a hundred times as slow, so only filler may add more. */
    MAX_REPEATED_SIZE = 160 * 1024
};

static const struct sentence {
    const char *encoding, *text;
} sentences[] = {
    {"UTF-8", "ok 状态 café файл"},
    {"GBK", "状态"},
    {"GBK", "服务器的状态正常，没有发现中断"},
    {"BIG5", "讀取設定時發生錯誤，許多功能中止"},
    {"CP932", "画面に表示できないソフトです"},
    {"EUC-JP", "設定を表示しています"},
    {"CP949", "파일을 읽는 중 오류가 났습니다"},
    {"CP1251", "Не удалось открыть файл: ошибка чтения"},
    {"KOI8-R", "файл"},
    {"CP1252", "le café est fermé"},
    {"ISO-2022-JP", "中の表示が変わります"},
    {"ISO-2022-KR", "오류가 있습니다"},
    {"UTF-16LE", "ok 状态 café\r\n"},
    {"UTF-8", ">read\nACGTTACG"},
    {"UTF-8", "a plain line that is ok"},
    {"UTF-8", "Привет, это обычная строка"},
};

static void put_sentence(struct buffer *document, uint8_t choice)
{
    static const char *const endings[] = {"\n", " ", "\r\n", ""};
    static struct buffer encoded[COUNT_OF(sentences)];
    const size_t index = choice % COUNT_OF(sentences);

    if (encoded[index].size == 0) {
        const char *const text = sentences[index].text;
        iconv_t encoder = open_converter(sentences[index].encoding, "UTF-8");

        CHECK(encoder && put_converted(&encoded[index], encoder, (kmpx_bytes){text, strlen(text)}));
        close_converter(encoder);
    }
    put_buffer(document, &encoded[index]);
    put_string(document, endings[choice / COUNT_OF(sentences) % COUNT_OF(endings)]);
}

/* Repeats the bytes from `start` on until there are `size` in all. */
static void repeat_until(struct buffer *document, size_t start, size_t size)
{
    size = min_size(size, MAX_SIZE);
    while (start < document->size && document->size < size) {
        const size_t added = min_size(document->size - start, size - document->size);

        CHECK(buffer_reserve(document, added));
        put_bytes(document, document->data + start, added);
    }
}

static size_t draw_edge(struct supply *supply, size_t size)
{
    static const size_t steps[] = {8192,         8192,         SECTION_SIZE - MAX_SECTION_SHORTFALL,
                                   SECTION_SIZE, SECTION_SIZE, SECTION_SIZE,
                                   256 << 10,    1152 << 10};
    const uint8_t choice = take_byte(supply);
    const size_t step = steps[choice % COUNT_OF(steps)], shortfall = choice / COUNT_OF(steps);

    return ((size + shortfall) / step + 1) * step - shortfall;
}

static void put_little_endian(struct buffer *out, size_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        put_byte(out, (uint8_t)(value >> 8 * i));
}

/* Its blocks are stored, so the fuzzer's bytes are still there to be seen. */
static void put_gzip(struct buffer *out, const struct buffer *text)
{
    size_t at = 0;

    put_bytes(out, "\x1f\x8b\x08\0\0\0\0\0\0\3", 10);
    do {
        const size_t size = min_size(text->size - at, UINT16_MAX);

        put_byte(out, at + size == text->size);
        put_little_endian(out, size, 2);
        put_little_endian(out, ~size, 2);
        put_bytes(out, text->data + at, size);
        at += size;
    } while (at < text->size);
    put_little_endian(out, crc32_gzip_refl(0, text->data, text->size), 4);
    put_little_endian(out, text->size, 4);
}

static void put_tar_member(struct buffer *out, const struct buffer *text)
{
    enum { BLOCK_SIZE = 512, SIZE_AT = 124, SUM_AT = 148, SUM_SIZE = 8, MAGIC_AT = 257 };
    static const char zeros[BLOCK_SIZE];
    char header[BLOCK_SIZE] = "member";
    unsigned sum = SUM_SIZE * ' ';

    (void)snprintf(header + SIZE_AT, SUM_AT - SIZE_AT, "%011zo", text->size);
    memcpy(header + MAGIC_AT, "ustar  ", sizeof "ustar  ");
    for (size_t i = 0; i < sizeof header; i++)
        sum += (uint8_t)header[i];
    (void)snprintf(header + SUM_AT, SUM_SIZE, "%06o", sum);
    put_bytes(out, header, sizeof header);
    put_buffer(out, text);
    put_bytes(out, zeros, (BLOCK_SIZE - text->size % BLOCK_SIZE) % BLOCK_SIZE);
}

static void pack(struct buffer *document, uint8_t choice)
{
    const size_t room =
        ZSTD_compressBound(document->size) + LZ4F_compressFrameBound(document->size, NULL);
    struct buffer packed = {0};

    CHECK(buffer_reserve(&packed, room));
    if (choice % 4 == 0)
        put_gzip(&packed, document);
    else if (choice % 4 == 1)
        put_tar_member(&packed, document);
    else if (choice % 4 == 2)
        packed.size = ZSTD_compress(packed.data, room, document->data, document->size, 1);
    else
        packed.size = LZ4F_compressFrame(packed.data, room, document->data, document->size, NULL);
    buffer_free(document);
    *document = packed;
}

struct buffer draw_document(struct supply *supply)
{
    static const char *const fillers[] = {"some filler between the lines\n", ".", "x"};
    /* Most inputs stay small, since those run a hundred times as fast. */
    const bool may_grow = take_byte(supply) % 4 == 0;
    struct buffer document = {0};
    size_t piece = 0, packings = 0, allowance = MAX_REPEATED_SIZE;

    CHECK(buffer_reserve(&document, 1));
    while (supply->size > 0) {
        const uint8_t step = take_byte(supply), kind = step % 16, amount = step / 16;
        const size_t size = document.size;

        if (kind < 6) {
            put_sentence(&document, take_byte(supply));
        } else if (kind == 6 && may_grow) {
            repeat_until(&document, piece, size + min_size((size - piece) << amount, allowance));
        } else if (kind == 7 && may_grow) {
            repeat_until(&document, amount % 2 ? piece : 0,
                         min_size(draw_edge(supply, size), size + allowance));
        } else if (kind == 8 && may_grow) {
            put_string(&document, fillers[amount % COUNT_OF(fillers)]);
            repeat_until(&document, size, draw_edge(supply, document.size));
        } else if (kind == 9 && amount < 4 && packings++ < 3) {
            pack(&document, amount);
        } else {
            const struct supply bytes = take_bytes(supply, 1 + (size_t)amount);

            put_bytes(&document, bytes.data, bytes.size);
        }
        allowance -= may_grow && (kind == 6 || kind == 7) ? document.size - size : 0;
        piece = min_size(size, document.size);
    }
    CHECK(!document.failed);
    return document;
}
