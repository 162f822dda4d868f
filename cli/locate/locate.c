#include "commands/shared_options.h"
#include "locate/consumer.h"
#include "locate/motif_set.h"
#include "locate/motifs.h"
#include "run/run.h"

enum { OPTION_DEGENERATE = FIRST_OWN_OPTION, OPTION_STRAND, OPTION_CIRCULAR };

struct locate_settings {
    struct search_settings search;
    struct motif_options motifs;
};

/* In the order of enum strands. */
static const char *const strand_names[] = {"plus", "minus", "both", NULL};

static const struct option_group motif_options = {
    "Motifs", (const struct option_spec[]){
                  {"pattern", 'e', OPTION_PATTERN, ARGUMENT_TEXT, "MOTIF",
                   .help = "A motif; repeat it for several"},
                  {"file", 'f', OPTION_PATTERN_LIST, ARGUMENT_FILE, "FILE",
                   .help = "Motifs from FILE: FASTA, which names them, or one on each line"},
                  {"degenerate", 'd', OPTION_DEGENERATE,
                   .help = "IUPAC codes in a motif, such as N and R, stand for their letters"},
                  {"strand", 0, OPTION_STRAND, ARGUMENT_CHOICE, "STRAND", .choices = strand_names,
                   .help = "Where to search; both takes every file for nucleotides"},
                  {"circular", 0, OPTION_CIRCULAR,
                   .help = "Records are circles, so a match may end past a record's length"},
                  ENCODING_OPTION(OPTION_ENCODING),
                  {0},
              }};

static bool apply_locate_option(void *context, int id, struct option_value value)
{
    struct locate_settings *const settings = context;

    if (id == OPTION_STRAND)
        settings->motifs.strands = (enum strands)value.number;
    settings->motifs.is_degenerate |= id == OPTION_DEGENERATE;
    settings->motifs.is_circular |= id == OPTION_CIRCULAR;
    return id >= FIRST_OWN_OPTION || apply_search_option(&settings->search, id, value);
}

static enum status locate_motifs(struct motif_sets *sets, const struct search_settings *settings,
                                 struct writer *out)
{
    struct plan plan = plan_run(settings, NULL);
    struct run_totals totals = {0};

    plan.consumer = &locate_consumer;
    plan.settings = &sets;
    plan.takes_archives = plan.input.needs.reads_every_line = true;
    carry_out(&plan, settings, out, &totals);
    return search_status(&plan, &totals);
}

static enum status run_locate(const struct invocation *invocation)
{
    struct locate_settings settings = {.motifs.strands = STRANDS_OF_FILE};
    struct operands operands;
    struct motifs motifs = {0};
    struct motif_sets sets = MOTIF_SETS_INIT;
    enum status status = STATUS_ERROR;

    if (search_settings_init(&settings.search, invocation) &&
        parse_invocation(invocation, apply_locate_option, &settings, &operands, &status)) {
        const bool is_ready =
            take_pattern_operand(&settings.search, &operands, "locate", "motif") &&
            settle_search_settings(&settings.search, operands, invocation->out) &&
            load_motifs(&motifs, &settings.search.patterns) &&
            motif_sets_compile(&sets, &motifs, &settings.motifs);

        status = is_ready ? locate_motifs(&sets, &settings.search, invocation->out) : STATUS_ERROR;
    }
    motif_sets_free(&sets);
    motifs_free(&motifs);
    search_settings_free(&settings.search);
    return status;
}

static const struct example examples[] = {
    {"Every EcoRI site", "kmpx locate GAATTC genome.fa.gz"},
    {"Named primers with IUPAC codes, in a plasmid",
     "kmpx locate -d --circular -f primers.fa plasmid.fa"},
    {"The reads that hold an adapter",
     "kmpx locate --strand plus AGATCGGAAGAGC reads.fq.gz | cut -f1 | uniq"},
    {0},
};

const struct command locate_command = {
    .name = "locate",
    .summary = "Find motifs in FASTA or FASTQ, and print BED",
    .usages = (const char *const[]){"[OPTIONS] MOTIF [PATH...]", "[OPTIONS] -e MOTIF... [PATH...]",
                                    "[OPTIONS] -f FILE [PATH...]", NULL},
    .description =
        "Prints every occurrence of MOTIF, overlapping ones too, as BED6: record id, start from 0, "
        "end, motif name, 0 and strand. Case is ignored, and U matches T. A motif with a letter "
        "that is no nucleotide code is a protein, and so is a file with one, other than X, among "
        "its first 10,000 letters. Proteins are searched on the plus strand only. With no PATH, or "
        "with -, it reads standard input.",
    .option_groups = (const struct option_group *const[]){&motif_options, &file_options,
                                                          &archive_options, &thread_options, NULL},
    .examples = examples,
    .run = run_locate,
};
