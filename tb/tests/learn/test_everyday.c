/* A few of the trials that `make learn-score` and `make label-score` run. */
#include "tests/learn/everyday.h"
#include "tests/unit.h"

static struct marks marks_on(const char *const *names, const struct scenario *scenario,
                             enum labelling labelling)
{
    struct marks marks = {0};
    for (uint64_t seed = 0; names[seed]; seed++) {
        const ht162x_panel *panel = ht162x_panel_find(names[seed]);
        const bool has_eight_coms = ht162x_panel_pixels(panel).com[4];
        try_scenario(scenario, panel, ht162x_chip_find(has_eight_coms ? "ht1622" : "ht1621"),
                     labelling, seed, &marks);
    }
    assert_int_not_equal(marks.readings, 0);
    assert_int_equal(marks.wrong_but_sure, 0);
    return marks;
}

static void assert_all_right(const char *const *names, bool is_text, enum labelling labelling)
{
    for (const struct scenario *scenario = SCENARIOS; scenario->name; scenario++) {
        if (scenario->is_text != is_text)
            continue;
        const struct marks marks = marks_on(names, scenario, labelling);
        if (marks.right != marks.readings)
            fail_msg("%s: %u of %u readings are right", scenario->name, marks.right,
                     marks.readings);
    }
}

TEST(regular_glass_is_read_without_labels)
{
    assert_all_right((const char *const[]){"khm1207a", "aneng-q10", "sonoff-powr3", NULL}, false,
                     NO_LABELS);
}

TEST(any_glass_is_read_with_sixteen_labels_bare_or_with_units)
{
    static const char *const names[] = {"khm1207a", "pdc6x1", "clipper-duet", "kt-lcd3", NULL};
    assert_all_right(names, false, BARE_LABELS);
    assert_all_right(names, false, LABELS_WITH_UNITS);
}

TEST(forty_labels_teach_fourteen_and_sixteen_segments_other_words)
{
    assert_all_right((const char *const[]){"mc362", "dm8ba10", "mc362", "dm8ba10", NULL}, true,
                     BARE_LABELS);
}
