/*
 * A shell's completion is its script.* file, which has the logic, followed by what its function
 * here prints from the tables of commands and options.
 */
#ifndef MANUAL_COMPLETIONS_SHELLS_H
#define MANUAL_COMPLETIONS_SHELLS_H

extern const char script_bash[], script_zsh[], script_fish[];

void print_bash_tables(void);
void print_zsh_tables(void);
void print_fish_tables(void);

#endif
