#include "locate/motif_set.h"

#include "locate/alphabet.h"
#include "support/error.h"
#include "support/number.h"

enum { MAX_SHOWN_NAME_SIZE = 64 };

static int shown_size(kmpx_bytes name)
{
    return (int)min_size(name.size, MAX_SHOWN_NAME_SIZE);
}

/* How many plain sequences a degenerate motif stands for, or some number past the limit. */
static uint64_t count_spellings(kmpx_bytes motif, bool in_protein)
{
    uint64_t count = 1;

    for (size_t i = 0; i < motif.size && count <= MAX_EXPANDED_LETTERS; i++) {
        const char *const meanings = meanings_of(((const uint8_t *)motif.data)[i], in_protein);

        count *= meanings ? strlen(meanings) : 1;
    }
    return count;
}

static bool check_motifs(const struct motifs *motifs, const struct motif_options *options)
{
    uint64_t expanded = 0;

    for (size_t i = 0; i < motifs->letters.count; i++) {
        const kmpx_bytes motif = strings_at(&motifs->letters, i);
        const kmpx_bytes name = strings_at(&motifs->names, i);
        const uint64_t count =
            options->is_degenerate ? count_spellings(motif, is_protein(motif)) : 1;

        if (options->strands == STRANDS_MINUS && is_protein(motif)) {
            report_error("--strand", "'%.*s' is a protein motif, and has no minus strand",
                         shown_size(name), (const char *)name.data);
            return false;
        }
        expanded += count > 1 ? count * motif.size : 0;
        if (expanded > MAX_EXPANDED_LETTERS) {
            report_error("-d",
                         "with '%.*s' the motifs expand past the limit of %d letters; "
                         "use fewer ambiguous codes",
                         shown_size(name), (const char *)name.data, MAX_EXPANDED_LETTERS);
            return false;
        }
    }
    return true;
}

/* Adds one spelling, whose number is read as a digit for each ambiguous letter. */
static void add_spelling(struct strings *patterns, kmpx_bytes motif, bool in_protein, bool expands,
                         uint64_t number, bool is_minus)
{
    if (!buffer_reserve(&patterns->bytes, motif.size))
        return;

    uint8_t *const pattern = patterns->bytes.data + patterns->bytes.size;
    for (size_t i = 0; i < motif.size; i++) {
        uint8_t letter = ((const uint8_t *)motif.data)[i];
        const char *const meanings = expands ? meanings_of(letter, in_protein) : NULL;

        if (meanings) {
            letter = (uint8_t)meanings[number % strlen(meanings)];
            number /= strlen(meanings);
        }
        if (is_minus)
            pattern[motif.size - 1 - i] = complement_of(letter);
        else
            pattern[i] = in_protein ? letter : as_dna(letter);
    }
    patterns->bytes.size += motif.size;
    strings_end_one(patterns);
}

static void add_motif(struct motif_set *set, struct strings *patterns, kmpx_bytes motif,
                      size_t number, const struct motif_options *options, bool in_protein)
{
    const uint64_t count = options->is_degenerate ? count_spellings(motif, in_protein) : 1;
    const uint32_t first_strand = options->strands == STRANDS_MINUS;
    const uint32_t last_strand = options->strands != STRANDS_PLUS && !in_protein;

    set->longest = max_size(set->longest, motif.size);
    for (uint32_t strand = first_strand; strand <= last_strand; strand++) {
        const uint32_t rank = 2 * (uint32_t)number + strand;

        for (uint64_t spelling = 0; spelling < count; spelling++) {
            add_spelling(patterns, motif, in_protein, count > 1, spelling, strand == 1);
            put_bytes(&set->ranks, &rank, sizeof rank);
        }
    }
}

static kmpx_status add_lanes(struct motif_set *set, const struct motif_sets *sets,
                             bool for_proteins)
{
    const struct motifs *const motifs = sets->motifs;
    const bool all_are_proteins = set == &sets->for_proteins;
    const size_t first = set->ranks.size / sizeof(uint32_t);
    struct strings patterns = {0};

    for (size_t i = 0; i < motifs->letters.count; i++) {
        const kmpx_bytes motif = strings_at(&motifs->letters, i);

        if ((all_are_proteins || is_protein(motif)) == for_proteins)
            add_motif(set, &patterns, motif, i, &sets->options, for_proteins);
    }

    const bool is_set = patterns.count > MAX_LONE_PATTERNS;
    kmpx_status status = strings_failed(&patterns) || set->ranks.failed ? KMPX_NO_MEMORY : KMPX_OK;
    for (size_t i = 0; i < (is_set ? 1 : patterns.count) && status == KMPX_OK; i++) {
        struct lane *const lane = &set->lanes[set->lane_count++];
        const kmpx_bytes pattern = strings_at(&patterns, i);

        *lane = (struct lane){NULL, first + i, for_proteins};
        status = is_set ? strings_compile(&patterns, 0, &lane->matcher)
                        : kmpx_compile(pattern.data, pattern.size, 0, &lane->matcher);
    }
    strings_free(&patterns);
    return status;
}

static void free_set(struct motif_set *set)
{
    for (size_t i = 0; i < set->lane_count; i++)
        kmpx_matcher_free(set->lanes[i].matcher);
    buffer_free(&set->ranks);
}

/* The set is one of the two. It is all zeros, or is left from a compilation that failed. */
static kmpx_status compile_set(struct motif_set *set, const struct motif_sets *sets)
{
    free_set(set);
    *set =
        (struct motif_set){.names = &sets->motifs->names, .is_circular = sets->options.is_circular};

    const kmpx_status status = add_lanes(set, sets, false);
    return status == KMPX_OK ? add_lanes(set, sets, true) : status;
}

/* Finds what it would change to read every motif as a protein. */
static void compare_readings(struct motif_sets *sets)
{
    const struct strings *const letters = &sets->motifs->letters;

    sets->agree_on_plus_strand = true;
    for (size_t i = 0; i < letters->count; i++) {
        const kmpx_bytes motif = strings_at(letters, i);

        if (is_protein(motif))
            continue;
        sets->depend_on_file = sets->options.strands != STRANDS_BOTH;
        if (memchr(motif.data, 'U', motif.size) ||
            (sets->options.is_degenerate && count_spellings(motif, false) > 1))
            sets->agree_on_plus_strand = false;
    }
}

bool motif_sets_compile(struct motif_sets *sets, const struct motifs *motifs,
                        const struct motif_options *options)
{
    sets->motifs = motifs;
    sets->options = *options;
    if (!check_motifs(motifs, options))
        return false;
    compare_readings(sets);

    const kmpx_status status = compile_set(&sets->for_nucleotides, sets);
    if (status != KMPX_OK)
        report_error("motifs", "%s", kmpx_status_message(status));
    return status == KMPX_OK;
}

/* No code stands for more amino acids than bases, so check_motifs() has bounded this set too. */
const struct motif_set *motif_set_for_proteins(struct motif_sets *sets)
{
    pthread_mutex_lock(&sets->lock);
    if (!sets->has_set_for_proteins)
        sets->has_set_for_proteins = compile_set(&sets->for_proteins, sets) == KMPX_OK;

    const bool has_set = sets->has_set_for_proteins;
    pthread_mutex_unlock(&sets->lock);
    return has_set ? &sets->for_proteins : NULL;
}

void motif_sets_free(struct motif_sets *sets)
{
    free_set(&sets->for_nucleotides);
    free_set(&sets->for_proteins);
    pthread_mutex_destroy(&sets->lock);
}
