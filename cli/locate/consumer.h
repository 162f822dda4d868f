/* The consumer of locate: it parses the text into records, and searches their letters. */
#ifndef CLI_LOCATE_CONSUMER_H
#define CLI_LOCATE_CONSUMER_H

#include "run/consumer.h"

/* Its settings are a pointer to `struct motif_sets`. It needs no query. */
extern const struct consumer_type locate_consumer;

#endif
