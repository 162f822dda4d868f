#include "find/printer.h"

#include "text/base/unicode.h"

void printer_begin_input(struct printer *printer, const char *path, uint64_t size)
{
    printer->label.size = 0;
    printer->style->format->make_label(&printer->label, printer->style, path);
    printer->input_size = size;
    printer->has_heading = false;
}

void printer_end_input(struct printer *printer)
{
    if (printer->style->format->end_input)
        printer->style->format->end_input(printer);
}

kmpx_bytes hit_text(struct printer *printer, const struct window *window, const struct hit *hit)
{
    if (!hit->is_wide || printer->style->show_hex)
        return matched_text(window, &hit->match);
    printer->narrowed.size = 0;
    put_from_utf16le(&printer->narrowed, matched_text(window, &hit->match));
    printer->writer->buffer.failed |= printer->narrowed.failed;
    return (kmpx_bytes){printer->narrowed.data, printer->narrowed.size};
}

void printer_free(struct printer *printer)
{
    buffer_free(&printer->narrowed);
    buffer_free(&printer->label);
}
