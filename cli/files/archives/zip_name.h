/* A zip does not say what encoding a name has, unless that is UTF-8. */
#ifndef CLI_FILES_ARCHIVES_ZIP_NAME_H
#define CLI_FILES_ARCHIVES_ZIP_NAME_H

#include "text/base/buffer.h"

/* Appends a member's name as UTF-8, or as it is if iconv lacks the encoding. */
void put_zip_name(struct buffer *out, const char *name);

#endif
