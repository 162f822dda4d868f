/* Motifs, compiled so that one pass over the plus strand finds them on both. */
#ifndef CLI_LOCATE_MOTIF_SET_H
#define CLI_LOCATE_MOTIF_SET_H

#include "text/base/string_list.h"

#include <pthread.h>

/* Asking for both strands makes every file count as nucleotides. By default, nucleotides are
 * searched on both, and proteins on the plus strand. */
enum strands { STRANDS_PLUS, STRANDS_MINUS, STRANDS_BOTH, STRANDS_OF_FILE };

enum {
    /* What degenerate motifs may total once they are written out, on one strand. */
    MAX_EXPANDED_LETTERS = 1 << 24,
    /* So few patterns are found sooner by a matcher each than by one set. */
    MAX_LONE_PATTERNS = 4,
    /* For nucleotides, and as many for proteins. */
    MAX_LANES = 2 * MAX_LONE_PATTERNS
};

struct motif_options {
    enum strands strands;
    bool is_degenerate, is_circular;
};

/* Two lists of one length. Names are fit to print, and letters are in upper case. */
struct motifs {
    struct strings names, letters;
};

/* One matcher's share of the patterns. */
struct lane {
    kmpx_matcher *matcher;
    size_t first_pattern;
    bool is_protein; /* It reads the letters as they are. The others read U as T. */
};

struct motif_set {
    const struct strings *names;
    struct lane lanes[MAX_LANES];
    size_t lane_count;
    /* A uint32_t for each pattern: twice its motif's number, plus 1 on the minus strand. So ranks
     * ascend in the order of rows. */
    struct buffer ranks;
    size_t longest;
    bool is_circular;
};

/* The motifs for each kind of file. Threads share it. */
struct motif_sets {
    const struct motifs *motifs;
    struct motif_options options;
    struct motif_set for_nucleotides; /* Here each motif is what its own letters make it. */
    bool depend_on_file;              /* Otherwise that set serves every file. */
    bool agree_on_plus_strand;        /* In a record without U, both sets find the same there. */

    /* Most runs meet no protein, so this set is compiled when it is first asked for. */
    pthread_mutex_t lock;
    struct motif_set for_proteins;
    bool has_set_for_proteins;
};

#define MOTIF_SETS_INIT                   \
    {                                     \
        .lock = PTHREAD_MUTEX_INITIALIZER \
    }

/* The motifs must outlive the sets. It reports a failure. Either way, free the sets afterwards. */
bool motif_sets_compile(struct motif_sets *sets, const struct motifs *motifs,
                        const struct motif_options *options);

/* Returns null if memory ran out. */
const struct motif_set *motif_set_for_proteins(struct motif_sets *sets);

void motif_sets_free(struct motif_sets *sets);

#endif
