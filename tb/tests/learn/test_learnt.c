/* The panel file and the summary that learn prints. */
#include <string.h>

#include "tests/learn/sketch.h"

static struct learnt *const learnt = &sketch.learnt;

SKETCH_TEST(a_panel_file_marks_each_unsure_part)
{
    learnt->character_count = 2;
    learnt->characters[0] = (ht162x_character){.strokes[HT162X_STROKE_A] = HT162X_PIXEL(4, 0),
                                               .strokes[HT162X_STROKE_B] = HT162X_PIXEL(4, 1),
                                               .strokes[HT162X_STROKE_G2] = HT162X_PIXEL(5, 2),
                                               .strokes[HT162X_STROKE_M] = HT162X_PIXEL(5, 3),
                                               .point = HT162X_PIXEL(0, 0),
                                               .upper_dot = HT162X_PIXEL(0, 1)};
    learnt->unsure[0] =
        unsure_stroke(HT162X_STROKE_A) | unsure_stroke(HT162X_STROKE_G2) | UNSURE_COLON;
    learnt->characters[1] = (ht162x_character){
        .point = HT162X_PRINTED, .colon = HT162X_PIXEL(1, 2), .starts_row = true};
    learnt->unsure[1] = UNSURE_PLACE | UNSURE_POINT;
    learnt->has_letters = true;
    learnt_doubt(learnt, 2, "Of the second.");
    learnt_doubt(learnt, 0, "Of all.");
    assert_string_equal(panel_file(), "; Made by ht162x learn, for --chip ht1621.\n"
                                      "; UNSURE: Of all.\n"
                                      "\n"
                                      "[panel]\n"
                                      "name = learnt\n"
                                      "\n"
                                      "[character 1]\n"
                                      "a = SEG4 COM0  ; unsure\n"
                                      "b = SEG4 COM1\n"
                                      "g2 = SEG5 COM2  ; unsure\n"
                                      "m = SEG5 COM3\n"
                                      "point = SEG0 COM0\n"
                                      "upper_dot = SEG0 COM1  ; unsure\n"
                                      "\n"
                                      "[character 2]  ; unsure of its place\n"
                                      "; UNSURE: Of the second.\n"
                                      "starts_row = yes\n"
                                      "point = always  ; unsure\n"
                                      "colon = SEG1 COM2\n");
}

SKETCH_TEST(a_pixel_that_two_characters_use_is_marked_as_shared)
{
    const ht162x_pixel pixel = HT162X_PIXEL(4, 0);
    learnt->character_count = 2;
    learnt->characters[0] = (ht162x_character){.strokes = {pixel, pixel}};
    learnt->characters[1] = (ht162x_character){.strokes = {pixel}, .point = pixel};
    assert_contains(panel_file(), "a = SEG4 COM0\nb = SEG4 COM0\n");
    assert_contains(panel_file(), "a = SEG4 COM0 shared\npoint = SEG4 COM0 shared\n");
}

SKETCH_TEST(lit_pixels_outside_the_characters_become_icons)
{
    set_icon(HT162X_PIXEL(28, 0), true);
    set_icon(HT162X_PIXEL(31, 3), true);
    count_up("%d", 0, 9);
    learn();
    assert_contains(panel_file(),
                    "[icons]\n"
                    "; These pixels were lit at some time. The names are placeholders.\n"
                    "seg28_com0 = SEG28 COM0\n"
                    "seg31_com3 = SEG31 COM3\n");
    assert_contains(summary(), "1 character, 0 points and 2 icons in 10 different pictures\n");
    assert_contains(summary(), "If the glass has a decimal point, it may be among the icons.\n");
}

#define SIXTY "123456789 123456789 123456789 123456789 123456789 123456789 "

SKETCH_TEST(doubts_are_wrapped_at_80_columns)
{
    learnt->character_count = 1;
    learnt_doubt(learnt, 1, SIXTY "1234567890 next");
    assert_contains(panel_file(), "\n; UNSURE: " SIXTY "1234567890\n;   next\n");
    assert_contains(summary(), "\nUnsure     Character 1: 123456789 123456789 123456789 123456789 "
                               "123456789\n           123456789 1234567890 next\n");
}

SKETCH_TEST(doubts_beyond_the_limit_are_left_out)
{
    for (int i = 0; i <= MAX_DOUBTS; i++)
        learnt_doubt(learnt, 1, "%0*d", DOUBT_SIZE, i);
    assert_int_equal(learnt->doubt_count, MAX_DOUBTS);
}

static void take_glass_as_learnt(size_t characters)
{
    learnt->character_count = characters;
    memcpy(learnt->characters, sketch.glass, characters * sizeof *sketch.glass);
}

SKETCH_TEST(a_summary_has_counts_then_doubts_then_readings_from_start_to_end)
{
    take_glass_as_learnt(2);
    learnt_doubt(learnt, 2, "Of the second.");
    learnt_doubt(learnt, 0, "Of all.");
    count_up("%2d", 0, 20);
    assert_string_equal(summary(),
                        "Found      2 characters, 2 points and 0 icons in 21 different pictures\n"
                        "Note       A digit that never lit cannot be found.\n"
                        "Unsure     Of all.\n"
                        "Unsure     Character 2: Of the second.\n"
                        "Readings   \" 0\" in picture 1\n"
                        "           \" 4\" in picture 5\n"
                        "           \" 8\" in picture 9\n"
                        "           \"12\" in picture 13\n"
                        "           \"16\" in picture 17\n"
                        "           \"20\" in picture 21\n"
                        "Compare these readings with what the device showed.\n");
}

SKETCH_TEST(blank_and_repeated_readings_are_passed_over)
{
    take_glass_as_learnt(2);
    show("  ");
    show("?1");
    show("21");
    set_icon(HT162X_PIXEL(30, 0), true);
    show("21");
    assert_contains(summary(), "Readings   \"?1\" in picture 2\n"
                               "           \"21\" in picture 3\n"
                               "Compare");
}

SKETCH_TEST(a_reading_has_its_line_or_its_time)
{
    take_glass_as_learnt(2);
    show("21");
    sketch.pictures->showings[0].when = 12;
    assert_contains(summary(), "\"21\" on line 12\n");
    sketch.pictures->timed = true;
    sketch.pictures->showings[0].when = 12345600000;
    assert_contains(summary(), "\"21\" at 12.346 s\n");
}
