#include "harness/options.h"

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/support.h"

static const char usage[] =
    "usage: kmpx-bench [OPTIONS] [ROW...]\n"
    "\n"
    "ROW is a number, \"extra\", or one extra row such as \"extra-case\". Default: all numbers.\n"
    "\n"
    "  -c, --corpus A,B    only these corpora or hostile families\n"
    "  -m, --length M,N    only these pattern lengths\n"
    "  -f, --file PATH     a further corpus, which goes by its file name\n"
    "  -s, --seed N        draw other patterns (default 1)\n"
    "  -t, --time MS       keep timing each cell for this long (default 100)\n"
    "  -o, --tsv PATH      also write the results for programs to read\n";

static void append(string_list *list, const char *item)
{
    if (list->count == MAX_LIST_LENGTH)
        fail("%s: a list holds at most %d items", item, MAX_LIST_LENGTH);
    list->items[list->count++] = item;
}

static void append_each(string_list *list, char *comma_separated)
{
    while (comma_separated)
        append(list, strsep(&comma_separated, ","));
}

static uint64_t parse_number(const char *digits)
{
    char *end;
    const uint64_t number = strtoull(digits, &end, 10);
    if (!isdigit((unsigned char)*digits) || *end != '\0')
        fail("%s: not a number", digits);
    return number;
}

options parse_options(int argc, char **argv)
{
    static const struct option long_options[] = {
        {"corpus", required_argument, NULL, 'c'}, {"length", required_argument, NULL, 'm'},
        {"file", required_argument, NULL, 'f'},   {"seed", required_argument, NULL, 's'},
        {"time", required_argument, NULL, 't'},   {"tsv", required_argument, NULL, 'o'},
        {"help", no_argument, NULL, 'h'},         {0},
    };
    static const char *const standard_corpora[] = {
        CORPUS_FOLDER "/english", CORPUS_FOLDER "/chinese", CORPUS_FOLDER "/code",
        CORPUS_FOLDER "/dna",     CORPUS_FOLDER "/binary",
    };

    options chosen = {.tsv_path = "/dev/null", .seed = 1, .cell_seconds = 0.1};
    for (size_t i = 0; i < LENGTH(standard_corpora); i++)
        append(&chosen.corpus_paths, standard_corpora[i]);

    int letter;
    while ((letter = getopt_long(argc, argv, "c:m:f:s:t:o:h", long_options, NULL)) != -1) {
        switch (letter) {
        case 'c':
            append_each(&chosen.corpora, optarg);
            break;
        case 'm':
            append_each(&chosen.pattern_sizes, optarg);
            break;
        case 'f':
            append(&chosen.corpus_paths, optarg);
            chosen.has_own_corpus = true;
            break;
        case 's':
            chosen.seed = parse_number(optarg);
            break;
        case 't':
            chosen.cell_seconds = (double)parse_number(optarg) / 1000;
            break;
        case 'o':
            chosen.tsv_path = optarg;
            break;
        case 'h':
            fputs(usage, stdout);
            exit(0);
        default:
            fail("try --help");
        }
    }
    for (int i = optind; i < argc; i++)
        append_each(&chosen.rows, argv[i]);
    return chosen;
}

bool names_row(const char *name, const char *row_id)
{
    const size_t length = strlen(name);
    return strncmp(name, row_id, length) == 0 && !isdigit((unsigned char)row_id[length]);
}

bool wants_row(const options *chosen, const char *row_id)
{
    for (size_t i = 0; i < chosen->rows.count; i++)
        if (names_row(chosen->rows.items[i], row_id))
            return true;
    return chosen->rows.count == 0 && isdigit((unsigned char)row_id[0]);
}

bool wants_corpus(const options *chosen, const char *name)
{
    for (size_t i = 0; i < chosen->corpora.count; i++)
        if (strcmp(chosen->corpora.items[i], name) == 0)
            return true;
    return chosen->corpora.count == 0;
}

bool wants_pattern_size(const options *chosen, size_t size)
{
    for (size_t i = 0; i < chosen->pattern_sizes.count; i++)
        if (parse_number(chosen->pattern_sizes.items[i]) == size)
            return true;
    return chosen->pattern_sizes.count == 0;
}
