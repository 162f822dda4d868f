/* Under the name fgrep, the command is GNU grep -F. That is only another set of defaults. */
#ifndef CLI_GREP_FGREP_H
#define CLI_GREP_FGREP_H

#include "grep/grep_options.h"

/* Before the options are parsed, so that they can override these. */
void take_fgrep_defaults(struct grep_options *options);

/* After they are parsed: unless an encoding was asked for, the locale says what a character is. */
void take_fgrep_locale(struct grep_options *options);

#endif
