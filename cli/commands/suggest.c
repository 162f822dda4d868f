#include "commands/suggest.h"

#include "commands/command.h"
#include "support/escape.h"
#include "support/nearest.h"

#include <ctype.h>
#include <unistd.h>

/* Past this, a corrected command line is no longer read at a glance. */
enum { MAX_LINE_SIZE = 160 };

/* What other tools and textbooks call the commands. */
static const struct habit {
    const char *word, *command;
} habits[] = {
    {"fgrep", "grep"},    {"search", "find"},        {"match", "find"},
    {"rg", "grep"},       {"wc", "count"},           {"sed", "replace"},
    {"sub", "replace"},   {"substitute", "replace"}, {"prefix", "borders"},
    {"lps", "borders"},   {"next", "borders"},       {"manacher", "palindromes"},
    {"trace", "explain"}, {"version", "--version"},  {0},
};

static const char *guess_command(const char *word)
{
    if (word[0] == '-' && word[1] != '-')
        return NULL;
    word += strspn(word, "-");

    struct nearest nearest = {.word = word, .size = strlen(word)};
    for (const struct command *const *command = commands; *command; command++)
        consider_name(&nearest, (*command)->name, (*command)->name);
    for (const struct habit *habit = habits; habit->word; habit++)
        consider_name(&nearest, habit->word, habit->command);
    return nearest.meaning;
}

static bool needs_quotes(const char *word)
{
    for (const char *at = word; *at; at++) {
        if (!isalnum((unsigned char)*at) && !strchr("+,-./:@_", *at))
            return true;
    }
    return !*word;
}

static void put_shell_word(struct buffer *out, const char *word)
{
    const char *const quote = needs_quotes(word) ? "'" : "";

    put_byte(out, ' ');
    put_string(out, quote);
    for (; *word; word++)
        put_string(out, *word == '\'' ? "'\\''" : (const char[]){*word, '\0'});
    put_string(out, quote);
}

/* A line that the message would escape could not be pasted back. */
static bool is_fit_to_show(const struct buffer *line)
{
    struct buffer shown = {0};

    if (line->failed || line->size > MAX_LINE_SIZE)
        return false;
    put_escaped(&shown, line->data, line->size, ESCAPE_FOR_TERMINAL);

    const bool is_unchanged = !shown.failed && shown.size == line->size;
    buffer_free(&shown);
    return is_unchanged;
}

/* Reports with the user's words put after `command`, less the one at `skipped` if there is one. */
static void report_with_line(const char *why, const struct command *command, char *const *words,
                             size_t count, size_t skipped)
{
    struct buffer line = {0};

    for (size_t i = 0; i < count && line.size <= MAX_LINE_SIZE; i++) {
        if (i != skipped)
            put_shell_word(&line, words[i]);
    }
    if (is_fit_to_show(&line))
        report_error(words[0], "%s: kmpx %s%.*s", why, command->name, (int)line.size,
                     (const char *)line.data);
    else
        report_error(words[0], "%s: kmpx %s %s", why, command->name, command->usages[0]);
    buffer_free(&line);
}

static void report_early_option(char *const *words, size_t count)
{
    size_t first_operand = 0;

    while (first_operand < count && words[first_operand][0] == '-')
        first_operand++;
    if (first_operand == count) {
        report_error(words[0], "expected a command before any option; see 'kmpx --help'");
        return;
    }

    const struct command *const named = command_named(words[first_operand]);
    report_with_line("expected a command before any option; try", named ? named : &find_command,
                     words, count, named ? first_operand : count);
}

void report_unknown_command(char *const *words, size_t count)
{
    const char *const guess = guess_command(words[0]);
    const bool is_option = words[0][0] == '-';
    /* In `kmpx held notes.txt`, the file says more than the likeness to "help" does. */
    const bool looks_like_search = !is_option && count > 1 && access(words[1], F_OK) == 0;

    if (guess && !looks_like_search)
        report_error(words[0], "unknown command; did you mean 'kmpx %s'?", guess);
    else if (is_option)
        report_early_option(words, count);
    else if (count > 1)
        report_with_line("unknown command; to search for it, try", &find_command, words, count,
                         count);
    else
        report_error(words[0], "unknown command; see 'kmpx --help', or 'kmpx find' to search");
}
