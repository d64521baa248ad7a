#include "analyser/learn/labels/doubts.h"

#include <stdio.h>
#include <string.h>

struct phrase {
    char text[128];
};

/* Such as "a, d and g", from the names whose bits are set. */
static struct phrase list_of(unsigned bits, const char *const names[])
{
    struct phrase list = {""};
    for (; bits; bits &= bits - 1) {
        size_t used = strlen(list.text);
        const char *joint = bits & (bits - 1) ? ", " : " and ";
        snprintf(list.text + used, sizeof list.text - used, "%s%s", used ? joint : "",
                 names[lowest_one(bits)]);
    }
    return list;
}

static bool is_several(unsigned bits)
{
    return bits & (bits - 1);
}

static void doubt_strokes(struct learnt *learnt, unsigned strokes, const char *why)
{
    if (strokes)
        learnt_doubt(learnt, learnt->character_count, "%s %s %s %s.",
                     is_several(strokes) ? "Strokes" : "Stroke",
                     list_of(strokes, STROKE_NAMES).text, is_several(strokes) ? "are" : "is", why);
}

/* Counts the open questions that a label with this shape would answer. With `apply`, it also
 * removes them from `confused`. */
static unsigned count_settled(unsigned confused[STARBURST_STROKES], struct shape shape, bool apply)
{
    unsigned count = 0;
    for (unsigned stroke = 0; stroke < STARBURST_STROKES; stroke++) {
        unsigned told_apart = shape.lit >> stroke & 1    ? shape.dark | 1U << stroke
                              : shape.dark >> stroke & 1 ? shape.lit
                                                         : 0;
        count += count_ones(confused[stroke] & told_apart);
        if (apply)
            confused[stroke] &= ~told_apart;
    }
    return count;
}

static void advise(const struct label_grid *grid, const struct place *place, unsigned open,
                   struct learnt *learnt)
{
    static const char *const glyphs[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8",
                                         "9", "B", "K", "M", "N", "R", "T", "V", "W"};
    size_t glyph_count = grid->font->strokes > DIGIT_STROKES ? sizeof glyphs / sizeof *glyphs : 10;
    /* For each stroke, the strokes that no label tells apart from it. Its own bit is set while no
     * label has lit it. */
    unsigned confused[STARBURST_STROKES] = {0}, wanted = 0;
    for (unsigned stroke = 0; stroke < grid->font->strokes; stroke++)
        confused[stroke] = open >> stroke & 1 ? open : 0;
    for (int glyph = 0; glyph < GLYPHS; glyph++)
        if (place->showed[glyph])
            count_settled(confused, grid->font->shapes[glyph], true);
    for (;;) {
        unsigned best = 0, most = 0;
        for (unsigned i = 0; i < glyph_count; i++) {
            /* Seven segments may be the tens of a clock, or a digit that is only ever 0 or 5. */
            if (glyph_count == 10 && !(place->numerals >> i & 1))
                continue;
            unsigned count = count_settled(confused, grid->font->shapes[(int)*glyphs[i]], false);
            best = count > most ? i : best;
            most = count > most ? count : most;
        }
        if (!most)
            break;
        count_settled(confused, grid->font->shapes[(int)*glyphs[best]], true);
        wanted |= 1U << best;
    }
    if (wanted)
        learnt_doubt(learnt, learnt->character_count, "To settle it, label %s with %s here%s.",
                     is_several(wanted) ? "readings" : "a reading", list_of(wanted, glyphs).text,
                     glyph_count > 10 ? ", if the device has any" : "");
    else
        learnt_doubt(learnt, learnt->character_count,
                     "To settle it, label more readings in which this character changes, if the "
                     "device has any.");
}

static void doubt_mark(const struct place *place, unsigned part, struct learnt *learnt)
{
    size_t number = learnt->character_count;
    const char *name = part == PART_POINT ? "point" : "colon";
    bool has_rivals =
        place->lit >> part & 1 && spots_next(&place->fitting[part], NO_SPOT) != NO_SPOT;
    if ((place->spot[part] == NO_SPOT && !has_rivals) || place->sure >> part & 1)
        return;
    learnt->unsure[number - 1] |= part == PART_POINT ? UNSURE_POINT : UNSURE_COLON;
    if (!(place->lit >> part & 1))
        learnt_doubt(learnt, number,
                     "No label has a %s here, so its pixel is taken from the pattern of the other "
                     "digits. If the device ever shows a %s here, label that reading.",
                     name, name);
    else if (place->varies >> part & 1)
        learnt_doubt(learnt, number,
                     "Several pixels fit the %s. More readings with and without it would settle "
                     "which it is.",
                     name);
    else
        learnt_doubt(
            learnt, number,
            "The %s is in every number, so it may be any pixel that is always lit, or "
            "printed on the glass. If the device ever shows a number without it, label that.",
            name);
}

/* A sign or a half digit has no other strokes to look for. */
static bool is_partial(const struct place *place)
{
    int b = place->spot[HT162X_STROKE_B];
    return place->is_sign || (b != NO_SPOT && b == place->spot[HT162X_STROKE_C]);
}

void add_place_doubts(const struct label_grid *grid, const struct place *place,
                      struct learnt *learnt)
{
    unsigned guessed = 0, missing = 0;
    for (unsigned stroke = 0; stroke < grid->font->strokes; stroke++) {
        if (is_in_one_piece(place, stroke))
            continue;
        if (place->spot[stroke] == NO_SPOT) {
            missing |= 1U << stroke;
        } else if (!(place->sure >> stroke & 1)) {
            guessed |= 1U << stroke;
            learnt->unsure[learnt->character_count - 1] |= unsure_stroke(stroke);
        }
    }
    missing &= is_partial(place) ? place->lit : ~0U;
    doubt_strokes(learnt, guessed & place->contested,
                  "on a pixel that another stroke needs too, so a label may be wrong");
    doubt_strokes(learnt, guessed & ~place->contested & place->by_pattern,
                  "taken from the pattern of the other digits");
    doubt_strokes(learnt, guessed & ~place->contested & ~place->by_pattern,
                  "guessed, because several pixels fit the labels");
    doubt_strokes(learnt, missing & ~place->lit, "left out, never having been lit in a label");
    doubt_strokes(learnt, missing & place->lit, "left out, for want of a free pixel that fits");
    if (guessed | missing)
        advise(grid, place, guessed | missing, learnt);
    doubt_mark(place, PART_POINT, learnt);
    doubt_mark(place, PART_COLON, learnt);
}
