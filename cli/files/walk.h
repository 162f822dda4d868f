/* Turns operands into files: a directory gives those beneath it, in byte order of their names. */
#ifndef CLI_FILES_WALK_H
#define CLI_FILES_WALK_H

#include "files/globs.h"
#include "files/ignore.h"
#include "text/base/string_list.h"

/* What is done with an operand that is a directory. Reading one fails. */
enum directory_rule { DIRECTORIES_RECURSE, DIRECTORIES_READ, DIRECTORIES_SKIP };

/* What is done with devices, named pipes and sockets. */
enum device_rule { DEVICES_READ_IF_NAMED, DEVICES_READ, DEVICES_SKIP };

struct walk_options {
    const char *const *paths;
    size_t path_count; /* At least 1. */
    struct globs globs;
    bool opens_archives; /* So a file that the globs omit is given too, in case it is one. */
    enum directory_rule directories;
    enum device_rule devices;
    bool follows_links;
    bool may_exclude_top; /* A glob can exclude the operand "." too. */
    bool hides_top;       /* The only operand is ".", and paths do not begin with it. */
    /* As in grep, slashes that end an operand count as one, and no glob hides a missing one. */
    bool takes_operands_as_grep;
    /* These leave out what is found in a directory, and never an operand. */
    bool skips_version_control, heeds_gitignore;
    const char *skipped_suffix; /* Of files' names, or null. */
};

struct walk_entry {
    const char *path; /* Valid until the next entry is taken. */
    int error;        /* Why a directory could not be listed, or 0. */
    bool is_loop;     /* It is a link back to a directory above it, and was not followed. */
    bool is_named;    /* It is an operand, and so need not be a regular file, or exist. */
    bool is_omitted;  /* By the globs, which may still want its members. */
    bool may_block;   /* It is not a regular file. */
};

/* To start a walk, set `options` and zero the rest. */
struct walk {
    const struct walk_options *options;
    size_t next_operand;
    struct buffer path;
    struct ignore_rules ignore;
    struct walk_level *level; /* The directory being listed. */
};

bool walk_next(struct walk *walk, struct walk_entry *entry);
void walk_free(struct walk *walk);

/* Whether the operands can give more than one file. */
bool has_many_files(const struct walk_options *options);

#endif
