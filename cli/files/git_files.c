#include "files/git_files.h"

#include "files/deep_path.h"
#include "support/descriptor.h"
#include "text/base/character.h"

#include <ctype.h>
#include <fcntl.h>
#include <pwd.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* git passes over a larger file of rules. Includes may nest as deep as it allows. */
enum { MAX_FILE_SIZE = 100 << 20, MAX_INCLUDE_DEPTH = 10 };

/* The C string in a buffer, which is empty if there is none or memory ran out. */
static const char *string_in(const struct buffer *buffer)
{
    return buffer->failed || !buffer->data ? "" : (const char *)buffer->data;
}

/* Sets `path` to `name` within `folder`, unless `name` is absolute. Returns it as a C string. */
static const char *join(struct buffer *path, const char *folder, const char *name)
{
    path->size = 0;
    put_string(path, name[0] == '/' ? "" : folder);
    if (path->size > 0 && path->data[path->size - 1] != '/')
        put_byte(path, '/');
    put_bytes(path, name, strlen(name) + 1);
    return string_in(path);
}

/* The same, but ~ and ~user at the start stand for home folders. An unknown one gives no path. */
static const char *expand(struct buffer *path, const char *folder, const char *name)
{
    enum { MAX_USER_SIZE = 256, MAX_ENTRY_SIZE = 4096 };
    const size_t size = strcspn(name, "/");
    char user[MAX_USER_SIZE] = "", strings[MAX_ENTRY_SIZE];
    struct passwd entry, *found = NULL;

    if (name[0] != '~')
        return join(path, folder, name);
    if (size > 1 && size <= sizeof user) {
        memcpy(user, name + 1, size - 1);
        (void)getpwnam_r(user, &entry, strings, sizeof strings, &found);
    }

    const char *const home = size == 1 ? getenv("HOME") : found ? found->pw_dir : NULL;
    return home ? join(path, home, name + size + strspn(name + size, "/")) : join(path, "", "");
}

/* Appends a regular file, without a byte-order mark, and then a line feed. */
static void put_file(struct buffer *text, const char *folder, const char *name, int flags)
{
    struct buffer path = {0};
    const int fd = open_deep_path(join(&path, folder, name), O_RDONLY | O_NONBLOCK | flags);
    const size_t start = text->size;
    struct stat status;

    if (fd >= 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size <= MAX_FILE_SIZE && buffer_reserve(text, (size_t)status.st_size + 1)) {
        const size_t end = start + (size_t)status.st_size;

        for (size_t size = 1; size > 0 && text->size < end &&
                              read_some(fd, text->data + text->size, end - text->size, &size) == 0;)
            text->size += size;
        if (starts_with_utf8_mark(text->data + start, text->size - start)) {
            text->size -= UTF8_MARK_SIZE;
            memmove(text->data + start, text->data + start + UTF8_MARK_SIZE, text->size - start);
        }
        put_byte(text, '\n');
    }
    if (fd >= 0)
        close(fd);
    text->failed |= path.failed;
    buffer_free(&path);
}

void put_ignore_file(struct buffer *text, const char *folder)
{
    put_file(text, folder, ".gitignore", O_NOFOLLOW);
}

/* ---- Settings ---- */

/* Turns the rest of a line into its value, in place: without quotes, a comment, or outer blanks. */
static const char *parse_value(char *line)
{
    char *const start = line + strspn(line, " \t");
    char *out = start, *end = start;
    bool is_quoted = false;

    for (const char *in = start; *in && (is_quoted || !strchr("#;", *in)); in++) {
        is_quoted ^= *in == '"';
        if (*in == '"')
            continue;
        in += *in == '\\' && in[1];
        *out++ = *in;
        end = is_quoted || !isspace((unsigned char)out[-1]) ? out : end;
    }
    *end = '\0';
    return start;
}

/* The value on a line, if it sets this key; else null. A key by itself means true. */
static const char *value_of(char *line, const char *key)
{
    const size_t size = strlen(key);

    if (strncasecmp(line, key, size) != 0)
        return NULL;
    line += size + strspn(line + size, " \t");
    return *line == '=' ? parse_value(line + 1) : strchr("#;\r", *line) ? "true" : NULL;
}

struct setting {
    const char *section, *key;
    struct buffer value; /* A C string, once it has been found. */
};

/* Stores the value, if this file sets it. [include] is followed, and [includeIf] is not. */
// NOLINTNEXTLINE(misc-no-recursion): its depth is bounded.
static void read_setting(struct setting *setting, const char *folder, const char *name,
                         size_t depth)
{
    struct buffer text = {0}, own_folder = {0};
    enum { OTHER, WANTED, INCLUDE } section = OTHER;
    char *rest = NULL;

    const char *const path = expand(&own_folder, folder, name);
    put_file(&text, "", path, 0);
    put_byte(&text, '\0');

    char *const last_slash = strrchr(path, '/');
    if (last_slash)
        last_slash[1] = '\0';
    for (char *line = text.failed || !last_slash ? NULL : strtok_r((char *)text.data, "\n", &rest);
         line; line = strtok_r(NULL, "\n", &rest)) {
        line += strspn(line, " \t");
        if (*line == '[' && strchr(line, ']')) {
            section = strncasecmp(line, setting->section, strlen(setting->section)) == 0 ? WANTED
                      : strncasecmp(line, "[include]", 9) == 0                           ? INCLUDE
                                                                                         : OTHER;
            line = strchr(line, ']') + 1;
            line += strspn(line, " \t");
        }

        const char *const found =
            section == OTHER ? NULL : value_of(line, section == WANTED ? setting->key : "path");
        if (found && section == WANTED)
            join(&setting->value, "", found);
        else if (found && depth < MAX_INCLUDE_DEPTH)
            read_setting(setting, (const char *)own_folder.data, found, depth + 1);
    }
    setting->value.failed |= text.failed || own_folder.failed;
    buffer_free(&text);
    buffer_free(&own_folder);
}

static bool is_true(const struct setting *setting)
{
    const char *const value = string_in(&setting->value);

    return strcasecmp(value, "true") == 0 || strcasecmp(value, "yes") == 0 ||
           strcasecmp(value, "on") == 0 || strtol(value, NULL, 0) != 0;
}

/* ---- Repositories ---- */

/* If the file `name` holds `prefix` and a path, that path becomes `git_folder`. A worktree's .git
 * points in this way to its own folder, whose "commondir" points to the shared one. */
static void follow_pointer(struct buffer *git_folder, const char *folder, const char *name,
                           const char *prefix)
{
    struct buffer text = {0}, target = {0};

    put_file(&text, folder, name, 0);
    put_byte(&text, '\0');
    if (!text.failed && text.size > 1 &&
        strncmp((const char *)text.data, prefix, strlen(prefix)) == 0) {
        text.data[strcspn((const char *)text.data, "\r\n")] = '\0';
        join(&target, folder, (const char *)text.data + strlen(prefix));
        git_folder->size = 0;
        put_buffer(git_folder, &target);
    }
    git_folder->failed |= text.failed;
    buffer_free(&text);
    buffer_free(&target);
}

static bool exists(struct buffer *path, const char *folder, const char *name, int flags)
{
    const int fd = open_deep_path(join(path, folder, name), O_RDONLY | O_NONBLOCK | flags);

    if (fd >= 0)
        close(fd);
    return fd >= 0;
}

/* As git tells one: HEAD names a branch or a commit, and there are folders of objects and refs. */
static bool is_repository(const char *own, const char *shared, bool *is_out_of_memory)
{
    enum { SHORTEST_HASH = 40 };
    struct buffer text = {0}, path = {0};

    put_file(&text, own, "HEAD", 0);
    put_byte(&text, '\0');

    const char *const head = string_in(&text);
    const bool has_head = strncmp(head, "ref:", 4) == 0
                              ? strncmp(head + 4 + strspn(head + 4, " \t\r\n"), "refs/", 5) == 0
                              : strspn(head, "0123456789abcdefABCDEF") >= SHORTEST_HASH;
    const bool is_whole = has_head && exists(&path, shared, "objects", O_DIRECTORY) &&
                          exists(&path, shared, "refs", O_DIRECTORY);
    *is_out_of_memory |= text.failed || path.failed;
    buffer_free(&text);
    buffer_free(&path);
    return is_whole;
}

/* Takes the top of a work tree, git's folder for that tree, and the one that all its trees share.
 */
static void put_rules(struct buffer *text, const char *top, const char *own, const char *shared)
{
    const char *const xdg = getenv("XDG_CONFIG_HOME");
    const char *const only_global = getenv("GIT_CONFIG_GLOBAL");
    struct setting excludes = {"[core]", "excludesFile", {0}};
    struct setting per_tree = {"[extensions]", "worktreeConfig", {0}};
    struct buffer user_folder = {0}, path = {0};
    const char *const user =
        xdg && *xdg ? join(&user_folder, xdg, "git") : expand(&user_folder, "", "~/.config/git");

    if (*user)
        join(&excludes.value, user, "ignore");
    if (!getenv("GIT_CONFIG_NOSYSTEM"))
        read_setting(&excludes, "", "/etc/gitconfig", 0);
    if (!only_global && *user)
        read_setting(&excludes, user, "config", 0);
    read_setting(&excludes, ".", only_global ? only_global : "~/.gitconfig", 0);
    read_setting(&excludes, shared, "config", 0);
    /* git follows no include for an extension. */
    read_setting(&per_tree, shared, "config", MAX_INCLUDE_DEPTH);
    if (is_true(&per_tree))
        read_setting(&excludes, own, "config.worktree", 0);

    put_file(text, "", expand(&path, top, string_in(&excludes.value)), 0);
    put_file(text, shared, "info/exclude", 0);
    text->failed |=
        user_folder.failed || path.failed || excludes.value.failed || per_tree.value.failed;
    buffer_free(&user_folder);
    buffer_free(&path);
    buffer_free(&excludes.value);
    buffer_free(&per_tree.value);
}

bool put_repository_rules(struct buffer *text, const char *folder)
{
    struct buffer own = {0}, shared = {0};
    bool is_top = exists(&own, folder, ".git", 0);

    if (is_top) {
        follow_pointer(&own, folder, ".git", "gitdir: ");
        put_buffer(&shared, &own);
        follow_pointer(&shared, string_in(&own), "commondir", "");
    }
    text->failed |= own.failed || shared.failed;
    is_top = is_top && !text->failed &&
             is_repository(string_in(&own), string_in(&shared), &text->failed);
    if (is_top)
        put_rules(text, folder, string_in(&own), string_in(&shared));
    buffer_free(&own);
    buffer_free(&shared);
    return is_top;
}
