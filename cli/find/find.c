#include "find/search.h"

static enum status run_find(const struct invocation *invocation)
{
    return run_search(invocation, REPORT_MATCHES);
}

static const struct example examples[] = {
    {"Every occurrence, with the text around it", "kmpx find TODO notes.txt"},
    {"Overlaps count: this prints 0, 2 and 4", "printf abababab | kmpx find --format offsets abab"},
    {"In a tree of logs, compressed ones too", "kmpx find -n --include '*.log*' timeout logs/"},
    {"Every name from a list, nested ones too", "kmpx find -f names.txt mail.txt"},
    {"The PNG images inside a disk image", "kmpx find --hex '89 50 4e 47' disk.img"},
    {"Wait until a server's log says that it is up", "tail -f server.log | kmpx find -q Listening"},
    {0},
};

const struct command find_command = {
    .name = "find",
    .summary = "Print every occurrence of a pattern",
    .usages = search_usages,
    .description =
        "Prints every occurrence of PATTERN, overlapping ones too, with its byte offset. "
        "PATTERN is literal, and may span lines. Unless --raw is given it is text: it is found "
        "in each file's own encoding, composed or decomposed, with either kind of line end, and "
        "inside gzip, zstd, xz, lzma, lz4 and bzip2 files. A directory is searched recursively. "
        "With no "
        "PATH, or with -, it reads standard input. The format is pretty on a terminal and plain "
        "in a pipe.",
    .option_groups = search_option_groups,
    .examples = examples,
    .run = run_find,
};
