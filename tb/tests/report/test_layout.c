/* Where things go in the pictures, and how they wrap. */
#include <stdlib.h>
#include <string.h>

#include "analyser/report/layout.h"
#include "analyser/report/picture.h"
#include "analyser/report/wording.h"
#include "support.h"

/* The nth line of a terminal picture, from 0. */
static const char *picture_line(const ht162x_state *report, unsigned number)
{
    char *text = printed(picture_print, report);
    while (number--)
        strsep(&text, "\n");
    return strsep(&text, "\n");
}

static double attribute(char *element, const char *name_and_quote)
{
    return strtod(text_from(element, name_and_quote) + strlen(name_and_quote), NULL);
}

TEST(every_grid_has_seg0_at_the_left_and_com0_at_the_top)
{
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        const ht162x_chip *chip = ht162x_chip_at(i);
        const unsigned corners[][2] = {{0, 1}, {chip->segs - 1, 0}, {17, chip->coms - 1}};
        for (size_t k = 0; k < COUNT_OF(corners); k++) {
            unsigned seg = corners[k][0];
            unsigned com = corners[k][1];
            ht162x_state report = report_of(chip->name, NULL, "");
            add_pixel(&report.pixels, P(seg, com));

            char *svg = printed(print_svg, &report);
            assert_int_equal(occurrences(svg, "class=\"off\""), chip->segs * chip->coms - 1);
            assert_near(attribute(text_from(svg, "class=\"on\""), " x=\""), 48 + 18 * seg, 0);
            assert_near(attribute(text_from(svg, "class=\"on\""), " y=\""), 18 + 18 * com, 0);

            unsigned pitch = chip->segs > 32 ? 1 : 2;
            assert_int_equal(occurrences(printed(picture_print, &report), "·"),
                             chip->segs * chip->coms - 1);
            const char *line = picture_line(&report, 2 + com);
            assert_int_equal(text_columns(line), 10 + pitch * chip->segs);
            assert_contains(line, "■");
            assert_int_equal(text_columns(strstr(line, "■")), 2 + pitch * (chip->segs - seg));
        }
    }
}

TEST(a_wide_grid_is_drawn_without_gaps)
{
    ht162x_state report = report_of("ht1626", NULL, "");
    assert_string_equal(picture_line(&report, 1),
                        "│ SEG   0   4   8   12  16  20  24  28  32  36  40  44   │");
    assert_string_equal(picture_line(&report, 17),
                        "│ COM15 ················································ │");
}

/* One character with the first so many strokes of panel.h. `lit` has a bit for each. */
static ht162x_state report_of_strokes(unsigned stroke_count, unsigned lit)
{
    static ht162x_character character;
    static const ht162x_panel panel = {.characters = &character, .character_count = 1};
    ht162x_state report = report_of("ht1626", &panel, "");
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++) {
        character.strokes[stroke] = stroke < stroke_count ? P(0, stroke) : 0;
        if (lit >> stroke & 1)
            add_pixel(&report.pixels, P(0, stroke));
    }
    return report;
}

static void assert_cell_row(const ht162x_state *report, unsigned row, const char *symbols)
{
    char wanted[64];
    snprintf(wanted, sizeof wanted, "│  %s  │", symbols);
    assert_string_equal(picture_line(report, 1 + row), wanted);
}

TEST(each_stroke_is_where_the_font_has_it)
{
    /* In quarters of the character, from its top left. */
    static const struct {
        unsigned row, column;
        const char *symbols;
    } strokes[HT162X_STROKES] = {
        {0, 1, "╺━╸  "}, {1, 4, "    ┃"}, {3, 4, "    ┃"}, {4, 1, "╺━╸  "},
        {3, 0, "┃    "}, {1, 0, "┃    "}, {2, 1, "╺━╸  "}, {2, 3, "  ╺━╸"},
        {1, 1, " ╲   "}, {1, 2, "  ┃  "}, {1, 3, "   ╱ "}, {3, 1, " ╱   "},
        {3, 2, "  ┃  "}, {3, 3, "   ╲ "}, {0, 3, "  ╺━╸"}, {4, 3, "  ╺━╸"},
    };
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++) {
        ht162x_state report = report_of_strokes(16, 1U << stroke);
        assert_cell_row(&report, strokes[stroke].row, strokes[stroke].symbols);

        char *points = text_from(printed(print_svg, &report), "class=\"on\"");
        points = text_from(points, "points=\"") + strlen("points=");
        double x = 0;
        double y = 0;
        for (int corner = 0; corner < 6; corner++) {
            x += strtod(points + 1, &points) / 6;
            y += strtod(points + 1, &points) / 6;
        }
        assert_near(x, strokes[stroke].column * 46 / 4.0, 0.1);
        assert_near(y, strokes[stroke].row * 92 / 4.0, 0.1);

        report.unknown = report.pixels;
        assert_int_equal(occurrences(printed(print_svg, &report), "class=\"query\""), 1);
        assert_int_equal(occurrences(printed(picture_print, &report), "?"), 1);
    }
}

TEST(strokes_that_meet_are_joined)
{
    enum {
        LEFT = 1 << HT162X_STROKE_G,
        RIGHT = 1 << HT162X_STROKE_G2,
        UP = 1 << HT162X_STROKE_I,
        DOWN = 1 << HT162X_STROKE_L,
    };
    static const struct {
        unsigned lit;
        const char *middle_row;
    } joints[] = {
        {UP, "  ╹  "},
        {DOWN, "  ╻  "},
        {UP | DOWN, "  ┃  "},
        {LEFT | UP, "╺━┛  "},
        {LEFT | DOWN, "╺━┓  "},
        {LEFT | UP | DOWN, "╺━┫  "},
        {RIGHT | UP, "  ┗━╸"},
        {RIGHT | DOWN, "  ┏━╸"},
        {RIGHT | UP | DOWN, "  ┣━╸"},
        {LEFT | RIGHT, "╺━━━╸"},
        {LEFT | RIGHT | UP, "╺━┻━╸"},
        {LEFT | RIGHT | DOWN, "╺━┳━╸"},
        {LEFT | RIGHT | UP | DOWN, "╺━╋━╸"},
    };
    for (size_t i = 0; i < COUNT_OF(joints); i++) {
        ht162x_state report = report_of_strokes(14, joints[i].lit);
        assert_cell_row(&report, 2, joints[i].middle_row);
    }
}

TEST(a_diagonal_that_the_glass_lacks_is_not_drawn)
{
    ht162x_state report = report_of_strokes(HT162X_STROKE_J, 1 << HT162X_STROKE_H);
    assert_cell_row(&report, 1, " ╲   ");
}

/* In `plan`, an 'f' starts a field, an 'r' starts a row, and a '.' is any other character. */
static ht162x_panel panel_of(const char *plan, const char *field_name)
{
    static ht162x_character characters[40];
    for (size_t i = 0; plan[i]; i++)
        characters[i] = (ht162x_character){.field = plan[i] == 'f' ? field_name : NULL,
                                           .starts_row = plan[i] == 'r'};
    return (ht162x_panel){.characters = characters, .character_count = strlen(plan)};
}

TEST(a_long_row_is_cut_between_fields_if_it_can_be)
{
    static const struct {
        const char *plan;
        size_t first_row, widest;
    } rows[] = {
        {"", 1, 0},      {".", 1, 1},     {".....", 5, 5},  {"......", 5, 5}, {"f.....", 5, 5},
        {"f.f.", 4, 5},  {"f.f..", 2, 3}, {".f....", 1, 5}, {"....f", 4, 4},  {"..r...", 2, 4},
        {"...r.", 3, 3}, {".r.", 1, 2},   {".ff.", 2, 3},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ht162x_panel panel = panel_of(rows[i].plan, "name");
        assert_int_equal(layout_row_end(&panel, 0, 5), rows[i].first_row);
        assert_int_equal(layout_widest_row(&panel, 5), rows[i].widest);
    }
}

/* The terminal's picture inside its frame, and the SVG's inside its margins. */
struct sizes {
    size_t columns, lines;
    double width, height;
};

static void assert_sizes(const ht162x_panel *panel, struct sizes wanted)
{
    ht162x_state report = report_of("ht1622", panel, "");
    char *text = printed(picture_print, &report);
    assert_int_equal(occurrences(text, "\n"), wanted.lines + 2);
    for (const char *line; *(line = strsep(&text, "\n"));)
        assert_int_equal(text_columns(line), wanted.columns + 4);
    text = printed(print_svg, &report);
    assert_near(attribute(text, "width=\""), wanted.width + 72, 0);
    assert_near(attribute(text, "height=\""), wanted.height + 86, 0);
}

TEST(a_row_holds_ten_characters_in_the_terminal_and_sixteen_in_svg)
{
    static const struct {
        const char *plan;
        struct sizes sizes;
    } rows[] = {
        {"..........", {70, 5, 770, 102}},
        {"...........", {70, 10, 848, 102}},
        {"................", {70, 10, 1238, 102}},
        {".................", {70, 10, 1238, 222}},
        {"f.r.f", {28, 12, 302, 262}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ht162x_panel panel = panel_of(rows[i].plan, "name");
        assert_sizes(&panel, rows[i].sizes);
    }
}

TEST(a_long_bar_goes_on_below_its_name)
{
    static const ht162x_pixel steps[160];
    static const struct {
        size_t steps;
        struct sizes sizes;
    } bars[] = {
        {64, {69, 1, 832, 42}},   {65, {70, 1, 832, 72}}, {71, {76, 1, 832, 72}},
        {72, {76, 2, 832, 72}},   {75, {76, 2, 832, 72}}, {76, {76, 3, 832, 72}},
        {150, {76, 3, 832, 102}},
    };
    for (size_t i = 0; i < COUNT_OF(bars); i++) {
        const ht162x_bar bar = {"bar", steps, bars[i].steps};
        assert_sizes(&(ht162x_panel){.bars = &bar, .bar_count = 1}, bars[i].sizes);
    }
    const ht162x_bar two[] = {{"bar", steps, 2}, {"a longer name", steps, 1}};
    assert_sizes(&(ht162x_panel){.bars = two, .bar_count = 2}, (struct sizes){16, 2, 104, 100});
}

static const char *name_of_length(size_t length)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefgh";
    return letters + strlen(letters) - length;
}

TEST(an_icon_that_does_not_fit_starts_a_new_line)
{
    static const struct {
        size_t first_name, second_name;
        struct sizes sizes;
    } pairs[] = {
        {25, 25, {58, 1, 440, 22}}, {25, 26, {59, 1, 224, 52}}, {34, 34, {76, 1, 288, 52}},
        {34, 35, {76, 2, 296, 52}}, {60, 1, {69, 1, 496, 52}},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const ht162x_icon icons[] = {{name_of_length(pairs[i].first_name), P(0, 0)},
                                     {name_of_length(pairs[i].second_name), P(0, 1)}};
        assert_sizes(&(ht162x_panel){.icons = icons, .icon_count = 2}, pairs[i].sizes);
    }

    /* Below wide characters, the icons have as much room as they. */
    const ht162x_icon icons[] = {{name_of_length(30), P(0, 0)}, {name_of_length(30), P(0, 1)}};
    ht162x_panel panel = panel_of(".......", NULL);
    panel.icons = icons;
    panel.icon_count = 2;
    assert_sizes(&panel, (struct sizes){68, 6, 536, 140});
}

TEST(the_name_of_a_field_stops_short_of_the_next)
{
    ht162x_panel panel = panel_of(".ff", "abcdefghijklmnopqrstuvwxyz");
    ht162x_state report = report_of("ht1622", &panel, "");
    assert_string_equal(picture_line(&report, 1), "│                abcdefghijklm abcdef │");
    const char *svg = printed(print_svg, &report);
    assert_contains(svg, "x=\"156\" y=\"12\">abcdefghijklmnopqrs<");
    assert_contains(svg, "x=\"312\" y=\"12\">abcdefghijklmnopqrstuvwxyz<");
    assert_sizes(&panel, (struct sizes){35, 6, 520, 122});
}

TEST(east_asian_characters_and_emoji_take_two_columns)
{
    static const struct {
        const char *text;
        size_t columns;
    } widths[] = {{"", 0},   {"a°", 2}, {"€", 1},      {"ア", 2},
                  {"温", 2}, {"한", 2}, {"\uE0A0", 1}, {"\U0001F50B", 2}};
    for (size_t i = 0; i < COUNT_OF(widths); i++)
        assert_int_equal(text_columns(widths[i].text), widths[i].columns);
    assert_string_equal(text_clipped("a温度", 4).text, "a温");
    assert_string_equal(text_clipped("a温度", 5).text, "a温度");
}
