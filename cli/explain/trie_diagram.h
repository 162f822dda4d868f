/* The trie on a terminal: the root at the left, and a line for each leaf. */
#ifndef CLI_EXPLAIN_TRIE_DIAGRAM_H
#define CLI_EXPLAIN_TRIE_DIAGRAM_H

#include "learn/trace.h"
#include "support/terminal.h"

/* Lines that are too long for the terminal are cut. */
void put_trie_diagram(struct buffer *out, const struct trace *trace,
                      const struct terminal *terminal);

#endif
