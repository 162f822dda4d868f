/* The aligned pictures on a terminal: a step, and a table. */
#ifndef CLI_EXPLAIN_DIAGRAM_H
#define CLI_EXPLAIN_DIAGRAM_H

#include "learn/sentence.h"
#include "support/terminal.h"

/* The marks say all that the colours do. */
#define MARK_EQUAL "|"
#define MARK_KNOWN ":"
#define MARK_MISMATCH "x"
#define MARK_KEPT "~"
#define CLIPPED ".."
#define COLOR_EQUAL "\033[1;32m"
#define COLOR_KNOWN "\033[32m"
#define COLOR_MISMATCH "\033[1;31m"
#define COLOR_KEPT "\033[36m"

/* Shows the columns around the step's last comparison, if the terminal has no room for all. */
void put_step_diagram(struct buffer *out, const struct lesson *lesson,
                      const struct terminal *terminal, const struct step *step);

/* Shows all of the trace's `pattern_table` or `built_table`, in as many blocks as it takes. */
void put_table_diagram(struct buffer *out, const struct lesson *lesson,
                       const struct terminal *terminal, const struct table *table);

#endif
