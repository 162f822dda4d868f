/* Runs on the building machine, and prints the C source of what wasm/unicode_runs.h declares. */
#include <stdio.h>
#include <utf8proc.h>

int main(void)
{
    int category = -1, width = -1;

    puts("#include \"unicode_runs.h\"\nconst struct unicode_run unicode_runs[] = {");
    for (int code_point = 0; code_point <= 0x10ffff; code_point++) {
        if ((int)utf8proc_category(code_point) == category &&
            utf8proc_charwidth(code_point) == width)
            continue;
        category = (int)utf8proc_category(code_point);
        width = utf8proc_charwidth(code_point);
        printf("{%d, %d, %d},\n", code_point, category, width);
    }
    puts("};\nconst size_t unicode_run_count = sizeof unicode_runs / sizeof *unicode_runs;");
    return fflush(stdout) != 0 || ferror(stdout);
}
