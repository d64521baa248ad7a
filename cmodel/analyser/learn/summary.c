#include "analyser/learn/summary.h"

#include <inttypes.h>
#include <string.h>

#include "analyser/base/decimal.h"

enum { READINGS = 6 };

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static ht162x_pixels unknown_strokes(const struct seen_picture *picture,
                                     const ht162x_pixels *ever_lit)
{
    ht162x_pixels unknown;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        unknown.com[com] = ever_lit->com[com] & ~picture->known.com[com];
    return unknown;
}

/* The first new reading in each of a few equal parts of the input. */
static void print_readings(const ht162x_output *out, const struct learnt *learnt,
                           const struct picture_set *set)
{
    const ht162x_panel panel = learnt_panel(learnt);
    const ht162x_pixels ever_lit = picture_set_ever_lit(set);
    char text[HT162X_TEXT_SIZE], previous[HT162X_TEXT_SIZE] = "";
    for (size_t i = 0, printed = 0; i < set->showing_count && printed < READINGS; i++) {
        const struct showing *showing = &set->showings[i];
        const struct seen_picture *picture = &set->pictures[showing->picture];
        if (i < (set->showing_count - 1) * printed / (READINGS - 1))
            continue;
        const ht162x_pixels unknown = unknown_strokes(picture, &ever_lit);
        ht162x_panel_partial_text(&panel, &picture->lit, &unknown, text);
        if (!text[strspn(text, " ")] || strcmp(text, previous) == 0)
            continue;
        memcpy(previous, text, sizeof previous);
        put_format(out, "%-11s\"%s\" ", printed++ ? "" : "Readings", text);
        if (set->timed)
            put_format(out, "at %s s\n", with_decimals((double)showing->when / 1e9, 3).text);
        else if (showing->when)
            put_format(out, "on line %" PRIu64 "\n", showing->when);
        else
            put_format(out, "in picture %zu\n", i + 1);
    }
}

void print_learnt_summary(const ht162x_output *out, const struct learnt *learnt,
                          const struct picture_set *set)
{
    size_t points = 0;
    for (size_t i = 0; i < learnt->character_count; i++)
        points += learnt->characters[i].point != 0;
    put_format(
        out, "Found      %zu character%s, %zu point%s and %zu icon%s in %zu different picture%s\n",
        learnt->character_count, plural(learnt->character_count), points, plural(points),
        learnt->icon_count, plural(learnt->icon_count), set->count, plural(set->count));
    if (set->full)
        put_text(out,
                 "Note       The input is longer than learn can hold, so its end was left out.\n");
    if (learnt->lacks_labels && !points && learnt->icon_count)
        put_text(out, "Note       If the glass has a decimal point, it may be among the icons.\n");
    put_text(out, "Note       A digit that never lit cannot be found.\n");
    if (*learnt->left_out)
        put_format(out, "Left out   %s in the labels: a unit that the characters do not spell\n",
                   learnt->left_out);
    learnt_print_doubts(out, learnt);
    if (learnt->lacks_labels && (learnt->doubt_count || (!points && learnt->icon_count)))
        put_text(out, "Next       Labels would settle what is unsure: see ht162x learn --help.\n");
    print_readings(out, learnt, set);
    put_text(out, "Compare these readings with what the device showed.\n");
}
