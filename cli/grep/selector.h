/* The consumer of grep: it cuts the text into lines, and tells which of them match. */
#ifndef CLI_GREP_SELECTOR_H
#define CLI_GREP_SELECTOR_H

#include "run/consumer.h"

/* Its settings are a `struct grep_settings`. */
extern const struct consumer_type line_selector;

#endif
