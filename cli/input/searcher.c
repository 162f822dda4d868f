#include "input/searcher.h"

#include "input/file_source.h"

#include <errno.h>

bool searcher_init(struct searcher *searcher, const struct query *query, const struct style *style,
                   struct writer *writer)
{
    *searcher = (struct searcher){.printer = {.style = style, .writer = writer}};
    searcher->guards_output = query->report == REPORT_MATCHES &&
                              fstat(writer->fd, &searcher->output) == 0 &&
                              S_ISREG(searcher->output.st_mode);
    if (scan_init(&searcher->scan, query, &searcher->printer))
        return true;
    scan_free(&searcher->scan);
    report_system_error("search", ENOMEM);
    return false;
}

void searcher_free(struct searcher *searcher)
{
    scan_free(&searcher->scan);
    printer_free(&searcher->printer);
    reader_free(&searcher->reader);
}

static void search_source(struct searcher *searcher, struct source *source)
{
    struct scan *const scan = &searcher->scan;
    const struct window *const window = &searcher->reader.window;
    /* Someone may be waiting for each match: show it before the next read. */
    const bool is_watched = source->is_live || searcher->printer.style->terminal.is_present;

    reader_begin(&searcher->reader, source);
    scan_begin(scan, source->name, source->size);
    while (!scan->is_done) {
        if (!reader_advance(&searcher->reader, scan->keep_from)) {
            scan_catch_up(scan, window);
            break;
        }
        scan_window(scan, window);
        if (source->is_live && scan->searched < window->end && !source->is_ready(source))
            scan_catch_up(scan, window);
        if (is_watched && !writer_flush(searcher->printer.writer))
            break;
    }
    scan_end(scan, !source->failure);
}

/* Searching the output would find its own matches, without end. */
static bool is_output(const struct searcher *searcher, const struct file_source *file)
{
    return searcher->guards_output && file->status.st_dev == searcher->output.st_dev &&
           file->status.st_ino == searcher->output.st_ino;
}

enum status search_path(struct searcher *searcher, const char *path)
{
    struct file_source file;

    if (file_source_open(&file, path)) {
        if (is_output(searcher, &file))
            file.source.failure = "input file is also the output";
        else
            search_source(searcher, &file.source);
    }
    file_source_close(&file);

    /* Opening the next path can block, and a message should follow the matches before it. */
    writer_flush(searcher->printer.writer);
    if (file.source.failure) {
        report_error(file.source.name, "%s", file.source.failure);
        return STATUS_ERROR;
    }
    return searcher->scan.matches > 0 ? STATUS_OK : STATUS_NOT_FOUND;
}
