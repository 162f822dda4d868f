/* Options that several commands have, each under an id of its own. */
#ifndef CLI_COMMANDS_SHARED_OPTIONS_H
#define CLI_COMMANDS_SHARED_OPTIONS_H

#include "encodings/encoding.h"
#include "support/options.h"

/* The choices of an enum when. */
extern const char *const when_names[];

// clang-format off
#define ENCODING_OPTION(id) \
    {"encoding", 0, (id), ARGUMENT_TEXT, "NAME", .yields_short_names = true, \
     .help = "The input's encoding, by any name that iconv knows; the default is auto"}
// clang-format on

/* Reports a name that is not known. */
bool parse_encoding(struct encoding *encoding, const char *name);

#endif
