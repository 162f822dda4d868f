/* The aho-corasick and daachorse crates. The loops are in rust_sets.rs. */
#include "searchers/searcher.h"
#include "searchers/sets.h"

uint64_t IN_VARIANT(rust_set_search)(void *built, set_task task, const kmpx_bytes *texts,
                                     size_t count);
size_t IN_VARIANT(rust_set_memory)(const void *built);
void IN_VARIANT(rust_set_free)(void *built);
bool IN_VARIANT(rust_is_utf8)(kmpx_bytes text);

#define RUST_SET_SEARCHER(symbol, shown_name, crate_version, text_check)     \
    void *IN_VARIANT(symbol##_build)(const pattern_set *set, set_task task); \
    const set_searcher IN_VARIANT(symbol) = {                                \
        .name = (shown_name),                                                \
        .version = (crate_version),                                          \
        .build = IN_VARIANT(symbol##_build),                                 \
        .search = IN_VARIANT(rust_set_search),                               \
        .memory = IN_VARIANT(rust_set_memory),                               \
        .release = IN_VARIANT(rust_set_free),                                \
        .accepts = (text_check),                                             \
    }

RUST_SET_SEARCHER(ac_default, "ac-default", AHO_CORASICK_VERSION, NULL);
RUST_SET_SEARCHER(ac_dfa, "ac-dfa", AHO_CORASICK_VERSION, NULL);
RUST_SET_SEARCHER(ac_nfa, "ac-nfa", AHO_CORASICK_VERSION, NULL);
RUST_SET_SEARCHER(ac_packed, "ac-packed", AHO_CORASICK_VERSION, NULL);
RUST_SET_SEARCHER(daachorse, "daachorse", DAACHORSE_VERSION, NULL);
RUST_SET_SEARCHER(daachorse_chars, "daac-chars", DAACHORSE_VERSION, IN_VARIANT(rust_is_utf8));
