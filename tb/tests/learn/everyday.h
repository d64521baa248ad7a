/* Plays a scenario on a known glass, learns the glass from the pictures, and marks the result. */
#ifndef TB_TESTS_LEARN_EVERYDAY_H
#define TB_TESTS_LEARN_EVERYDAY_H

#include "tests/learn/stage.h"

enum labelling { NO_LABELS, BARE_LABELS, LABELS_WITH_UNITS, LABELLINGS };

/* Sums over trials. A refusal gets all of its readings wrong. */
struct marks {
    unsigned trials, refused;
    unsigned readings, right;
    unsigned sure, wrong_but_sure; /* strokes, points and colons that are not marked unsure */
};

/* Adds to `marks`, unless the glass cannot show the scenario. Numbers get 16 labels, and all their
 * readings count. Text gets 40, and only readings that no label has count. */
void try_scenario(const struct scenario *scenario, const ht162x_panel *panel,
                  const ht162x_chip *chip, enum labelling labelling, uint64_t seed,
                  struct marks *marks);

#endif
