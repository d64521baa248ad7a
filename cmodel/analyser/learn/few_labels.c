#include "analyser/learn/few_labels.h"

#include <stdlib.h>

#include "analyser/learn/digits/digits.h"
#include "analyser/learn/labels/text.h"

enum { ENOUGH_LABELS = 16 };

struct rival {
    struct learnt learnt;
    struct label_font font;
};

static unsigned count_pixels(const struct learnt *learnt)
{
    const ht162x_panel panel = learnt_panel(learnt);
    const ht162x_pixels used = ht162x_panel_pixels(&panel);
    unsigned count = 0;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        count += count_ones(used.com[com]);
    return count;
}

static bool reads_back(struct rival *rival, const struct label_set *labels)
{
    const ht162x_panel panel = learnt_panel(&rival->learnt);
    label_font_init(&rival->font, DIGIT_STROKES);
    for (const struct label *label = labels->labels; label < labels->labels + labels->count;
         label++) {
        char reading[HT162X_TEXT_SIZE];
        if (!label_agrees(&rival->font, label->text,
                          ht162x_panel_text(&panel, &label->picture.lit, reading)))
            return false;
    }
    return true;
}

bool prefer_unlabelled(const struct label_set *labels, const struct picture_set *pictures,
                       bool is_solved, struct learnt *learnt)
{
    struct rival *rival = labels->count < ENOUGH_LABELS ? calloc(1, sizeof *rival) : NULL;
    struct error no_digits;
    bool is_better = rival && learn_digits(pictures, &rival->learnt, &no_digits) &&
                     reads_back(rival, labels) &&
                     (!is_solved || count_pixels(&rival->learnt) > count_pixels(learnt));
    if (is_better)
        *learnt = rival->learnt;
    free(rival);
    return is_better;
}
