/* Motifs, compiled so that one pass over the plus strand finds them on both. */
#ifndef CLI_SEARCH_MOTIF_SET_H
#define CLI_SEARCH_MOTIF_SET_H

#include "support/string_list.h"

enum strands { STRANDS_PLUS, STRANDS_MINUS, STRANDS_BOTH };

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

/* The motifs must outlive the set. It reports a failure. Either way, free the set afterwards. */
bool motif_set_compile(struct motif_set *set, const struct motifs *motifs,
                       const struct motif_options *options);

void motif_set_free(struct motif_set *set);

#endif
