#include "commands/usage.h"

enum { PAGE_WIDTH = 80, COMMAND_HELP_COLUMN = 15, OPTION_HELP_COLUMN = 28 };

/* A line being filled with words, which are ASCII. It wraps to `indent`. */
struct line {
    struct buffer *out;
    size_t start; /* The size of `out` when the line began. */
    size_t indent;
};

static struct line begin_line(struct buffer *out, size_t indent)
{
    return (struct line){out, out->size, indent};
}

static void put_words(struct line *line, const char *text)
{
    struct buffer *const out = line->out;

    while (*text) {
        const size_t size = strcspn(text, " ");

        if (out->size - line->start + 1 + size >= PAGE_WIDTH) {
            put_byte(out, '\n');
            line->start = out->size;
        }
        const size_t used = out->size - line->start;
        put_padding(out, used, used == 0 || used < line->indent ? line->indent : used + 1);
        put_bytes(out, text, size);
        text += size + strspn(text + size, " ");
    }
}

static void put_paragraph(struct buffer *out, const char *text)
{
    put_byte(out, '\n');

    struct line line = begin_line(out, 0);
    put_words(&line, text);
    put_byte(out, '\n');
}

static void put_option(struct buffer *out, const struct option_spec *option)
{
    const char short_form[] = {' ', ' ', '-', option->letter, ',', ' ', '\0'};
    struct line line = begin_line(out, OPTION_HELP_COLUMN);

    put_string(out, option->letter ? short_form : "      ");
    put_string(out, "--");
    put_string(out, option->name);
    if (option->argument) {
        put_string(out, option->is_argument_optional ? "[=" : " ");
        put_string(out, option->argument);
        put_string(out, option->is_argument_optional ? "]" : "");
    }
    put_words(&line, option->help);
    for (const char *const *choice = option->choices; choice && *choice; choice++) {
        put_byte(out, choice == option->choices ? ':' : ',');
        put_words(&line, *choice);
    }
    put_byte(out, '\n');
}

static void put_title(struct buffer *out, const char *title)
{
    put_byte(out, '\n');
    put_string(out, title);
    put_string(out, ":\n");
}

static void put_example(struct buffer *out, const struct example *example)
{
    put_string(out, "  # ");
    put_string(out, example->purpose);
    put_string(out, "\n  ");
    put_string(out, example->line);
    put_byte(out, '\n');
}

void put_command_help(struct buffer *out, const struct command *command)
{
    for (const char *const *usage = command->usages; *usage; usage++) {
        put_string(out, usage == command->usages ? "Usage: kmpx " : "       kmpx ");
        put_string(out, command->name);
        put_byte(out, ' ');
        put_string(out, *usage);
        put_byte(out, '\n');
    }
    put_paragraph(out, command->description);

    for (const struct option_group *const *group = command->option_groups; *group; group++) {
        put_title(out, (*group)->title);
        for (const struct option_spec *option = (*group)->options; option->name; option++)
            put_option(out, option);
    }
    put_title(out, "Help");
    put_option(out, help_option_for(command->option_groups));

    put_title(out, "Examples");
    for (const struct example *example = command->examples; example->line; example++)
        put_example(out, example);
}

void put_overview(struct buffer *out)
{
    put_string(out, "Usage: kmpx COMMAND [OPTIONS] [OPERANDS]\n"
                    "       kmpx --help | --version\n");
    put_paragraph(out, "Exact string matching: every occurrence, in any stream, in linear time.");

    put_title(out, "Commands");
    for (const struct command *const *command = commands; *command; command++) {
        struct line line = begin_line(out, COMMAND_HELP_COLUMN);
        put_string(out, "  ");
        put_string(out, (*command)->name);
        put_words(&line, (*command)->summary);
        put_byte(out, '\n');
    }

    put_title(out, "Examples");
    for (const struct command *const *command = commands; *command; command++)
        put_example(out, &(*command)->examples[0]);
    put_paragraph(out, "Exit status: 0 found or done, 1 nothing found, 2 error.");
}
