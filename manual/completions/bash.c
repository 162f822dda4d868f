#include "completions/offers.h"
#include "completions/shells.h"

#include <stdio.h>

static void print_name(const struct command *command, const struct option_spec *option)
{
    (void)command;
    printf(" --%s", option->name);
    if (option->letter)
        printf(" -%c", option->letter);
}

static void print_argument(const struct command *command, const struct option_spec *option)
{
    if (option->kind == ARGUMENT_NONE)
        return;
    printf("    '%s --%s'", command->name, option->name);
    if (option->letter)
        printf(" | '%s -%c'", command->name, option->letter);
    printf(") offer='%s", option->kind == ARGUMENT_FILE ? "/" : "");
    print_choices(option);
    puts("' ;;");
}

void print_bash_tables(void)
{
    printf("_kmpx_look_up() {\n    case $1 in\n    commands) offer='");
    print_operand_words(OPERANDS_COMMAND);
    puts("' ;;");
    for (const struct command *const *command = commands; *command; command++) {
        const enum operand_kind kind = operand_kind(*command);

        printf("    '%s operands') offer='%s", (*command)->name, kind == OPERANDS_PATHS ? "/" : "");
        print_operand_words(kind);
        printf("' ;;\n    '%s options') offer='", (*command)->name);
        for_each_option(*command, print_name);
        puts("' ;;");
        for_each_option(*command, print_argument);
    }
    puts("    *) return 1 ;;\n    esac\n}");
}
