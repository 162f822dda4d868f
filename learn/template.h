/* Text with {fields} in it. What fills a field is never searched for fields again. */
#ifndef LEARN_TEMPLATE_H
#define LEARN_TEMPLATE_H

#include "text/base/buffer.h"

typedef void field_writer(struct buffer *out, const char *name, const void *context);

void put_template(struct buffer *out, const char *template, field_writer *put_field,
                  const void *context);

#endif
