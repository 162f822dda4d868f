#include "files/archives/zip_name.h"

#include "encodings/judge.h"
#include "encodings/traits.h"
#include "text/base/utf8.h"

/* Appends all of the name, or else nothing. */
static bool put_from(struct buffer *out, kmpx_bytes name, const char *encoding)
{
    iconv_t converter = open_converter(utf8_encoding.name, encoding);
    const bool is_converted = converter && put_converted(out, converter, name);

    close_converter(converter);
    return is_converted;
}

/* CP850 has letters, such as ø and ã, where CP437 has signs, Greek and the parts of frames. */
static bool has_cp850_letter_in_word(kmpx_bytes name)
{
    const struct trait *const traits = traits_in(AS_DOS_WESTERN);
    const uint8_t *const bytes = name.data;

    for (size_t i = 0; i < name.size; i++) {
        const bool is_beside_letter = (i > 0 && is_letter(traits[bytes[i - 1]])) ||
                                      (i + 1 < name.size && is_letter(traits[bytes[i + 1]]));
        /* Of the letters from 0xb5 on, CP437 has only ß and µ. */
        const bool differs = bytes[i] == 0x9b || bytes[i] == 0x9d ||
                             (bytes[i] >= 0xb5 && bytes[i] != 0xe1 && bytes[i] != 0xe6);

        if (differs && is_letter(traits[bytes[i]]) && is_beside_letter)
            return true;
    }
    return false;
}

/* The format prescribes CP437, but Windows writes the code page that DOS had in its country. */
static const char *likely_encoding(kmpx_bytes name)
{
    const enum reading reading =
        likeliest_among(name, only(AS_GBK) | only(AS_BIG5) | only(AS_CP932) | only(AS_CP949) |
                                  only(AS_DOS_WESTERN) | only(AS_DOS_CYRILLIC));

    return reading == AS_DOS_WESTERN && !has_cp850_letter_in_word(name)
               ? "CP437"
               : reading_facts[reading].name;
}

void put_zip_name(struct buffer *out, const char *name)
{
    const size_t size = strlen(name), start = out->size;
    const kmpx_bytes bytes = {name, size};

    if (utf8_prefix((const uint8_t *)name, size) == size ||
        !(put_from(out, bytes, likely_encoding(bytes)) || put_from(out, bytes, "CP437"))) {
        put_bytes(out, name, size);
        return;
    }
    /* Some writers part folders with backslashes. libarchive mends only the names it can read. */
    for (size_t i = strchr(name, '/') ? out->size : start; i < out->size; i++)
        out->data[i] = out->data[i] == '\\' ? '/' : out->data[i];
}
