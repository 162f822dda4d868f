/* The files that a run has put in place. */
#ifndef CLI_REPLACE_REWRITTEN_H
#define CLI_REPLACE_REWRITTEN_H

#include <stdbool.h>
#include <sys/stat.h>

/* All zeros is none. */
struct rewritten_files {
    void *tree; /* Of tsearch(3). */
};

void remember_rewritten(struct rewritten_files *files, const struct stat *file);
bool was_rewritten(const struct rewritten_files *files, const struct stat *file);
void rewritten_files_free(struct rewritten_files *files);

#endif
