/* Whole pictures, for the terminal and as SVG, against the files in pictures/. To change one on
 * purpose, run this program with REDRAW=1, and look at the new file before you commit it. */
#include <stdlib.h>
#include <string.h>

#include "analyser/report/picture.h"
#include "support.h"

static void assert_same_as_file(const char *drawn, const char *name, const char *ending)
{
    static char stored[1 << 16];
    char path[80];
    snprintf(path, sizeof path, "tb/tests/report/pictures/%s.%s", name, ending);
    bool redraw = getenv("REDRAW") != NULL;
    FILE *file = fopen(path, redraw ? "w+" : "r");
    if (!file) {
        fail_msg("cannot open %s", path);
        return;
    }
    if (redraw) {
        fputs(drawn, file);
        assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    }
    stored[fread(stored, 1, sizeof stored - 1, file)] = '\0';
    fclose(file);
    if (strcmp(drawn, stored) != 0)
        fail_msg("this differs from %s:\n%s", path, drawn);
}

static void assert_looks_like(const char *name, const ht162x_state *report)
{
    assert_same_as_file(printed(picture_print, report), name, "txt");
    assert_same_as_file(printed(print_svg, report), name, "svg");
}

TEST(the_grid_of_a_small_chip)
{
    ht162x_state report = report_of("ht1621", NULL, "F5100?0000000000000000000000008C");
    assert_looks_like("grid", &report);
}

TEST(a_panel_with_fields_a_bar_and_icons)
{
    ht162x_state report = report_of("ht1622", &meter, METER_RAM);
    assert_looks_like("meter", &report);
}

#define MORE_STROKES_ON(seg)                                                                       \
    P(seg, 0), P(seg, 1), P(seg, 2), P(seg, 3), P(seg, 4), P(seg, 5), P(seg, 6), P(seg, 7),        \
        P(seg, 8), P(seg, 9), P(seg, 10), P(seg, 11), P(seg, 12), P(seg, 13)

TEST(characters_of_every_kind_with_their_marks)
{
    static const ht162x_character characters[] = {
        {.strokes = {MORE_STROKES_ON(0)}, .colon = P(0, 15)},
        {.strokes = {MORE_STROKES_ON(1), P(1, 14), P(1, 15)}, .point = HT162X_PRINTED},
        {.strokes = {[HT162X_STROKE_B] = P(2, 0), P(2, 0)}, .point = P(2, 1), .upper_dot = P(2, 2)},
        {.strokes = {[HT162X_STROKE_G] = P(3, 0), P(3, 4)}, .colon = P(3, 5), .starts_row = true},
    };
    static const ht162x_icon icons[] = {{"<&\">", P(3, 0)}, {"温度", P(3, 6)}};
    const ht162x_panel panel = {.name = "<b>",
                                .characters = characters,
                                .character_count = COUNT_OF(characters),
                                .icons = icons,
                                .icon_count = COUNT_OF(icons)};
    ht162x_state report = report_of("ht1626", &panel,
                                    "63A8"
                                    "FFFF"
                                    "5000"
                                    "1?");
    assert_looks_like("characters", &report);
}

TEST(a_long_caption_widens_a_small_picture)
{
    const ht162x_panel panel = {.name = "one lamp", .icons = meter.icons, .icon_count = 1};
    ht162x_state report = report_of("ht1622", &panel, "");
    report.driven = false;
    assert_looks_like("lamp", &report);
}
