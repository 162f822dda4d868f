#include "files/ignore.h"

#include "files/git_files.h"
#include "files/wildcard.h"

#include <errno.h>
#include <stdlib.h>

struct rule {
    size_t pattern;     /* Its offset in the text. */
    size_t folder_size; /* Of the path of the folder that it applies from. */
    char last;          /* The byte that a name must end with, or 0. This rejects most at once. */
    bool is_negated, wants_folder, is_anchored;
};

/* The size of a line without the spaces at its end, unless a backslash quotes them. */
static size_t trimmed_size(const char *line, size_t size)
{
    size_t kept = 0;

    for (size_t i = 0; i < size; i++) {
        const bool is_quoted = line[i] == '\\' && i + 1 < size;

        i += is_quoted;
        kept = is_quoted || line[i] != ' ' ? i + 1 : kept;
    }
    return kept;
}

static void add_rule(struct ignore_rules *ignore, char *line, size_t size, size_t folder_size)
{
    struct rule rule = {.folder_size = folder_size, .is_negated = line[0] == '!'};

    size = trimmed_size(line, size - (size > 0 && line[size - 1] == '\r'));
    rule.wants_folder = size > 0 && line[size - 1] == '/';
    size -= rule.wants_folder;
    if (size <= rule.is_negated || line[0] == '#')
        return;
    line[size] = '\0';
    rule.last = (char)(strchr("*?]\\", line[size - 1]) ? 0 : line[size - 1]);
    line += rule.is_negated;
    rule.is_anchored = strchr(line, '/') != NULL;
    rule.pattern = (size_t)(line + (line[0] == '/') - (char *)ignore->text.data);
    put_bytes(&ignore->rules, &rule, sizeof rule);
}

/* The path as a C string, with a name after the folder. If memory runs out it is empty. */
static const char *path_with(struct ignore_rules *ignore, const struct ignore_scope *scope,
                             const char *name)
{
    ignore->path.size = scope->path_size;
    put_bytes(&ignore->path, name, strlen(name) + 1);
    return ignore->path.failed ? "" : (const char *)ignore->path.data;
}

static void descend(struct ignore_rules *ignore, struct ignore_scope *scope, const char *name,
                    size_t size)
{
    ignore->path.size = scope->path_size;
    put_bytes(&ignore->path, name, size);
    put_byte(&ignore->path, '/');
    scope->path_size = ignore->path.size;
}

/* Adds the rules of the scope's folder, if `*counts`. The root of a repository sets that, and ends
 * the rules from above it. */
static void add_folder(struct ignore_rules *ignore, struct ignore_scope *scope, bool *counts)
{
    struct buffer *const text = &ignore->text;
    const char *const folder = path_with(ignore, scope, "");

    text->size = scope->text_size;
    ignore->rules.size = scope->rule_count * sizeof(struct rule);
    if (put_repository_rules(text, folder)) {
        scope->first_rule = scope->rule_count;
        *counts = true;
    }
    if (*counts)
        put_ignore_file(text, folder);
    for (size_t at = scope->text_size; at < text->size && !text->failed;) {
        const size_t size =
            (size_t)((uint8_t *)memchr(text->data + at, '\n', text->size - at) - (text->data + at));

        add_rule(ignore, (char *)text->data + at, size, scope->path_size);
        at += size + 1;
    }
    scope->text_size = text->size;
    scope->rule_count = ignore->rules.size / sizeof(struct rule);
}

int ignore_enter_top(struct ignore_rules *ignore, const char *path, struct ignore_scope *scope)
{
    char *const absolute = realpath(path, NULL);
    bool counts = false;

    if (!absolute)
        return errno;
    *scope = (struct ignore_scope){0};
    for (const char *name = absolute; name;) {
        const size_t size = strcspn(name, "/");
        const char *const next = name[size] && name[size + 1] ? name + size + 1 : NULL;

        descend(ignore, scope, name, size);
        /* Above the walk's top, a .gitignore counts only within a repository. */
        counts |= !next;
        add_folder(ignore, scope, &counts);
        name = next;
    }
    free(absolute);
    return ignore_failed(ignore) ? ENOMEM : 0;
}

int ignore_enter(struct ignore_rules *ignore, const char *name, struct ignore_scope *scope)
{
    bool counts = true;

    descend(ignore, scope, name, strlen(name));
    add_folder(ignore, scope, &counts);
    return ignore_failed(ignore) ? ENOMEM : 0;
}

bool is_ignored(struct ignore_rules *ignore, const struct ignore_scope *scope, const char *name,
                bool is_folder)
{
    const char *const path = path_with(ignore, scope, name);
    const char last = name[strlen(name) - 1];

    for (size_t i = scope->rule_count; *path && i-- > scope->first_rule;) {
        const struct rule *const rule = (const struct rule *)(const void *)ignore->rules.data + i;

        if ((!rule->last || rule->last == last) && (is_folder || !rule->wants_folder) &&
            wildcard_matches((const char *)ignore->text.data + rule->pattern,
                             rule->is_anchored ? path + rule->folder_size : name, WILDCARDS_OF_GIT))
            return !rule->is_negated;
    }
    return false;
}

void ignore_free(struct ignore_rules *ignore)
{
    buffer_free(&ignore->text);
    buffer_free(&ignore->rules);
    buffer_free(&ignore->path);
}
