#include "learn/template.h"

enum { MAX_NAME_SIZE = 31 };

void put_template(struct buffer *out, const char *template, field_writer *put_field,
                  const void *context)
{
    while (*template) {
        const size_t size = *template == '{' ? strcspn(template + 1, "}") : 0;

        if (size > 0 && size <= MAX_NAME_SIZE && template[size + 1] == '}') {
            char name[MAX_NAME_SIZE + 1] = {0};
            memcpy(name, template + 1, size);
            put_field(out, name, context);
            template += size + 2;
        } else {
            put_byte(out, (uint8_t) * template);
            template += 1;
        }
    }
}
