/* Pictures for which the user has said what the display read. */
#ifndef ANALYSER_LEARN_LABELS_LABELS_H
#define ANALYSER_LEARN_LABELS_LABELS_H

#include "analyser/base/input.h"
#include "analyser/learn/pictures.h"

enum { MAX_LABELS = 1 << 16, MAX_LABEL_BYTES = 255 };

struct label {
    unsigned long line;
    char text[MAX_LABEL_BYTES + 1];
    uint64_t time_ns; /* only beside a capture */
    struct seen_picture picture;
};

/* Starts zeroed. */
struct label_set {
    struct label *labels;
    size_t count, room;
};

/* Adds a label, as yet without its picture, for the line just read. NULL beyond a limit. */
struct label *label_set_add(struct label_set *set, const struct input *input, const char *text,
                            struct error *error);
void label_set_free(struct label_set *set);

#endif
