#include "analyser/learn/labels/labels.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/plain_text.h"

static bool make_room(struct label_set *set, const struct input *input, struct error *error)
{
    if (set->count == MAX_LABELS)
        return INPUT_FAIL(input, error, "the file passes the limit of %d labels", MAX_LABELS);
    if (set->count < set->room)
        return true;
    size_t room = set->room ? 2 * set->room : 16;
    struct label *labels = realloc(set->labels, room * sizeof *labels);
    if (!labels)
        return INPUT_FAIL(input, error, "out of memory");
    set->labels = labels;
    set->room = room;
    return true;
}

struct label *label_set_add(struct label_set *set, const struct input *input, const char *text,
                            struct error *error)
{
    size_t length = strlen(text);
    if (length > MAX_LABEL_BYTES) {
        input_error(input, error, "the text passes the limit of %d bytes", MAX_LABEL_BYTES);
        return NULL;
    }
    if (!make_room(set, input, error))
        return NULL;
    struct label *label = &set->labels[set->count++];
    *label = (struct label){.line = input_line_number(input)};
    memcpy(label->text, text, length);
    make_plain_text(label->text);
    return label;
}

void label_set_free(struct label_set *set)
{
    free(set->labels);
    *set = (struct label_set){0};
}
