#include "analyser/learn/digits/digits.h"

#include "analyser/learn/digits/steps.h"

/* Each digit found makes the next search easier, so go back to the exact search after each find. */
static void search_until_done(struct study *study, unsigned numerals, unsigned most_tolerance)
{
    const unsigned few = 2 + study->usable_count / 50;
    while (search_for_digits(study, numerals, 0) || search_for_digits(study, numerals, few) ||
           (most_tolerance > few && search_for_digits(study, numerals, most_tolerance)))
        continue;
}

/* The clearest digits go first, which leaves fewer pixels to be mistaken for others' strokes. */
static void find_digits(struct study *study)
{
    while (find_row(study, CLEAR_ROW))
        continue_patterns(study, false);
    search_until_done(study, NUMERALS, study->usable_count / 4);
    continue_patterns(study, false);
    while (find_row(study, LIKELY_ROW))
        continue_patterns(study, false);
    search_until_done(study, FEWEST_NUMERALS, study->usable_count / 16);
    continue_patterns(study, true);
}

static unsigned count_free_varying(const struct study *study)
{
    unsigned count = 0;
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++)
        count += !study->taken[pixel] && pixel_varies(study, pixel);
    return count;
}

static bool explain_no_digits(const struct study *study, struct error *error)
{
    static const char advice[] = "Record more different readings, or give labels";
    const unsigned pictures = study->usable_count, varying = count_free_varying(study);
    if (!study->set->count)
        return FAIL(error, "nothing was written to the display's RAM");
    if (pictures <= 1)
        return FAIL(error, "the display never changes from one reading to another. %s", advice);
    if (pictures < NUMERALS)
        return FAIL(error, "there are only %u different pictures. %s", pictures, advice);
    if (varying < DIGIT_STROKES)
        return FAIL(error, "only %u of the pixels ever change. %s", varying, advice);
    return FAIL(error,
                "%u pixels change in %u different pictures, but no seven of them go together as "
                "numerals do. This may be noise, another chip's traffic, a display without "
                "seven-segment digits, or too few readings. %s",
                varying, pictures, advice);
}

/* Goes from right to left, because a sign moves the characters after it. */
static void complete_numbers(struct study *study, const struct digit *const placed[],
                             struct learnt *learnt)
{
    for (size_t end = learnt->character_count, start; end; end = start) {
        for (start = end - 1; start && !learnt->characters[start].starts_row;)
            start--;
        struct number number = {
            .study = study, .digits = placed + start, .length = (int)(end - start), .start = start};
        read_number(&number);
        attach_marks(&number, learnt);
    }
}

static bool describe_digits(struct study *study, struct learnt *learnt, struct error *error)
{
    const struct digit *placed[HT162X_MAX_CHARACTERS];
    study_drop_blinks(study);
    if (!order_digits(study, learnt, placed, error))
        return false;
    for (size_t i = 0; i < learnt->character_count; i++) {
        doubt_strokes(study, placed[i], learnt, i);
        learnt->has_letters |= placed[i]->fit.odd > placed[i]->fit.garbled;
    }
    complete_numbers(study, placed, learnt);
    learnt->lacks_labels = true;
    const unsigned varying = count_free_varying(study);
    if (varying >= DIGIT_STROKES)
        learnt_doubt(learnt, 0, "%u other pixels change, and may hide more digits%s.", varying,
                     study->cut_short ? ", for there were too many choices to try" : "");
    return true;
}

bool learn_digits(const struct picture_set *set, struct learnt *learnt, struct error *error)
{
    struct study *study = study_new(set, error);
    if (!study)
        return false;
    find_digits(study);
    bool found = study->lacks_memory  ? FAIL(error, "out of memory")
                 : study->digit_count ? describe_digits(study, learnt, error)
                                      : explain_no_digits(study, error);
    study_free(study);
    return found;
}
