#include <stdio.h>
#include <string.h>

#include "analyser/learn/labels/file.h"
#include "tests/learn/sketch.h"

#define SECOND UINT64_C(1000000000)

static struct label_set *const set = &sketch.labels;

static bool read_text(const char *text)
{
    return read_label_file(text, strlen(text));
}

SKETCH_TEST(a_label_is_read_however_it_was_saved)
{
    static const char *const cases[][2] = {
        {"1.5s = 12.5", "12.5"},
        {"# a comment\n\n  1500 ms=12.5 # another\n", "12.5"},
        {"   1.500000 = display \"  12.5\" [bell]\n", "  12.5"},
        {"\xEF\xBB\xBF"
         "1.5 = \"Lo \"\r\n",
         "Lo "},
        {"1.5 =", ""},
        {"0:01.5 = 12:30", "12:30"},
        {"0:00:01,5;7", "7"},
        {"00:01.5 12:30", "12:30"},
        {"time (ms),reading\n1500,7", "7"},
        {"t/min;text\n0,025;7", "7"},
        {"time [ms] = text\n1.5s = 7", "7"},
        {"time (min:sec),text\n1.5,7", "7"},
        {"Readings every hour\n1.5 7", "7"},
        {"time,delay (ms)\n1.5,7", "7"},
        {"1.5 12:30 -4", "12:30 -4"},
        {"1.5 Err", "Err"},
        {"1.5 s 12.5", "12.5"},
        {"time,text\n1.5,12.5,,\n,,\n", "12.5"},
        {"time,text,note\n1.5,\"12,5\",warm", "12,5"},
        {"1.5, 12.5", "12.5"},
        {"1.5,12 34", "12 34"},
        {"1.5,\" 12\"", " 12"},
        {"sep=;\nZeit;Text\n1,5;12,5\n", "12,5"},
        {"1.5\tErr", "Err"},
        {"1.5 = \"", "\""},
        {"1.5 = \"\"", ""},
        {"1.5 = \"12", "\"12"},
        {"1.5 = 12\"", "12\""},
        {"1.5 = \"1\"2\"", "1\"2"},
        {"1.5 = displayed", "displayed"},
        {"1.5 = 7;\t, ", "7"},
        {"\u00A01.5\u00A0s=\u00A0display \"7\"", "7"},
        {"\"1,5\";7", "7"},
        {"1.5;1,5", "1,5"},
        {"1.5\t1 2", "1 2"},
        {"\"Time\";\"Text\";Note;;\n\"\";\t\n1.5;7;\"a;b\"", "7"},
        {"\"text and time\"\n1.5 7", "7"},
        {"Readings, by time\n1.5 7", "7"},
        {"daytime\ttext\tnote\n1.5\t7\t8", "7"},
        {"1.50000000000000000000000000000000000000 7", "7"},
        {"\"1.5s = \"\" 12\"\"\",,", " 12"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (!read_text(cases[i][0]))
            fail_msg("%s: %s", cases[i][0], sketch.error.text);
        assert_int_equal(set->count, 1);
        assert_int_equal(set->labels[0].time_ns, 1500000000);
        assert_string_equal(set->labels[0].text, cases[i][1]);
    }
}

SKETCH_TEST(a_time_with_colons_counts_as_on_a_video_unless_the_heading_says_hours)
{
    assert_true(read_text("1:02:03.5 = a\n75:00 = b"));
    assert_int_equal(set->labels[0].time_ns, 3723500000000);
    assert_int_equal(set->labels[1].time_ns, 4500 * SECOND);
    assert_true(read_text("time (hh:mm),text\n1:02,a"));
    assert_int_equal(set->labels[0].time_ns, 3720 * SECOND);
}

SKETCH_TEST(a_bad_line_is_named)
{
    char too_long[MAX_LABEL_BYTES + 8];
    snprintf(too_long, sizeof too_long, "1 = %0*d", MAX_LABEL_BYTES + 1, 0);
    const char *const cases[][2] = {
        {"1 = 2\nsoon = 3", "labels:2: expected a time and a text, as in 1.5s = 12.5, but 'soon'"},
        {"0:75 = 2", "'0:75' is not a time"},
        {"-1 = 2", "'-1' is not a time"},
        {"12.5", "labels:1: expected a time and a text"},
        {"1,5,12,5", "labels:1: expected a time and a text"},
        {"text,time\n5,1", "labels:1: expected the time in the first column"},
        {"Text;TIME\n5;1", "labels:1: expected the time in the first column, and then the text"},
        {"time,text,,\n1,5,2", "labels:2: expected a time and a text"},
        {"time;text,note\n1;5;2", "labels:2: expected a time and a text"},
        {"1 = 2\nnote", "labels:2: expected a time and a text"},
        {"t0\n1 = 2", "labels:1: expected a time and a text"},
        {"t9\n1 = 2", "labels:1: expected a time and a text"},
        {"---\n1 = 2", "labels:1: expected a time and a text"},
        {"= 2", "but '' is not a time"},
        {"1.500000000000000000000000000000000000007 2", "labels:1: expected a time and a text"},
        {"1.500000000000000000000000000000000000007 = 2",
         "but '1.50000000000000000000000000000000000000' is not a time"},
        {"# nothing", "labels: there are no labels; expected a time and a text, as in 1.5s = 12.5"},
        {too_long, "labels:1: the text passes the limit of 255 bytes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(read_text(cases[i][0]));
        assert_contains(sketch.error.text, cases[i][1]);
    }
}

SKETCH_TEST(a_damaged_line_refuses_the_whole_file)
{
    static const char text[] = "1 = 2\n2 = 3\n3 = 4\n4 = \0005\n";
    assert_false(read_label_file(text, sizeof text - 1));
}

SKETCH_TEST(a_file_holds_65536_labels_of_up_to_255_harmless_bytes)
{
    static char text[6 * MAX_LABELS + 300];
    int used = snprintf(text, sizeof text, "\n0 = \x1B%0254d\n", 7);
    for (int i = 0; i < MAX_LABELS; i++)
        used += snprintf(text + used, sizeof text - (size_t)used, "1=%d\n", i % 10);
    assert_false(read_text(text));
    assert_string_equal(sketch.error.text,
                        "labels:65538: the file passes the limit of 65536 labels");
    assert_int_equal(set->labels[0].text[0], '?');
    assert_string_equal(set->labels[0].text + 253, "07");
    assert_int_equal(set->labels[MAX_LABELS - 1].line, 65537);
}

/* Picture n appears just after n seconds, for n from 1 to 3, and the capture ends at 4. */
static bool pick_pictures(const char *text)
{
    assert_true(read_text(text));
    for (uint64_t n = sketch.pictures->count + 1; n <= 3; n++)
        picture_set_add(sketch.pictures, &(struct seen_picture){.lit = {{n}}}, n * SECOND + 400);
    return label_file_pick_pictures(set, "labels", sketch.pictures, 4 * SECOND, &sketch.error);
}

/* `decode` prints times to the microsecond, so it gives 2.000000 for the second picture. */
SKETCH_TEST(a_time_picks_the_picture_that_was_showing)
{
    assert_true(pick_pictures("3.5 = c\n1.999 = a\n2.000000 = b"));
    assert_int_equal(set->labels[0].picture.lit.com[0], 3);
    assert_int_equal(set->labels[1].picture.lit.com[0], 1);
    assert_int_equal(set->labels[2].picture.lit.com[0], 2);
}

SKETCH_TEST(the_last_picture_stays_after_the_end_but_reads_as_one_thing)
{
    assert_true(pick_pictures("5 = c\n0:12 = c"));
    assert_int_equal(set->labels[1].picture.lit.com[0], 3);
    assert_false(pick_pictures("5 = c\n6 = d"));
    assert_string_equal(sketch.error.text, "labels:2: 6 s is after the end of the capture, at 4 s");
}

SKETCH_TEST(a_time_that_has_no_picture_is_refused)
{
    assert_false(pick_pictures("2 = a\n0.5 = b"));
    assert_string_equal(sketch.error.text,
                        "labels:2: the capture has shown no picture yet at 500 ms");
    assert_false(pick_pictures("60 = a"));
    assert_string_equal(sketch.error.text,
                        "labels:1: 60 s is after the end of the capture, at 4 s");
    sketch.pictures->full = true;
    assert_false(pick_pictures("3.5 = a"));
    assert_string_equal(sketch.error.text,
                        "labels:1: 3.5 s is beyond the pictures that learn can keep");
}
