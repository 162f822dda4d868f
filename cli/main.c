#include "commands/command.h"
#include "output/writer.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    struct writer out = {.fd = STDOUT_FILENO};
    const enum status status = run_command_line(argc, argv, &out);

    return (int)(writer_close(&out, "standard output") ? status : STATUS_ERROR);
}
