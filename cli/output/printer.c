#include "output/printer.h"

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

void printer_free(struct printer *printer)
{
    buffer_free(&printer->label);
}
