/* An rpm is a lead, two headers, and then the payload: a cpio archive, which is usually packed. */
#ifndef CLI_FILES_ARCHIVES_RPM_H
#define CLI_FILES_ARCHIVES_RPM_H

#include "files/reader.h"

/* Reads up to the payload, and sets its offset. */
bool find_rpm_payload(struct reader *bytes, uint64_t *offset);

#endif
