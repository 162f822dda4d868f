#include "files/encodings/sought.h"

#include "files/encodings/sieve.h"
#include "text/base/utf8.h"

#include <pthread.h>
#include <stdlib.h>

/* What is known of the patterns in one encoding. */
struct stored_form {
    struct stored_form *next;
    struct encoding encoding;
    struct respellings respellings;
    kmpx_matcher *sieve;
    bool has_respellings, has_tried_sieve;
};

struct sought {
    const struct strings *patterns;
    const kmpx_text_matcher *matcher;
    bool is_ascii;

    pthread_mutex_t lock; /* Guards the making of what follows. Once made, a part never changes. */
    struct clues clues;
    bool has_clues;
    struct stored_form *forms;
};

struct sought *sought_create(const struct strings *patterns, const kmpx_text_matcher *matcher)
{
    struct sought *const sought = calloc(1, sizeof *sought);

    if (!sought || pthread_mutex_init(&sought->lock, NULL) != 0) {
        free(sought);
        return NULL;
    }
    sought->patterns = patterns;
    sought->matcher = matcher;
    sought->is_ascii = is_ascii(patterns->bytes.data, patterns->bytes.size);
    return sought;
}

void sought_free(struct sought *sought)
{
    if (!sought)
        return;
    while (sought->forms) {
        struct stored_form *const form = sought->forms;

        sought->forms = form->next;
        kmpx_matcher_free(form->sieve);
        free(form);
    }
    kmpx_text_matcher_free(sought->clues.matcher);
    pthread_mutex_destroy(&sought->lock);
    free(sought);
}

bool seeks_beyond_ascii(const struct sought *sought)
{
    return sought && !sought->is_ascii;
}

const struct clues *sought_clues(struct sought *sought)
{
    pthread_mutex_lock(&sought->lock);
    const bool has_clues = sought->has_clues =
        sought->has_clues || compile_clues(&sought->clues, sought->patterns,
                                           sought->matcher->flags & KMPX_TEXT_IGNORE_CASE);
    pthread_mutex_unlock(&sought->lock);
    return has_clues ? &sought->clues : NULL;
}

/* The lock is held. Returns null if memory ran out. */
static struct stored_form *form_in(struct sought *sought, const struct encoding *encoding)
{
    struct stored_form **link = &sought->forms;

    while (*link && !is_same_encoding(&(*link)->encoding, encoding))
        link = &(*link)->next;
    if (!*link && (*link = calloc(1, sizeof **link)) != NULL)
        (*link)->encoding = *encoding;
    return *link;
}

const struct respellings *sought_respellings(struct sought *sought, const struct encoding *encoding)
{
    pthread_mutex_lock(&sought->lock);
    struct stored_form *const form = form_in(sought, encoding);
    if (form && !form->has_respellings)
        form->has_respellings = find_respellings(&form->respellings, sought->patterns, encoding,
                                                 sought->matcher->flags & KMPX_TEXT_IGNORE_CASE);
    const bool is_found = form && form->has_respellings;
    pthread_mutex_unlock(&sought->lock);
    return is_found ? &form->respellings : NULL;
}

const kmpx_matcher *sought_sieve(struct sought *sought, const struct encoding *encoding,
                                 bool passes_utf8)
{
    pthread_mutex_lock(&sought->lock);
    struct stored_form *const form = form_in(sought, encoding);
    if (form && !form->has_tried_sieve) {
        form->sieve = compile_sieve(sought->matcher, encoding, passes_utf8);
        form->has_tried_sieve = true;
    }
    pthread_mutex_unlock(&sought->lock);
    return form ? form->sieve : NULL;
}
