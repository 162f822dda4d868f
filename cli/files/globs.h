/* Chooses files by name, as grep's --include, --exclude and --exclude-dir do. */
#ifndef CLI_FILES_GLOBS_H
#define CLI_FILES_GLOBS_H

#include <stdbool.h>
#include <stddef.h>

struct glob {
    enum { GLOB_INCLUDE, GLOB_EXCLUDE, GLOB_EXCLUDE_DIR } kind;
    const char *pattern;
};

struct globs {
    struct glob *items;
    size_t count;
};

/* A file that is merely not included may still be an archive whose members are. */
enum glob_verdict { GLOB_WANTS, GLOB_OMITS, GLOB_EXCLUDES };

enum glob_verdict judge_name(const struct globs *globs, const char *name, bool is_folder);

/* Judges a path within an archive, folders and all. */
enum glob_verdict judge_member(const struct globs *globs, const char *path);

#endif
