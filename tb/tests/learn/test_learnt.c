/* The panel file and the summary that learn prints. */
#include "analyser/learn/summary.h"
#include "tests/learn/sketch.h"

static struct learnt *const learnt = &sketch.learnt;

static void print_panel(FILE *stream)
{
    learnt_write(stream, learnt, ht162x_chip_find("ht1626"));
}

static void print_summary(FILE *stream)
{
    print_learnt_summary(stream, learnt, sketch.pictures);
}

static const char *printed(void (*print)(FILE *stream))
{
    static char text[4096];
    FILE *stream = fmemopen(text, sizeof text, "w");
    print(stream);
    fclose(stream);
    return text;
}

SKETCH_TEST(a_panel_file_marks_each_unsure_part)
{
    learnt->character_count = 2;
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        learnt->characters[0].strokes[stroke] = HT162X_PIXEL(stroke + 32, 15 - stroke);
    learnt->characters[0].point = HT162X_PIXEL(0, 0);
    learnt->characters[0].upper_dot = HT162X_PIXEL(0, 1);
    learnt->unsure[0] = unsure_stroke(HT162X_STROKE_A) | unsure_stroke(HT162X_STROKE_G) |
                        unsure_stroke(HT162X_STROKE_G2) | unsure_stroke(HT162X_STROKE_M) |
                        UNSURE_COLON;
    learnt->characters[1] = (ht162x_character){
        .point = HT162X_PRINTED, .colon = HT162X_PIXEL(1, 2), .starts_row = true};
    learnt->unsure[1] = UNSURE_PLACE | UNSURE_POINT;
    learnt->has_letters = true;
    learnt_doubt(learnt, 2, "Of the %s.", "second");
    learnt_doubt(learnt, 0, "Of all.");
    assert_string_equal(printed(print_panel),
                        "; Made by ht162x learn, for --chip ht1626.\n; UNSURE: Of all.\n\n"
                        "[panel]\nname = learnt\n\n"
                        "[character 1]\na = SEG32 COM15  ; unsure\nb = SEG33 COM14\n"
                        "c = SEG34 COM13\nd = SEG35 COM12\ne = SEG36 COM11\nf = SEG37 COM10\n"
                        "g = SEG38 COM9  ; unsure\ng2 = SEG39 COM8  ; unsure\nh = SEG40 COM7\n"
                        "i = SEG41 COM6\nj = SEG42 COM5\nk = SEG43 COM4\nl = SEG44 COM3\n"
                        "m = SEG45 COM2  ; unsure\na2 = SEG46 COM1\nd2 = SEG47 COM0\n"
                        "point = SEG0 COM0\nupper_dot = SEG0 COM1  ; unsure\n\n"
                        "[character 2]  ; unsure of its place\n; UNSURE: Of the second.\n"
                        "starts_row = yes\npoint = always  ; unsure\ncolon = SEG1 COM2\n");
    assert_false(learnt_panel(learnt).prefer_digits);
}

SKETCH_TEST(lit_pixels_outside_the_characters_become_icons)
{
    learnt->character_count = 1;
    learnt->characters[0].colon = HT162X_PIXEL(1, 0);
    learnt->unsure[0] = UNSURE_COLON;
    const ht162x_pixels lit = {{[0] = 3, [15] = 1ULL << 63}};
    learnt_add_icons(learnt, &lit);
    learnt_add_icons(learnt, &lit);
    assert_string_equal(printed(print_panel),
                        "; Made by ht162x learn, for --chip ht1626.\n\n"
                        "[panel]\nname = learnt\nprefer_digits = yes\n\n"
                        "[character 1]\ncolon = SEG1 COM0  ; unsure\n\n"
                        "[icons]\n; These pixels were lit at some time. The names are "
                        "placeholders.\nseg0_com0 = SEG0 COM0\nseg63_com15 = SEG63 COM15\n");
    assert_true(learnt_panel(learnt).prefer_digits);
}

#define SIXTY "123456789 123456789 123456789 123456789 123456789 123456789 "

SKETCH_TEST(doubts_are_wrapped_at_80_columns)
{
    learnt_doubt(learnt, 0, SIXTY "1234567890");
    learnt_doubt(learnt, 0, SIXTY "1234567 90  next");
    learnt_doubt(learnt, 0, SIXTY "1234567 901");
    assert_contains(printed(print_panel), "\n; UNSURE: " SIXTY "1234567890\n"
                                          "; UNSURE: " SIXTY "1234567 90\n;   next\n"
                                          "; UNSURE: " SIXTY "1234567\n;   901\n\n");
}

SKETCH_TEST(doubts_beyond_the_limit_are_left_out)
{
    for (int i = 0; i <= MAX_DOUBTS; i++)
        learnt_doubt(learnt, 1, "%0*d", DOUBT_SIZE, i);
    assert_int_equal(learnt->doubt_count, MAX_DOUBTS);
}

static void add_digits(size_t count)
{
    learnt->character_count = count;
    for (size_t i = 0; i < count; i++)
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            learnt->characters[i].strokes[stroke] = sketch_pixel(sketch.wiring[i][stroke]);
}

#define COMPARE "Compare these readings with what the device showed.\n"

SKETCH_TEST(a_summary_has_counts_then_doubts_in_order_then_six_readings_spread_out)
{
    add_digits(2);
    learnt->characters[0].point = sketch_pixel(7);
    learnt->icon_count = 3;
    learnt->may_lack_point = true;
    learnt_doubt(learnt, 2, SIXTY "end.");
    learnt_doubt(learnt, 0, "Of all.");
    learnt_doubt(learnt, 1, "Of the first.");
    for (int n = 0; n <= 20; n++)
        show("%d.%d", n / 10, n % 10);
    assert_string_equal(
        printed(print_summary),
        "Found      2 characters, 1 point and 3 icons in 21 different pictures\n"
        "Unsure     Of all.\n"
        "Unsure     Character 1: Of the first.\n"
        "Unsure     Character 2: 123456789 123456789 123456789 123456789 123456789\n"
        "           123456789 end.\n"
        "Readings   \"0.0\" in picture 1\n           \"0.4\" in picture 5\n"
        "           \"0.8\" in picture 9\n           \"1.2\" in picture 13\n"
        "           \"1.6\" in picture 17\n           \"2.0\" in picture 21\n" COMPARE);
}

SKETCH_TEST(readings_that_are_blank_or_repeat_are_passed_over)
{
    add_digits(2);
    show("  ,x1,21,21+99, 1");
    sketch.pictures->showings[2].when = 12;
    assert_contains(printed(print_summary),
                    "pictures\nReadings   \"?1\" in picture 2\n           \"21\" on line 12\n"
                    "           \" 1\" in picture 5\n" COMPARE);
    sketch.pictures->timed = true;
    sketch.pictures->showings[2].when = 12345600000;
    assert_contains(printed(print_summary), "\"?1\" at 0.000 s\n           \"21\" at 12.346 s\n");
}

SKETCH_TEST(notes_tell_of_a_cut_input_and_of_a_point_that_may_be_an_icon)
{
    add_digits(1);
    show("1");
    learnt->icon_count = 1;
    assert_null(strstr(printed(print_summary), "Note"));
    learnt->may_lack_point = sketch.pictures->full = true;
    assert_string_equal(
        printed(print_summary),
        "Found      1 character, 0 points and 1 icon in 1 different picture\n"
        "Note       The input is longer than learn can hold, so its end was left out.\n"
        "Note       If the glass has a decimal point, it may be among the icons.\n"
        "Readings   \"1\" in picture 1\n" COMPARE);
    learnt->icon_count = 0;
    assert_null(strstr(printed(print_summary), "decimal point"));
}
