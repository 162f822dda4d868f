/* What a file has beside its bytes: owner, mode, access control list and extended attributes. */
#ifndef CLI_REPLACE_FILE_STATUS_H
#define CLI_REPLACE_FILE_STATUS_H

#include <sys/stat.h>

/*
 * Gives them to the file `to`, from the file `from`, which has `status`. Write the bytes first, as
 * that clears the set-ID bits. Returns null, or what could not be kept, with errno set.
 */
const char *copy_file_status(int to, int from, const struct stat *status);

#endif
