/* Prints how many readings come out right when everyday scenarios are learnt on the built-in panels
 * and on others. Fails if anything wrong was not marked unsure.
 * Usage: learn_score labelled|unlabelled FIRST_SEED [PANEL...] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/units.h"
#include "cli/panel_choice.h"
#include "cli/program.h"
#include "tests/learn/everyday.h"

enum { TRIALS = 10, TEXT_TRIALS = 50, MAX_GLASSES = 100 };

struct glass {
    const char *name;
    ht162x_panel *panel;
    const ht162x_chip *chip;
};

static struct glass glasses[MAX_GLASSES];
static size_t glass_count;

/* A file that is named after a built-in panel is taken to be the same glass. */
static bool add_glass(const char *path, struct error *error)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    for (size_t i = 0; i < glass_count; i++)
        if (strncmp(name, glasses[i].name, strcspn(name, ".")) == 0)
            return true;
    if (glass_count == MAX_GLASSES)
        return FAIL(error, "there are more than %d panels", MAX_GLASSES);
    struct glass *glass = &glasses[glass_count++];
    *glass = (struct glass){name, panel_load(path, NULL, error), ht162x_chip_find("ht1621")};
    for (size_t i = 0;
         glass->panel && glass->chip && !panel_fits_chip(glass->panel, glass->chip, error); i++)
        glass->chip = ht162x_chip_at(i);
    return glass->panel && glass->chip;
}

/* Returns how many parts were wrong but sure. */
static unsigned print_row(const struct scenario *scenario, enum labelling labelling, uint64_t seed)
{
    static const char *const labels[LABELLINGS] = {"none", "bare", "with units"};
    struct marks all = {0};
    char weak[1000] = "";
    unsigned maps = 0;
    for (const struct glass *glass = glasses; glass < glasses + glass_count; glass++) {
        const struct marks before = all;
        const unsigned trials = scenario->is_text ? TEXT_TRIALS : TRIALS;
        for (unsigned i = 0; i < trials; i++)
            try_scenario(scenario, glass->panel, glass->chip, labelling,
                         (seed + i) * MAX_GLASSES + (uint64_t)(glass - glasses), &all);
        const unsigned readings = all.readings - before.readings, right = all.right - before.right;
        maps += readings > 0;
        if (100 * right < 95 * readings)
            snprintf(weak + strlen(weak), sizeof weak - strlen(weak), " %.*s %u%%",
                     (int)strcspn(glass->name, "."), glass->name, 100 * right / readings);
    }
    printf("%-14s %-10s %4u %6.1f%% %4u of %-4u %3u of %-5u%s\n", scenario->name, labels[labelling],
           maps, 100.0 * all.right / all.readings, all.refused, all.trials, all.wrong_but_sure,
           all.sure, weak);
    return all.wrong_but_sure;
}

int main(int argc, char **argv)
{
    struct error error;
    uint64_t seed;
    if (argc < 3 || !parse_count(argv[2], &seed)) {
        fputs("Usage: learn_score labelled|unlabelled FIRST_SEED [PANEL...]\n", stderr);
        return EXIT_FAILURE;
    }
    bool loaded = true;
    for (size_t i = 0; loaded && ht162x_panel_at(i); i++)
        loaded = add_glass(ht162x_panel_at(i)->name, &error);
    for (int i = 3; loaded && i < argc; i++)
        loaded = add_glass(argv[i], &error);
    if (!loaded)
        return (int)error_report(&error, "learn_score");
    const bool has_labels = strcmp(argv[1], "labelled") == 0;
    unsigned wrong_but_sure = 0;
    puts("Scenario       Labels     Maps   Right      Refused Wrong, sure  Maps below 95%");
    for (const struct scenario *scenario = SCENARIOS; scenario->name; scenario++) {
        if (has_labels || !scenario->is_text)
            wrong_but_sure += print_row(scenario, has_labels ? BARE_LABELS : NO_LABELS, seed);
        if (has_labels && !scenario->is_text)
            wrong_but_sure += print_row(scenario, LABELS_WITH_UNITS, seed);
    }
    for (size_t i = 0; i < glass_count; i++)
        ht162x_panel_free(glasses[i].panel);
    return wrong_but_sure ? EXIT_FAILURE : EXIT_SUCCESS;
}
