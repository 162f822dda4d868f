#include "commands/command.h"
#include "support/descriptor.h"
#include "support/writer.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    const int error = reserve_standard_descriptors();

    if (error) {
        report_system_error("/dev/null", error);
        return STATUS_ERROR;
    }

    struct writer out = {.fd = STDOUT_FILENO};
    const enum status status = run_command_line(argc, argv, &out);

    return (int)(writer_close(&out, "standard output") ? status : STATUS_ERROR);
}
