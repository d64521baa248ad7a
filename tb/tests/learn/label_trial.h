/* Learns a known panel from labelled pictures of it, and scores the result. */
#ifndef TB_TESTS_LEARN_LABEL_TRIAL_H
#define TB_TESTS_LEARN_LABEL_TRIAL_H

#include "analyser/learn/labels/solver.h"
#include "tests/learn/device.h"

struct label_trial {
    const ht162x_panel *panel;
    const ht162x_chip *chip;
    unsigned labels, unlabelled;
    unsigned typos;     /* the first labels have one numeral wrong */
    unsigned top;       /* if not 0, the highest numeral of the leading digit */
    bool signs;         /* half of the numbers are negative */
    bool moving_points; /* otherwise a number's last point is always lit */
};

/* Sums over trials. */
struct label_score {
    unsigned trials, refused;
    unsigned unseen, read_right;
    unsigned sure, wrong_but_sure; /* strokes and marks */
    unsigned typos, typos_named, blamed_wrongly;
};

void run_label_trial(const struct label_trial *trial, struct random *random,
                     struct label_score *score);
/* Runs `trial` on `count` generated panels with 2, 3, 4 and 8 commons in turn. */
struct label_score score_generated_panels(struct label_trial trial, enum wiring wiring,
                                          unsigned digits, unsigned count);

#endif
