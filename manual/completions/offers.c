#include "completions/offers.h"

#include "tables/judge_problems.h"

#include <stdio.h>

enum operand_kind operand_kind(const struct command *command)
{
    for (const char *const *usage = command->usages; *usage; usage++) {
        if (strstr(*usage, "PATH"))
            return OPERANDS_PATHS;
        if (strstr(*usage, "PROBLEM"))
            return OPERANDS_PROBLEM;
        if (strstr(*usage, "COMMAND"))
            return OPERANDS_COMMAND;
    }
    return OPERANDS_TEXT;
}

static void print_word(size_t index, const char *word)
{
    printf("%s%s", index > 0 ? " " : "", word);
}

void print_operand_words(enum operand_kind kind)
{
    for (size_t i = 0; kind == OPERANDS_PROBLEM && problems[i].name; i++)
        print_word(i, problems[i].name);
    for (size_t i = 0; kind == OPERANDS_COMMAND && commands[i]; i++)
        print_word(i, commands[i]->name);
}

void print_choices(const struct option_spec *option)
{
    for (size_t i = 0; option->choices && option->choices[i]; i++)
        print_word(i, option->choices[i]);
}

void for_each_option(const struct command *command,
                     void (*visit)(const struct command *, const struct option_spec *))
{
    for (const struct option_group *const *group = command->option_groups; *group; group++) {
        for (const struct option_spec *option = (*group)->options; option->name; option++)
            visit(command, option);
    }
    visit(command, help_option_for(command->option_groups));
}
