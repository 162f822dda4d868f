/* Prints kmpx(1), made from the same tables as --help. */
#include "commands/command.h"
#include "roff.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

struct entry {
    const char *term, *meaning;
};

static const struct entry statuses[] = {
    {"0", "Something was found, or the work was done."},
    {"1", "Nothing was found."},
    {"2", "There was an error. It is one line on standard error: kmpx: WHAT: why."},
    {0},
};

static const struct entry variables[] = {
    {"COLUMNS", "The width to fit the output to, in place of the terminal's."},
    {"KMPX_KERNEL", "The vector kernel to use, if the CPU supports it: portable, avx2, avx512 or "
                    "neon. The default is the best."},
    {"LC_ALL, LC_MESSAGES, LANG", "In a Chinese locale, explain speaks Chinese."},
    {"NO_COLOR", "Unless it is empty, there is no colour without --color always."},
    {"TERM", "If it is dumb, the terminal gets no colour and no progress bar."},
    {0},
};

static void print_entries(const char *title, const struct entry *entries)
{
    roff_heading(".SH", title);
    for (; entries->term; entries++) {
        roff_request(".TP");
        roff_string(FONT_BOLD, entries->term);
        roff_end_line();
        roff_prose(entries->meaning);
    }
}

/* What is typed as it stands is bold, and what stands for something else is italic. */
static void print_usage(const char *name, const char *usage)
{
    roff_string(FONT_BOLD, "kmpx ");
    roff_string(FONT_BOLD, name);
    roff_string(FONT_ROMAN, " ");
    while (*usage) {
        const size_t size = strcspn(usage, " [].|");

        if (size == 0)
            roff_span(FONT_ROMAN, usage++, 1);
        else
            roff_span(isupper((unsigned char)*usage) ? FONT_ITALIC : FONT_BOLD, usage, size);
        usage += size;
    }
    roff_end_line();
}

static void print_usages(const struct command *command)
{
    for (const char *const *usage = command->usages; *usage; usage++)
        print_usage(command->name, *usage);
}

static void print_option(const struct option_spec *option)
{
    roff_request(".TP");
    if (option->letter) {
        roff_span(FONT_BOLD, (const char[]){'-', option->letter}, 2);
        roff_string(FONT_ROMAN, ", ");
    }
    roff_string(FONT_BOLD, "--");
    roff_string(FONT_BOLD, option->name);
    if (option->argument) {
        roff_string(FONT_ROMAN, option->is_argument_optional ? "[=" : " ");
        roff_string(FONT_ITALIC, option->argument);
        roff_string(FONT_ROMAN, option->is_argument_optional ? "]" : "");
    }
    roff_end_line();
    roff_prose(option->help);
    for (const char *const *choice = option->choices; choice && *choice; choice++) {
        roff_prose(choice == option->choices ? ": " : ", ");
        roff_string(FONT_BOLD, *choice);
    }
    roff_prose(".");
}

static const struct command *first_to_take(const struct option_group *wanted)
{
    for (const struct command *const *command = commands; *command; command++) {
        for (const struct option_group *const *group = (*command)->option_groups; *group; group++) {
            if (*group == wanted)
                return *command;
        }
    }
    return NULL;
}

/* A group that several commands share is described under the first, and only named after that. */
static void print_group(const struct command *command, const struct option_group *group)
{
    const struct command *const first = first_to_take(group);

    roff_request(".PP");
    roff_prose(group->title);
    if (first != command) {
        roff_prose(", as for ");
        roff_string(FONT_BOLD, first->name);
    }
    roff_prose(":");
    roff_request(".RS 4");
    for (const struct option_spec *option = group->options; option->name; option++) {
        if (first == command) {
            print_option(option);
        } else {
            roff_string(FONT_BOLD, "--");
            roff_string(FONT_BOLD, option->name);
            roff_prose(option[1].name ? ", " : ".");
        }
    }
    roff_request(".RE");
}

static void print_command(const struct command *command)
{
    roff_heading(".SS", command->name);
    roff_request(".nf");
    print_usages(command);
    roff_request(".fi\n.PP");
    roff_prose(command->description);
    for (const struct option_group *const *group = command->option_groups; *group; group++)
        print_group(command, *group);

    roff_request(".PP");
    roff_prose("Examples:");
    roff_request(".RS 4\n.EX");
    for (const struct example *example = command->examples; example->line; example++) {
        roff_string(FONT_ROMAN, "# ");
        roff_string(FONT_ROMAN, example->purpose);
        roff_end_line();
        roff_string(FONT_BOLD, example->line);
        roff_end_line();
    }
    roff_request(".EE\n.RE");
}

static void print_overview(void)
{
    roff_heading(".SH", "SYNOPSIS");
    roff_request(".nf");
    for (const struct command *const *command = commands; *command; command++)
        print_usage((*command)->name, (*command)->usages[0]);
    print_usage("--help", "| --version");
    roff_request(".fi");

    roff_heading(".SH", "DESCRIPTION");
    roff_prose("kmpx finds literal patterns, one or a million, in files and streams of any size. "
               "The time is linear in the input, whatever it holds. It also computes and explains "
               "the tables of the Knuth-Morris-Pratt family.");
    for (const struct command *const *command = commands; *command; command++) {
        roff_request(command == commands ? ".TP 14" : ".PD 0\n.TP");
        roff_string(FONT_BOLD, (*command)->name);
        roff_end_line();
        roff_prose((*command)->summary);
    }
    roff_request(".PD\n.PP");
    roff_prose("The command comes first. Options may follow operands, and -- ends them. A long "
               "option may be shortened while it stays unambiguous. Every command takes --help, or "
               "-h. In place of a command, --version prints the version and the vector kernel.");
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: kmpx_command_page DATE\n", stderr);
        return EXIT_FAILURE;
    }
    roff_begin(1, argv[1], "find, count and replace exact strings, in linear time");
    print_overview();
    roff_heading(".SH", "COMMANDS");
    for (const struct command *const *command = commands; *command; command++)
        print_command(*command);
    print_entries("ENVIRONMENT", variables);
    print_entries("EXIT STATUS", statuses);
    roff_heading(".SH", "SEE ALSO");
    roff_request(".BR grep (1),\n.BR iconv (1),\n.BR sed (1),\n.BR kmpx (3)");
    return roff_end();
}
