#include "files/git_files.h"

#include "files/deep_path.h"
#include "support/descriptor.h"
#include "text/base/character.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* git passes over a larger file of rules. Includes may nest as deep as it allows. */
enum { MAX_FILE_SIZE = 100 << 20, MAX_INCLUDE_DEPTH = 10 };

/* Sets `path` to `name` within `folder`, unless `name` is absolute or begins with ~/. Returns it as
 * a C string, which is empty if memory ran out. */
static const char *join(struct buffer *path, const char *folder, const char *name)
{
    const char *const home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;

    path->size = 0;
    put_string(path, home ? home : name[0] == '/' ? "" : folder);
    if (path->size > 0 && path->data[path->size - 1] != '/')
        put_byte(path, '/');
    put_bytes(path, name + (home ? 2 : 0), strlen(name) + 1 - (home ? 2 : 0));
    return path->failed ? "" : (const char *)path->data;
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

bool has_git_entry(const char *folder, bool *is_out_of_memory)
{
    struct buffer path = {0};
    const int fd = open_deep_path(join(&path, folder, ".git"), O_RDONLY | O_NONBLOCK);

    if (fd >= 0)
        close(fd);
    *is_out_of_memory |= path.failed;
    buffer_free(&path);
    return fd >= 0;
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

/* The value on a line, if it sets this key; else null. */
static const char *value_of(char *line, const char *key)
{
    const size_t size = strlen(key);

    if (strncasecmp(line, key, size) != 0)
        return NULL;
    line += size + strspn(line + size, " \t");
    return *line == '=' ? parse_value(line + 1) : NULL;
}

/* Stores core.excludesFile in `value`, if this file sets it. [include] is followed, and [includeIf]
 * is not. */
// NOLINTNEXTLINE(misc-no-recursion): its depth is bounded.
static void read_setting(struct buffer *value, const char *folder, const char *name, size_t depth)
{
    struct buffer text = {0}, own_folder = {0};
    enum { OTHER, CORE, INCLUDE } section = OTHER;
    char *rest = NULL;

    put_file(&text, folder, name, 0);
    put_byte(&text, '\0');

    char *const last_slash = strrchr(join(&own_folder, folder, name), '/');
    if (last_slash)
        last_slash[1] = '\0';
    for (char *line = text.failed || !last_slash ? NULL : strtok_r((char *)text.data, "\n", &rest);
         line; line = strtok_r(NULL, "\n", &rest)) {
        line += strspn(line, " \t");
        if (*line == '[' && strchr(line, ']')) {
            section = strncasecmp(line, "[core]", 6) == 0      ? CORE
                      : strncasecmp(line, "[include]", 9) == 0 ? INCLUDE
                                                               : OTHER;
            line = strchr(line, ']') + 1;
            line += strspn(line, " \t");
        }

        const char *const found =
            section == OTHER ? NULL : value_of(line, section == CORE ? "excludesfile" : "path");
        if (found && section == CORE)
            join(value, "", found);
        else if (found && depth < MAX_INCLUDE_DEPTH)
            read_setting(value, (const char *)own_folder.data, found, depth + 1);
    }
    value->failed |= text.failed || own_folder.failed;
    buffer_free(&text);
    buffer_free(&own_folder);
}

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

void put_repository_rules(struct buffer *text, const char *folder)
{
    const char *const xdg = getenv("XDG_CONFIG_HOME");
    const char *const only_global = getenv("GIT_CONFIG_GLOBAL");
    struct buffer git_folder = {0}, user_folder = {0}, global = {0};
    const char *const user =
        xdg && *xdg ? join(&user_folder, xdg, "git") : join(&user_folder, "", "~/.config/git");

    join(&git_folder, folder, ".git");
    follow_pointer(&git_folder, folder, ".git", "gitdir: ");
    if (!git_folder.failed)
        follow_pointer(&git_folder, (const char *)git_folder.data, "commondir", "");
    join(&global, user, "ignore");
    if (!getenv("GIT_CONFIG_NOSYSTEM"))
        read_setting(&global, "", "/etc/gitconfig", 0);
    if (!only_global)
        read_setting(&global, user, "config", 0);
    read_setting(&global, ".", only_global ? only_global : "~/.gitconfig", 0);
    if (!git_folder.failed)
        read_setting(&global, (const char *)git_folder.data, "config", 0);

    text->failed |= git_folder.failed || user_folder.failed || global.failed;
    if (!text->failed) {
        put_file(text, folder, (const char *)global.data, 0);
        put_file(text, (const char *)git_folder.data, "info/exclude", 0);
    }
    buffer_free(&git_folder);
    buffer_free(&user_folder);
    buffer_free(&global);
}
