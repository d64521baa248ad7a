/* Places that are wired alike, and the choice of one wiring for all of them. */
#ifndef ANALYSER_LEARN_LABELS_FAMILY_H
#define ANALYSER_LEARN_LABELS_FAMILY_H

#include "analyser/learn/labels/grid.h"

/* Spots are those of the first member. Each member's own lie `shift` further on. */
struct family {
    struct {
        size_t place;
        int shift;
    } members[MAX_PLACES];
    size_t count;
    unsigned lit; /* the strokes that a label lights in some member */
    struct spots options[STARBURST_STROKES];
    int spot[STARBURST_STROKES];
};

/* Sets `spot` so that each stroke in `lit` has one of its options, which on seven segments must be
 * its own. False if that is impossible. */
bool family_match(struct family *family, unsigned strokes);
/* Improves `spot` until no move of a stroke reads the pictures better, or wires it more neatly. */
void family_improve(struct family *family, const struct label_grid *grid,
                    const struct picture_set *pictures);

#endif
