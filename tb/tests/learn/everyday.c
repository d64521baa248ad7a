#include "tests/learn/everyday.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/digits.h"
#include "analyser/learn/labels/solver.h"

enum { NUMBER_LABELS = 16, TEXT_LABELS = 40, POINT = HT162X_STROKES, COLON, MARKED_PARTS };

/* Too large for the stack. */
static struct {
    struct story story;
    struct picture_set pictures;
    struct label labels[TEXT_LABELS];
    struct learnt learnt;
} run;

static bool is_new(const struct moment *moments, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (strcmp(moments[i].numbers[0], moments[index].numbers[0]) == 0 &&
            strcmp(moments[i].numbers[1], moments[index].numbers[1]) == 0)
            return false;
    return *moments[index].numbers[0];
}

/* Numbers are labelled at even intervals among the different readings, and text from its start.
 * Returns the first moment that counts. */
static size_t pick_labels(const struct stage *stage, bool has_units, struct label_set *set)
{
    const struct moment *moments = run.story.moments;
    size_t different[MAX_MOMENTS], count = 0;
    for (size_t i = 0; i < run.story.count; i++)
        if (is_new(moments, i))
            different[count++] = i;
    const size_t wanted = stage->is_text ? TEXT_LABELS : NUMBER_LABELS;
    for (set->count = 0; set->count < wanted && set->count < count; set->count++) {
        const bool is_spread = !stage->is_text && count > wanted;
        const size_t at =
            different[is_spread ? set->count * (count - 1) / (wanted - 1) : set->count];
        const struct moment *moment = &moments[at];
        struct label *label = &set->labels[set->count];
        *label = (struct label){.line = at + 1, .picture = stage_draw(stage, moment)};
        for (size_t i = 0; i < MAX_NUMBERS && *moment->numbers[i]; i++)
            snprintf(label->text + strlen(label->text), MAX_LABEL_BYTES / MAX_NUMBERS, "%s%s%s",
                     i ? " " : "", moment->numbers[i], has_units ? moment->units[i] : "");
    }
    return stage->is_text && set->count ? set->labels[set->count - 1].line : 0;
}

/* Seven segments draw O as 0. */
static bool says(const char *reading, const char *first, const char *second, bool is_text)
{
    char wanted[2 * READING_SIZE];
    snprintf(wanted, sizeof wanted, "%s%s", first, second);
    for (const char *at = wanted;; at++, reading++) {
        at += strspn(at, " ");
        reading += strspn(reading, " ");
        if (*reading != *at && (is_text || *at != 'O' || *reading != '0'))
            return false;
        if (!*at)
            return true;
    }
}

/* Without labels, nothing can show which of two numbers comes first on the glass. */
static void mark_readings(const struct stage *stage, size_t first, bool has_order,
                          struct marks *marks)
{
    const ht162x_panel panel = learnt_panel(&run.learnt);
    for (size_t i = first; i < run.story.count; i++) {
        const struct moment *moment = &run.story.moments[i];
        if (!is_new(run.story.moments, i))
            continue;
        const struct seen_picture picture = stage_draw(stage, moment);
        char text[HT162X_TEXT_SIZE];
        ht162x_panel_text(&panel, &picture.lit, text);
        marks->readings++;
        marks->right += says(text, moment->numbers[0], moment->numbers[1], stage->is_text) ||
                        (!has_order && says(text, moment->numbers[1], moment->numbers[0], false));
    }
}

static ht162x_pixel part_of(const ht162x_character *character, unsigned part)
{
    return part == POINT   ? character->point
           : part == COLON ? character->colon
                           : character->strokes[part];
}

/* A character is held against the real one with which it has the most sure parts in common. */
static void mark_claims(const ht162x_panel *real, const ht162x_character *character,
                        unsigned unsure, struct marks *marks)
{
    unsigned sure = 0, most_right = 0;
    for (size_t i = 0; i < real->character_count; i++) {
        unsigned right = sure = 0;
        for (unsigned part = 0; part < MARKED_PARTS; part++) {
            const ht162x_pixel pixel = part_of(character, part);
            const unsigned doubt = part == POINT   ? UNSURE_POINT
                                   : part == COLON ? UNSURE_COLON
                                                   : unsure_stroke(part);
            if (!pixel || unsure & doubt)
                continue;
            sure++;
            right += pixel == part_of(&real->characters[i], part);
        }
        most_right = right > most_right ? right : most_right;
    }
    marks->sure += sure;
    marks->wrong_but_sure += sure - most_right;
}

void try_scenario(const struct scenario *scenario, const ht162x_panel *panel,
                  const ht162x_chip *chip, enum labelling labelling, uint64_t seed,
                  struct marks *marks)
{
    struct random random = {seed};
    struct stage stage = {.panel = panel, .chip = chip, .is_text = scenario->is_text};
    run.story.count = 0;
    scenario->tell(&run.story, &random);
    if (!stage_set(&stage, &run.story, &random))
        return;
    run.pictures.chip = chip;
    run.pictures.count = run.pictures.showing_count = 0;
    memset(run.pictures.slots, 0, sizeof run.pictures.slots);
    memset(&run.learnt, 0, sizeof run.learnt);
    struct label_set labels = {.labels = run.labels};
    const size_t first =
        labelling == NO_LABELS ? 0 : pick_labels(&stage, labelling == LABELS_WITH_UNITS, &labels);
    /* The text that is to be read stays out of sight. */
    for (size_t i = 0; i < (first ? first : run.story.count); i++) {
        const struct seen_picture picture = stage_draw(&stage, &run.story.moments[i]);
        picture_set_add(&run.pictures, &picture, i + 1);
    }
    struct error error;
    marks->trials++;
    if (!(labels.count ? learn_from_labels(&labels, &run.pictures, &run.learnt, &error)
                       : learn_digits(&run.pictures, &run.learnt, &error))) {
        marks->refused++;
        run.learnt.character_count = 0;
    }
    mark_readings(&stage, first, labels.count, marks);
    for (size_t i = 0; i < run.learnt.character_count; i++)
        mark_claims(panel, &run.learnt.characters[i], run.learnt.unsure[i], marks);
}
