#include "analyser/report/allow.h"

#include <string.h>

#include "analyser/report/findings.h"

/* Every id that can be reported; NULL past the last. */
static const char *id_at(const char *(*own_id_at)(size_t), size_t index)
{
    const char *(*const sources[])(size_t) = {ht162x_diagnostic_id_at, finding_id_at, own_id_at,
                                              NULL};
    for (size_t source = 0; sources[source]; source++)
        for (size_t i = 0; sources[source](i); i++)
            if (index-- == 0)
                return sources[source](i);
    return NULL;
}

/* Moves `list` to its next word and returns the word's length, which is 0 at the end. */
static size_t next_word(const char **list)
{
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}

static bool word_is(const char *word, size_t length, const char *id)
{
    return strlen(id) == length && strncmp(word, id, length) == 0;
}

static bool check_id(const char *(*own_id_at)(size_t), const char *word, size_t length,
                     struct error *error)
{
    for (size_t i = 0; id_at(own_id_at, i); i++)
        if (word_is(word, length, id_at(own_id_at, i)))
            return true;
    error_set(error, "--allow: unknown id '%.*s'; expected one of", length < 40 ? (int)length : 40,
              word);
    for (size_t i = 0; id_at(own_id_at, i); i++)
        error_set(error, "%s %s", error->text, id_at(own_id_at, i));
    return false;
}

bool allow_check(const char *const *list, const char *(*own_id_at)(size_t index),
                 struct error *error)
{
    for (; list && *list; list++) {
        const char *word = *list;
        size_t length = next_word(&word);
        do {
            if (!check_id(own_id_at, word, length, error))
                return false;
            word += length;
        } while ((length = next_word(&word)));
    }
    return true;
}

bool is_allowed(const char *const *list, const char *id)
{
    for (; list && *list; list++) {
        const char *word = *list;
        for (size_t length; (length = next_word(&word)); word += length)
            if (word_is(word, length, id))
                return true;
    }
    return false;
}
