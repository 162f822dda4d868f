/* The one loop: it carries an input, window by window, through the scan to a consumer. */
#ifndef CLI_RUN_PUMP_H
#define CLI_RUN_PUMP_H

#include "run/consumer.h"

struct pump_report {
    uint64_t bytes; /* How many were searched, after unpacking. */
    uint64_t results;
    size_t threads;
};

/* Takes the consumer through an input that is open. Any failure is left with the source. */
struct pump_report pump_input(struct consumer *consumer, struct input *input);

#endif
