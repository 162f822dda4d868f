/* Git's ignore rules, as they stand in one folder of a walk. */
#ifndef CLI_FILES_IGNORE_H
#define CLI_FILES_IGNORE_H

#include "text/base/buffer.h"

/* How much of the rules and of the path belongs to a folder and those above it. */
struct ignore_scope {
    size_t text_size, rule_count, path_size;
    size_t first_rule; /* Those before it are of an outer repository. */
};

/* It starts as all zeros. */
struct ignore_rules {
    struct buffer text;  /* The patterns, as C strings. */
    struct buffer rules; /* Later ones prevail. */
    struct buffer path;  /* The absolute path of the folder, with a slash, and room for a name. */
};

/* Sets the scope of a walk's top folder, from the repository's root down. Returns 0 or an errno
 * value. */
int ignore_enter_top(struct ignore_rules *ignore, const char *path, struct ignore_scope *scope);

/* Changes a folder's scope to that of a folder in it, and so ends all deeper scopes. Likewise. */
int ignore_enter(struct ignore_rules *ignore, const char *name, struct ignore_scope *scope);

/* Judges an entry of the folder that was last entered. */
bool is_ignored(struct ignore_rules *ignore, const struct ignore_scope *scope, const char *name,
                bool is_folder);

static inline bool ignore_failed(const struct ignore_rules *ignore)
{
    return ignore->text.failed || ignore->rules.failed || ignore->path.failed;
}

void ignore_free(struct ignore_rules *ignore);

#endif
