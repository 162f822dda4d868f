#include "learn/page.h"
#include "learn/render.h"
#include "learn/template.h"

/* Only a '<' can end a script element or change how it is parsed, so the JSON is left with none. */
static void put_script_data(struct buffer *out, const struct lesson *lesson,
                            void (*render)(struct buffer *, const struct lesson *))
{
    struct buffer json = {0};

    render(&json, lesson);
    out->failed |= json.failed;
    for (size_t at = 0; at < json.size; at++) {
        if (json.data[at] == '<')
            put_string(out, "\\u003c");
        else
            put_byte(out, json.data[at]);
    }
    buffer_free(&json);
}

static void put_field(struct buffer *out, const char *name, const void *context)
{
    const struct lesson *const lesson = context;

    if (strcmp(name, "language") == 0)
        put_string(out, lesson->language->tag);
    else if (strcmp(name, "style") == 0)
        put_string(out, player_css);
    else if (strcmp(name, "player") == 0)
        put_string(out, player_html);
    else if (strcmp(name, "script") == 0)
        put_string(out, page_js);
    else if (strcmp(name, "trace") == 0)
        put_script_data(out, lesson, render_json);
    else if (strcmp(name, "words") == 0)
        put_script_data(out, lesson, render_words);
}

void render_html(struct buffer *out, const struct lesson *lesson)
{
    put_template(out, page_html, put_field, lesson);
}
