/* Prints the completions for one shell. */
#include "completions/shells.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct shell {
    const char *name, *script;
    void (*print_tables)(void);
} shells[] = {
    {"bash", script_bash, print_bash_tables},
    {"zsh", script_zsh, print_zsh_tables},
    {"fish", script_fish, print_fish_tables},
    {0},
};

int main(int argc, char **argv)
{
    for (const struct shell *shell = shells; argc == 2 && shell->name; shell++) {
        if (strcmp(argv[1], shell->name) != 0)
            continue;
        puts(shell->script);
        shell->print_tables();
        if (fflush(stdout) == 0 && !ferror(stdout))
            return EXIT_SUCCESS;
        perror("standard output");
        return EXIT_FAILURE;
    }
    fputs("usage: kmpx_completions bash|zsh|fish\n", stderr);
    return EXIT_FAILURE;
}
