#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/panel_choice.h"
#include "support.h"
#include "tests/common/sandbox.h"

static struct error error;

static ht162x_panel *parse_for(const char *chip, const char *text, size_t size)
{
    struct input *input = input_open_memory("my.ini", text, size, &error);
    assert_non_null(input);
    ht162x_panel *panel = panel_read(input, ht162x_chip_find(chip), &error);
    input_close(input);
    return panel;
}

static ht162x_panel *parse(const char *text)
{
    return parse_for("ht1621", text, strlen(text));
}

static void assert_rejected(const char *text, const char *message)
{
    assert_null(parse(text));
    assert_contains(error.text, message);
}

TEST(the_thermostat_example_reads)
{
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    ht162x_panel *panel = panel_load("cmodel/panels/thermostat.ini", chip, &error);
    assert_non_null(panel);
    uint8_t ram[HT162X_MAX_NIBBLES];
    ht162x_pixels pixels = fill_ram(chip, ram, "7BED36316F5");
    char text[HT162X_TEXT_SIZE];
    assert_string_equal(ht162x_panel_text(panel, &pixels, text), "-12.5 N:0");
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "°C"), 1);
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "low battery"), 0);
    ht162x_panel_free(panel);
}

TEST(spelling_is_free)
{
    ht162x_panel *panel = parse(
        "\xEF\xBB\xBF# mine\r\n[ Character1 ]\r\n  A1=seg 4, com 1 # top\r\n\tDP: COM2 SEG31\r\n"
        "[ICONS]\r\nC# = SEG0/COM0 ; sharp\r\nbell\x1B[2J = SEG01 COM0");
    assert_non_null(panel);
    assert_int_equal(panel->characters[0].strokes[HT162X_STROKE_A], HT162X_PIXEL(4, 1));
    assert_int_equal(panel->characters[0].point, HT162X_PIXEL(31, 2));
    assert_string_equal(panel->icons[0].name, "C#");
    assert_string_equal(panel->icons[1].name, "bell?[2J");
    ht162x_panel_free(panel);
}

TEST(values_may_be_quoted)
{
    ht162x_panel *panel = parse("[panel]\nname = \"2\" meter\"\n[icons]\nbell = 'SEG3 COM1'");
    assert_non_null(panel);
    assert_string_equal(panel->name, "2\" meter");
    assert_int_equal(panel->icons[0].pixel, HT162X_PIXEL(3, 1));
    ht162x_panel_free(panel);
}

#define SECTIONS   "[panel], [character N], [bar NAME] or [icons]"
#define IN_ORDER   ": count from 1, in order, and leave none empty"
#define A_PIXEL    "2: expected a pixel such as SEG4 COM1, not "
#define ITS_PIXELS ": expected SEG0 to SEG31 and COM0 to COM3"
#define IS_USED                                                                                    \
    ": SEG0 COM0 is already used on line 2: if it lights both, write \"shared\" after it"
#define A_STROKE                                                                                   \
    ": expected a stroke (a to m, a1, a2, d1, d2, g1, g2), a numeral, point, colon, upper_dot, "   \
    "field or starts_row"

TEST(mistakes_name_the_line_and_what_was_expected)
{
    static const char *const cases[][2] = {
        {"a = SEG0 COM0", "1: expected " SECTIONS " before the first key"},
        {"\n[digit 1]\n\na = SEG0 COM0", "2: expected " SECTIONS ", not [digit 1]"},
        {"[character 1b]\na = SEG0 COM0", "1: expected " SECTIONS ", not [character 1b]"},
        {"[bars]\n1 = SEG0 COM0", "1: expected " SECTIONS ", not [bars]"},
        {"[bat x]\n1 = SEG0 COM0", "1: expected " SECTIONS ", not [bat x]"},
        {"[character 0]\na = SEG0 COM0", "1: expected [character 1], not [character 0]" IN_ORDER},
        {"[character 1]\na = SEG0 COM0\n[character 3]\na = SEG1 COM0",
         "3: expected [character 2], not [character 3]" IN_ORDER},
        {"[character 1]\na = always\n[character 2]\na = always\n[character 1]\nb = always",
         "5: expected [character 3], not [character 1]" IN_ORDER},
        {"[character 1]\nq = SEG0 COM0", "2: unknown key \"q\"" A_STROKE},
        {"[character 1]\n10 = SEG0 COM0", "2: unknown key \"10\"" A_STROKE},
        {"[character 1]\n/ = SEG0 COM0", "2: unknown key \"/\"" A_STROKE},
        {"[character 1]\n= SEG0 COM0", "2: unknown key \"\"" A_STROKE},
        {"[panel]\ncolour = red\nsize = 3",
         "2: unknown key \"colour\": expected name, chip or prefer_digits"},
        {"[panel]\nprefer_digits = maybe", "2: expected yes or no, not \"maybe\""},
        {"[panel]\nprefer_digits =", "2: expected yes or no, not \"\""},
        {"[panel]\nname =", "2: expected a name of 1 to 63 bytes"},
        {"[panel]\nname = \"\"", "2: expected a name of 1 to 63 bytes"},
        {"[character 1]\nfield =", "2: expected a name of 1 to 63 bytes"},
        {"[icons]\nbell = 3, 1", A_PIXEL "\"3, 1\""},
        {"[icons]\nbell = SEG-1 COM1", A_PIXEL "\"SEG-1 COM1\""},
        {"[icons]\nbell = SEG1", A_PIXEL "\"SEG1\""},
        {"[icons]\nbell = COM1", A_PIXEL "\"COM1\""},
        {"[icons]\nbell = PIN1 COM1", A_PIXEL "\"PIN1 COM1\""},
        {"[icons]\nbell = COM1 SEG1 COM2", A_PIXEL "\"COM1 SEG1 COM2\""},
        {"[icons]\nbell = SEG1 COM1 SEG2", A_PIXEL "\"SEG1 COM1 SEG2\""},
        {"[icons]\nbell = always", A_PIXEL "\"always\""},
        {"[icons]\nbell = SEG32 COM0",
         "2: the ht1621 has no SEG32 COM0" ITS_PIXELS ", or another chip, as with --chip ht1623"},
        {"[icons]\nbell = SEG0 COM4",
         "2: the ht1621 has no SEG0 COM4" ITS_PIXELS ", or another chip, as with --chip ht1622"},
        {"[icons]\nbell = SEG48 COM8", "2: the ht1621 has no SEG48 COM8" ITS_PIXELS},
        {"[icons]\nbell = SEG18446744073709551616 COM0",
         "2: the ht1621 has no SEG18446744073709551616 COM0" ITS_PIXELS},
        {"[icons]\nbell = SEG0 COM0\nbell = SEG1 COM0", "3: there is already an icon \"bell\""},
        {"[icons]\nbell = SEG0 COM0\nkey = SEG0 COM0", "3" IS_USED},
        {"[character 1]\na = SEG0 COM0\npoint = SEG0 COM0", "3" IS_USED},
        {"[character 1]\npoint = SEG0 COM0\na = SEG0 COM0", "3" IS_USED},
        {"[character 1]\na = SEG0 COM0\n[character 2]\na = SEG0 COM0", "4" IS_USED},
        {"[icons]\nV = SEG0 COM0 shared\nA = SEG0 COM0", "3" IS_USED},
        {"[icons]\nV = SEG0 COM0\nW = SEG0 COM0 shared\nA = SEG0 COM0", "4" IS_USED},
        {"[bar x]\n1 = SEG0 COM0\n2 = SEG0 COM0", "3" IS_USED},
        {"[character 1]\na = SEG0 COM0\na1 = SEG1 COM0",
         "3: this character already has its a1, on line 2"},
        {"[panel]\nchip = HT1622",
         "2: this panel is not made for the ht1621: name its chip with --chip ht1622"},
        {"[panel]\nchip = vk1625",
         "2: unknown chip \"vk1625\": if it is a clone, try ht1625, which has the same number"},
        {"[panel]\nchip = z80", "2: expected a chip such as ht1622, not \"z80\""},
        {"[character 1]\npoint = always\ndp = SEG0 COM0", "3: this character already has its dp"},
        {"[character 1]\nc = SEG0 COM0\n1 = SEG1 COM0",
         "3: this character already has its c, on line 2"},
        {"[character 1]\nfield = x\nfield = y", "3: this character already starts the field \"x\""},
        {"[character 1]\nfield = x\n[character 2]\nfield = x",
         "4: there is already a field or bar \"x\": name a field only at its first character"},
        {"[character 1]\nfield = x\n[bar x]\n1 = SEG0 COM0",
         "3: there is already a field or bar \"x\""},
        {"[character 1]\nfield = ?\n[bar \x1B]\n1 = SEG0 COM0",
         "3: there is already a field or bar \"?\""},
        {"[bar]\n1 = SEG0 COM0", "1: expected [bar NAME], with a name of 1 to 63 bytes"},
        {"[bar x]\n1 = SEG0 COM0\n3 = SEG1 COM0",
         "3: expected the key 2, not \"3\": number a bar's steps from 1, in order"},
        {"[bar x]\n1 = SEG0 COM0\n1 = SEG1 COM0",
         "3: expected the key 2, not \"1\": number a bar's steps from 1, in order"},
        {"[bar x]\none = SEG0 COM0",
         "2: expected the key 1, not \"one\": number a bar's steps from 1, in order"},
        {"[icons]\nbell\nkey = nowhere", "2: expected [section] or key = value"},
        {"[icons]\nbell ; key = SEG0 COM0", "2: expected [section] or key = value"},
        {"[icons\nbell = SEG0 COM0", "1: expected [section] or key = value"},
        {"[panel]\nname = bare", " expected a [character 1], [bar NAME] or [icons] section"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char wanted[sizeof error.text];
        snprintf(wanted, sizeof wanted, "my.ini:%s", cases[i][1]);
        assert_null(parse(cases[i][0]));
        assert_string_equal(error.text, wanted);
    }
}

TEST(each_key_sets_its_own_part)
{
    static const char *const keys[] = {"a",  "b",  "c",     "d1",    "e",        "f", "g1",
                                       "g2", "h",  "i",     "j",     "k",        "l", "m",
                                       "a2", "d2", "point", "colon", "upper_dot"};
    char text[1024] =
        "[panel]\nchip = TM1621\n[character 1]\nfield = v\nd = always\n[character 2]\n"
        "field = w\n[bar a:b] ; c\n1 = SEG30 COM0\n[bar\tc]\n1 = SEG30 COM1\n"
        "2 = SEG30 COM0 shared\n[character 2]\n";
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s = SEG%zu COM3\n", keys[i], i);
    ht162x_panel *panel = parse(text);
    assert_non_null(panel);
    const ht162x_character *second = &panel->characters[1];
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        assert_int_equal(second->strokes[stroke], HT162X_PIXEL(stroke, 3));
    assert_int_equal(second->point, HT162X_PIXEL(16, 3));
    assert_int_equal(second->colon, HT162X_PIXEL(17, 3));
    assert_int_equal(second->upper_dot, HT162X_PIXEL(18, 3));
    assert_int_equal(panel->characters[0].strokes[HT162X_STROKE_D], HT162X_PRINTED);
    assert_string_equal(panel->characters[0].field, "v");
    assert_string_equal(second->field, "w");
    assert_string_equal(panel->chip, "ht1621");
    assert_string_equal(panel->bars[0].name, "a:b");
    assert_string_equal(panel->bars[1].name, "c");
    assert_int_equal(panel->bars[0].step_count, 1);
    assert_int_equal(panel->bars[1].step_count, 2);
    assert_int_equal(panel->bars[0].steps[0], HT162X_PIXEL(30, 0));
    assert_int_equal(panel->bars[1].steps[0], HT162X_PIXEL(30, 1));
    ht162x_panel_free(panel);
}

TEST(yes_and_no_have_two_spellings)
{
    static const char *const words[] = {"no", "YES", "False", "\"true \""};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char text[100];
        snprintf(text, sizeof text, "[panel]\nprefer_digits = %s\n[character 1]\nstarts_row = %s",
                 words[i], words[3 - i]);
        ht162x_panel *panel = parse(text);
        assert_non_null(panel);
        assert_int_equal(panel->prefer_digits, i % 2);
        assert_int_equal(panel->characters[0].starts_row, !(i % 2));
        ht162x_panel_free(panel);
    }
}

TEST(a_panel_needs_only_as_many_commons_as_its_chip_has_and_without_one_fits_the_family)
{
    static const char text[] = "[panel]\nchip = ht1622\n[icons]\nx = SEG63 COM7\ny = SEG64 COM0";
    assert_null(parse_for(NULL, text, strlen(text)));
    assert_string_equal(
        error.text,
        "my.ini:5: the family has no SEG64 COM0: expected SEG0 to SEG63 and COM0 to COM15");
    assert_null(parse_for("ht1626", text, strlen(text)));
    assert_contains(error.text, "4: the ht1626 has no SEG63 COM7: expected SEG0 to SEG47 and");
}

TEST(a_damaged_line_or_too_many_lines_refuse_the_whole_file)
{
    static const char damaged[] = "[icons]\nbell = SEG0 COM0\nk\0y = SEG1 COM0\n";
    assert_null(parse_for(NULL, damaged, sizeof damaged - 1));

    static char text[100100] = "[icons]\nbell = SEG0 COM0";
    memset(text + strlen(text), '\n', 100000);
    assert_rejected(text, "my.ini:100001: expected at most 100000 lines in a panel file");
}

TEST(a_line_may_be_long_but_a_name_may_not)
{
    char text[4096];
    snprintf(text, sizeof text, "[icons]\nbell = COM0 SEG%02000d ; %01000d\n", 7, 0);
    ht162x_panel *panel = parse(text);
    assert_non_null(panel);
    assert_int_equal(panel->icons[0].pixel, HT162X_PIXEL(7, 0));
    ht162x_panel_free(panel);
    snprintf(text, sizeof text, "[icons]\n%064d = SEG0 COM0\n", 0);
    assert_rejected(text, "my.ini:2: expected a name of 1 to 63 bytes");
}

TEST(characters_are_limited)
{
    char text[8192];
    size_t length = 0;
    for (int i = 0; i <= HT162X_MAX_CHARACTERS; i++)
        length += (size_t)snprintf(text + length, sizeof text - length,
                                   "[character %d]\ng = SEG%d COM%d\n", i + 1, i / 4, i % 4);
    assert_rejected(text, "my.ini:201: a panel has at most 100 characters");
}

/* `format` takes a number that counts from 1. */
static const char *repeated(const char *start, const char *format, int count)
{
    static char text[1 << 16];
    size_t length = (size_t)snprintf(text, sizeof text, "%s", start);
    for (int i = 1; i <= count; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, format, i);
    return text;
}

TEST(bars_steps_and_icons_are_limited)
{
    assert_rejected(repeated("[bar x]\n", "%d = SEG0 COM0 shared\n", 257),
                    "my.ini:258: a bar has at most 256 steps");
    assert_rejected(repeated("", "[bar %d]\n1 = SEG0 COM0 shared\n", 257),
                    "my.ini:513: a panel has at most 256 bars");
    assert_rejected(repeated("[icons]\n", "%d = SEG0 COM0 shared\n", 1025),
                    "my.ini:1026: a panel has at most 1024 icons");
}

TEST(one_pixel_draws_any_numeral)
{
    for (int numeral = 0; numeral <= 9; numeral++) {
        char text[HT162X_TEXT_SIZE];
        snprintf(text, sizeof text, "[character 1]\n%d = SEG0 COM0", numeral);
        ht162x_panel *panel = parse(text);
        assert_non_null(panel);
        assert_int_equal(*ht162x_panel_text(panel, &(ht162x_pixels){{1}}, text), '0' + numeral);
        /* The 6 and the 9 have their bars. */
        assert_int_equal(!panel->characters[0].strokes[HT162X_STROKE_A],
                         numeral == 1 || numeral == 4);
        assert_int_equal(!panel->characters[0].strokes[HT162X_STROKE_D], numeral % 3 == 1);
        assert_string_equal(ht162x_panel_text(panel, &(ht162x_pixels){{0}}, text), " ");
        ht162x_panel_free(panel);
    }
}

TEST(a_bar_keeps_a_name_of_the_greatest_length)
{
    ht162x_panel *panel = parse(repeated("", "[ BAR %063d ]\n1 = SEG0 COM0", 1));
    assert_non_null(panel);
    assert_string_equal(panel->bars[0].name, repeated("", "%063d", 1));
    ht162x_panel_free(panel);
}

TEST(built_in_panels_are_checked_and_listed)
{
    assert_null(panel_load("dm8ba10", ht162x_chip_find("ht1621"), &error));
    assert_contains(error.text, "which the ht1621 lacks: name the chip with --chip ht1622");
    assert_null(panel_load("pdc6", NULL, &error));
    assert_contains(error.text,
                    "pdc6: no such panel file, and the built-in panels are pdc6x1, dm8ba10");
    for (size_t i = 0; ht162x_panel_at(i); i++)
        assert_contains(error.text, ht162x_panel_at(i)->name);
}

TEST(a_built_in_panel_is_refused_for_its_first_pixel_that_the_chip_lacks)
{
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    static const unsigned pixels[][2] = {{31, 3}, {32, 0}, {0, 4}, {63, 15}};
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        const ht162x_icon icon = {"x", HT162X_PIXEL(pixels[i][0], pixels[i][1])};
        const ht162x_panel panel = {.name = "mine", .icons = &icon, .icon_count = 1};
        char wanted[100];
        snprintf(
            wanted, sizeof wanted,
            "panel mine uses SEG%u COM%u, which the ht1621 lacks: name the chip with --chip NAME",
            pixels[i][0], pixels[i][1]);
        assert_int_equal(panel_fits_chip(&panel, chip, &error), i == 0);
        if (i)
            assert_string_equal(error.text, wanted);
    }
}

static bool loads_as_file(const char *name)
{
    ht162x_panel *panel = panel_load(name, NULL, &error);
    assert_non_null(panel);
    const bool is_file = strcmp(panel->name, "mine") == 0;
    ht162x_panel_free(panel);
    return is_file;
}

TEST_IN_FOLDER(a_file_hides_any_built_in_panel_but_the_first_two_and_a_folder_hides_none)
{
    for (size_t i = 0; i < 3; i++) {
        const char *name = ht162x_panel_at(i)->name;
        write_file(name, "[panel]\nname = mine\n[icons]\nx = SEG0 COM0\n");
        assert_int_equal(loads_as_file(name), i == 2);
        assert_true(freopen(name, "r", stdin) && loads_as_file("-"));
        assert_true(remove(name) == 0 && mkdir(name, 0700) == 0);
        assert_false(loads_as_file(name));
        remove(name);
    }
}

TEST(a_path_through_a_file_gives_the_cause)
{
    assert_null(panel_load("Makefile/x.ini", NULL, &error));
    assert_contains(error.text, "Not a directory");
}

TEST(quotes_keep_comment_marks_and_names_keep_their_spaces)
{
    static const char *const cases[][2] = {
        {"\"LCD #2\"", "LCD #2"},
        {"'a ; b' ; it's mine", "a ; b"},
        {"\"LCD #2\" # the \"new\" one", "LCD #2"},
        {"\"a\" # \"b\"", "a"},
        {"\"a #\"b\"\u00A0;c", "a #\"b"},
        {"\"a #\"\"", "a #\""},
        {"\"a #b\" c", "\"a"},
        {"\"a'", "\"a'"},
        {"\"", "\""},
        {"'a'", "a"},
        {"aha #a", "aha"},
        {"a\u00A0#", "a"},
        {"3\" glass # or 4\"", "3\" glass"},
        {"'tis # it's so", "'tis"},
        {"\u00A0\"a\u00A0b\"\u200B", "a\u00A0b"},
        {"LCD\u00A0#2\u00A0# mine", "LCD\u00A0#2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[200];
        snprintf(text, sizeof text, "[panel]\nname = %s\n[icons]\nx = SEG0 COM0", cases[i][0]);
        ht162x_panel *panel = parse(text);
        assert_non_null(panel);
        assert_string_equal(panel->name, cases[i][1]);
        ht162x_panel_free(panel);
    }
}

TEST(any_space_is_a_space)
{
    ht162x_panel *panel = parse("\u00A0# mine\n[character\u00A01]\u3000\n\u2003\n"
                                "\u00A0a\u202F=\u00A0SEG4\u00A0COM1\u00A0;top\n"
                                "[icons]\n\uFEFFbell\u00A0= SEG0\u2009COM0\u200B");
    assert_non_null(panel);
    assert_int_equal(panel->characters[0].strokes[HT162X_STROKE_A], HT162X_PIXEL(4, 1));
    assert_string_equal(panel->icons[0].name, "bell");
    ht162x_panel_free(panel);
}
