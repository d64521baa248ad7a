/* Prints how much of each panel, and of generated wirings, is learnt without labels. Fails if
 * anything wrong was not marked unsure. Usage: learn_score [PANEL...]; the default is the built-in
 * panels. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/panel_choice.h"
#include "cli/program.h"
#include "tests/learn/trial.h"

enum { TRIALS_A_PANEL = 20, TRIALS_A_WIRING = 300 };

static void print_share(unsigned right, unsigned all)
{
    if (all)
        printf("  %5.1f%% of %4u", 100.0 * right / all, all);
    else
        printf("  %14s", "-");
}

static void print_row(const char *name, const struct score *score)
{
    printf("%-20.20s", name);
    print_share(score->full_right, score->full);
    print_share(score->partial_right, score->partial);
    print_share(score->pairs_right, score->pairs);
    print_share(score->points_right, score->points);
    printf("  %4u of %u\n", score->wrong_but_sure, score->sure);
}

static void add(struct score *total, const struct score *score)
{
    *total = (struct score){
        total->full + score->full,       total->full_right + score->full_right,
        total->partial + score->partial, total->partial_right + score->partial_right,
        total->pairs + score->pairs,     total->pairs_right + score->pairs_right,
        total->points + score->points,   total->points_right + score->points_right,
        total->sure + score->sure,       total->wrong_but_sure + score->wrong_but_sure};
}

static bool score_panel(const char *name, uint64_t seed, struct score *total, struct error *error)
{
    ht162x_panel *panel = panel_load(name, NULL, error);
    if (!panel)
        return false;
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    for (size_t i = 0; chip && !panel_fits_chip(panel, chip, error); i++)
        chip = ht162x_chip_at(i);
    struct score score = {0};
    struct random random = {seed};
    /* The traffic draws no split bars, so 16-segment glass would show no real numerals. */
    bool drawable =
        chip && panel->character_count && !panel->characters[0].strokes[HT162X_STROKE_A2];
    for (unsigned trial = 0; drawable && trial < TRIALS_A_PANEL; trial++) {
        const struct device device = device_of_panel(panel, chip);
        const struct behaviour behaviour = random_behaviour(&random);
        run_trial(&device, &behaviour, &random, &score);
    }
    print_row(strrchr(name, '/') ? strrchr(name, '/') + 1 : name, &score);
    add(total, &score);
    ht162x_panel_free(panel);
    return true;
}

static unsigned score_wiring(const char *name, enum wiring wiring)
{
    struct score score = {0};
    for (unsigned trial = 0; trial < TRIALS_A_WIRING; trial++) {
        struct random random = {wiring * TRIALS_A_WIRING + trial};
        const struct device device = random_device(&random, wiring);
        const struct behaviour behaviour = random_behaviour(&random);
        run_trial(&device, &behaviour, &random, &score);
    }
    print_row(name, &score);
    return score.wrong_but_sure;
}

int main(int argc, char **argv)
{
    struct score total = {0};
    struct error error;
    printf("%-20s  %14s  %14s  %14s  %14s  %s\n", "Learnt correctly", "ten numerals",
           "fewer numerals", "order", "points given", "wrong but sure");
    for (size_t i = 0; argc > 1 ? argv[i + 1] != NULL : ht162x_panel_at(i) != NULL; i++)
        if (!score_panel(argc > 1 ? argv[i + 1] : ht162x_panel_at(i)->name, i, &total, &error))
            return (int)error_report(&error, "learn_score");
    print_row("all these panels", &total);
    unsigned wrong_but_sure = total.wrong_but_sure + score_wiring("generated, regular", REGULAR);
    wrong_but_sure += score_wiring("one COM a digit", COM_A_DIGIT);
    wrong_but_sure += score_wiring("scattered", SCATTERED);
    return wrong_but_sure ? EXIT_FAILURE : EXIT_SUCCESS;
}
