#include "replace/rewritten.h"

#include <search.h>
#include <stdlib.h>

static int compare_files(const void *left, const void *right)
{
    const struct stat *const a = left, *const b = right;

    if (a->st_dev != b->st_dev)
        return a->st_dev < b->st_dev ? -1 : 1;
    return a->st_ino < b->st_ino ? -1 : a->st_ino > b->st_ino;
}

void remember_rewritten(struct rewritten_files *files, const struct stat *file)
{
    struct stat *const copy = malloc(sizeof *copy);

    if (!copy)
        return;
    *copy = *file;

    struct stat *const *const found = tsearch(copy, &files->tree, compare_files);
    if (!found || *found != copy)
        free(copy);
}

bool was_rewritten(const struct rewritten_files *files, const struct stat *file)
{
    return tfind(file, &files->tree, compare_files) != NULL;
}

void rewritten_files_free(struct rewritten_files *files)
{
    while (files->tree) {
        struct stat *const root = *(struct stat **)files->tree;

        tdelete(root, &files->tree, compare_files);
        free(root);
    }
}
