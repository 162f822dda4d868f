#include "completions/offers.h"
#include "completions/shells.h"

#include <stdio.h>

static void begin_rule(const struct command *command)
{
    printf("complete -c kmpx -n '__kmpx_runs %s'", command->name);
}

static void end_rule(const char *description)
{
    printf(" -d '");
    for (; *description; description++)
        printf("%s%c", strchr("\\'", *description) ? "\\" : "", *description);
    puts("'");
}

static void print_option(const struct command *command, const struct option_spec *option)
{
    begin_rule(command);
    printf(" -l %s", option->name);
    if (option->letter)
        printf(" -s %c", option->letter);
    if (option->kind != ARGUMENT_NONE)
        fputs(option->kind == ARGUMENT_FILE ? " -r -F" : " -x", stdout);
    if (option->kind == ARGUMENT_CHOICE) {
        printf(" -a '");
        print_choices(option);
        putchar('\'');
    }
    end_rule(option->help);
}

static void print_operands(const struct command *command)
{
    const enum operand_kind kind = operand_kind(command);

    if (kind == OPERANDS_TEXT)
        return;
    begin_rule(command);
    if (kind == OPERANDS_PATHS) {
        puts(" -F");
    } else {
        printf(" -a '(__kmpx_one_of ");
        print_operand_words(kind);
        puts(")'");
    }
}

void print_fish_tables(void)
{
    for (const struct command *const *command = commands; *command; command++) {
        printf("complete -c kmpx -n __kmpx_needs_command -a %s", (*command)->name);
        end_rule((*command)->summary);
        for_each_option(*command, print_option);
        print_operands(*command);
    }
}
