/* Prints how well labels teach generated wirings and the given panels. Fails if true labels led to
 * anything wrong that was not marked unsure. Usage: label_score [PANEL...] */
#include <stdio.h>
#include <stdlib.h>

#include "cli/panel_choice.h"
#include "cli/program.h"
#include "tests/learn/label_trial.h"

enum { TRIALS_A_PANEL = 20, TRIALS_A_WIRING = 500 };

/* Returns how many parts were wrong but sure, if all the labels were true. */
static unsigned print_row(const char *name, struct label_trial trial, struct label_score score)
{
    printf("%-34s %6u %7u %8.1f%% %6u of %-6u %4u of %-4u %6u\n", name, trial.labels, score.refused,
           100.0 * score.read_right / score.unseen, score.wrong_but_sure, score.sure,
           score.typos_named, score.typos, score.blamed_wrongly);
    return trial.typos ? 0 : score.wrong_but_sure;
}

static bool score_panel(const char *path, struct label_trial trial, struct random *random,
                        struct label_score *score, struct error *error)
{
    ht162x_panel *panel = panel_load(path, NULL, error);
    if (!panel)
        return false;
    trial.panel = panel;
    trial.chip = ht162x_chip_find("ht1621");
    for (size_t i = 0; trial.chip && !panel_fits_chip(panel, trial.chip, error); i++)
        trial.chip = ht162x_chip_at(i);
    for (unsigned i = 0; trial.chip && i < TRIALS_A_PANEL; i++)
        run_label_trial(&trial, random, score);
    ht162x_panel_free(panel);
    return trial.chip;
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        enum wiring wiring;
        unsigned digits;
        struct label_trial trial;
    } rows[] = {
        {"3 regular digits", REGULAR, 3, {.labels = 16}},
        {"  the first only blank, 1 or 2", REGULAR, 3, {.labels = 16, .top = 2}},
        {"  signs and a moving point",
         REGULAR,
         3,
         {.labels = 16, .signs = true, .moving_points = true}},
        {"  one typo", REGULAR, 3, {.labels = 16, .typos = 1}},
        {"5 scattered digits", SCATTERED, 5, {.labels = 60}},
        {"  signs, a moving point, 3 typos",
         SCATTERED,
         5,
         {.labels = 60, .typos = 3, .signs = true, .moving_points = true}},
        {"  few labels", SCATTERED, 5, {.labels = 16}},
        {"  and 200 unlabelled images", SCATTERED, 5, {.labels = 16, .unlabelled = 200}},
    };
    unsigned wrong_but_sure = 0;
    printf("%-34s %6s %7s %9s %16s %12s %6s\n", "Glass", "labels", "refused", "right",
           "wrong but sure", "typos named", "others");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        wrong_but_sure += print_row(
            rows[i].name, rows[i].trial,
            score_generated_panels(rows[i].trial, rows[i].wiring, rows[i].digits, TRIALS_A_WIRING));
    for (unsigned labels = 16; argc > 1 && labels <= 60; labels += 44) {
        const struct label_trial trial = {.labels = labels, .signs = true, .moving_points = true};
        struct random random = {labels};
        struct label_score score = {0};
        struct error error;
        for (int i = 1; i < argc; i++)
            if (!score_panel(argv[i], trial, &random, &score, &error))
                return (int)error_report(&error, "label_score");
        wrong_but_sure += print_row("the given panels", trial, score);
    }
    return wrong_but_sure ? EXIT_FAILURE : EXIT_SUCCESS;
}
