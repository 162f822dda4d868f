#include "completions/offers.h"
#include "completions/shells.h"

#include <stdio.h>

/* Text inside single quotes, and inside a specification that gives `special` a meaning. */
static void print_escaped(const char *text, const char *special)
{
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

/* What follows the option's name in a specification for _arguments. */
static void print_details(const struct option_spec *option)
{
    putchar('[');
    print_escaped(option->help, "\\[]:");
    putchar(']');
    if (option->kind != ARGUMENT_NONE) {
        putchar(':');
        print_escaped(option->argument, "\\:");
        putchar(':');
        if (option->kind == ARGUMENT_CHOICE) {
            putchar('(');
            print_choices(option);
            putchar(')');
        } else {
            fputs(option->kind == ARGUMENT_FILE ? "_files" : " ", stdout);
        }
    }
    puts("'");
}

/* The star lets an option be repeated, as the parser does. */
static void print_option(const struct command *command, const struct option_spec *option)
{
    const bool has_argument = option->kind != ARGUMENT_NONE;

    (void)command;
    printf("        '*--%s%s", option->name,
           option->is_argument_optional ? "=-"
           : has_argument               ? "="
                                        : "");
    print_details(option);
    if (option->letter) {
        printf("        '*-%c%s", option->letter, has_argument ? "+" : "");
        print_details(option);
    }
}

static void print_operands(enum operand_kind kind)
{
    if (kind == OPERANDS_TEXT) {
        puts("        '*:string: '");
    } else if (kind == OPERANDS_PATHS) {
        puts("        '*:file:_files'");
    } else {
        printf("        ':%s:(", kind == OPERANDS_PROBLEM ? "problem" : "command");
        print_operand_words(kind);
        puts(")'");
    }
}

void print_zsh_tables(void)
{
    puts("_kmpx_look_up() {\n    case $1 in\n    commands) reply=(");
    for (const struct command *const *command = commands; *command; command++) {
        printf("        '%s:", (*command)->name);
        print_escaped((*command)->summary, "\\");
        puts("'");
    }
    puts("    ) ;;");
    for (const struct command *const *command = commands; *command; command++) {
        printf("    %s) reply=(\n", (*command)->name);
        for_each_option(*command, print_option);
        print_operands(operand_kind(*command));
        puts("    ) ;;");
    }
    /* zsh runs the file as the first call of _kmpx. */
    puts("    *) return 1 ;;\n    esac\n}\n\n_kmpx \"$@\"");
}
