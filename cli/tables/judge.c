#include "tables/judge_problems.h"
#include "tables/table_run.h"

#include <stdio.h>
#include <strings.h>

enum { MAX_NAMES_SIZE = 128 };

static const struct problem *choose_problem(const struct operands *operands)
{
    char names[MAX_NAMES_SIZE] = "";

    if (operands->count > 1) {
        report_error(operands->items[1], "unexpected operand; give a file with --input");
        return NULL;
    }
    for (const struct problem *problem = problems; problem->name; problem++) {
        const size_t used = strlen(names);

        /* Luogu itself writes P3375. */
        if (operands->count > 0 && strcasecmp(operands->items[0], problem->name) == 0)
            return problem;
        (void)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", problem->name);
    }
    if (operands->count == 0)
        report_error("judge", "needs a problem, one of %s", names);
    else
        report_error(operands->items[0], "unknown problem; choose one of %s", names);
    return NULL;
}

static enum status run_judge(const struct invocation *invocation)
{
    struct table_settings settings;
    enum status status = STATUS_OK;

    if (!parse_table_settings(invocation, &settings, &status))
        return status;

    const struct problem *const problem = choose_problem(&settings.operands);
    if (!problem)
        return STATUS_ERROR;

    struct symbols input;
    struct tokens tokens = {.input = &input, .format = problem->format};
    const bool is_solved = load_table_string(&input, &settings, 1, "input") &&
                           problem->solve(&tokens, invocation->out, settings.is_json);
    symbols_free(&input);
    return is_solved ? STATUS_OK : STATUS_ERROR;
}

static const struct example examples[] = {
    {"Check a solution of your own", "kmpx judge p3375 < test.in | diff -Z - mine.out"},
    {"The shortest period: this prints 2", "echo 5 ababa | kmpx judge p4391"},
    {0},
};

const struct command judge_command = {
    .name = "judge",
    .summary = "Answer a Luogu problem, in its own input and output format",
    .usages = (const char *const[]){"[OPTIONS] PROBLEM", NULL},
    .description =
        "Reads a problem's input, words between white space, from standard input. p3375 takes a "
        "text and a pattern, and prints each start, from 1, then the pattern's border array. p5410 "
        "takes a text and a pattern, and prints the XOR of i*(v[i]+1), with i from 1, over the "
        "pattern's Z array and over the extend array. p4391 takes a length and a string, and "
        "prints the shortest period. p5357 takes n, n patterns and a text, and prints how often "
        "each pattern occurs.",
    .option_groups = (const struct option_group *const[]){&table_option_group, NULL},
    .examples = examples,
    .run = run_judge,
};
