/* Why the work on one input failed. Whatever reads it, decodes it or consumes it reports here. */
#ifndef CLI_SUPPORT_FAILURE_H
#define CLI_SUPPORT_FAILURE_H

#include <stdbool.h>

enum { MAX_MESSAGE_SIZE = 256 };

/* All zeros is no failure. */
struct failure {
    char message[MAX_MESSAGE_SIZE];
};

static inline bool has_failed(const struct failure *failure)
{
    return failure->message[0] != '\0';
}

static inline void forget_failure(struct failure *failure)
{
    failure->message[0] = '\0';
}

/* Only the first failure is kept, since later ones follow from it. These return false. */
__attribute__((format(printf, 2, 3))) bool fail(struct failure *failure, const char *why, ...);
bool fail_with_errno(struct failure *failure, int error);

#endif
