#include "commands/shared_options.h"

#include "support/error.h"
#include "support/terminal.h"

const char *const when_names[] = {
    [WHEN_AUTO] = "auto", [WHEN_ALWAYS] = "always", [WHEN_NEVER] = "never", NULL};

bool parse_encoding(struct encoding *encoding, const char *name)
{
    if (look_up_encoding(encoding, name))
        return true;
    report_error("--encoding", "'%.64s' is an unknown encoding; 'iconv -l' lists the names", name);
    return false;
}
