#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/labels/file.h"
#include "tests/unit.h"

static struct error error;

static bool read_text(const char *text, struct label_set *set)
{
    struct input *input = input_open_memory("labels", text, strlen(text), &error);
    assert_non_null(input);
    bool read = label_file_read(input, set, &error);
    input_close(input);
    return read;
}

TEST(a_label_is_read_however_it_was_saved)
{
    static const char *const cases[][2] = {
        {"1.5s = 12.5", "12.5"},
        {"# a comment\n\n  1500 ms=12.5 # another\n", "12.5"},
        {"   1.500000 = display \"  12.5\" [bell]\n", "  12.5"},
        {"\xEF\xBB\xBF"
         "1.5 = \"Lo \"\r\n",
         "Lo "},
        {"1.5 =", ""},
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
        struct label_set set = {0};
        if (!read_text(cases[i][0], &set))
            fail_msg("%s: %s", cases[i][0], error.text);
        assert_int_equal(set.count, 1);
        assert_int_equal(set.labels[0].time_ns, 1500000000);
        assert_string_equal(set.labels[0].text, cases[i][1]);
        label_set_free(&set);
    }
}

TEST(a_bad_line_is_named)
{
    char too_long[MAX_LABEL_BYTES + 8];
    snprintf(too_long, sizeof too_long, "1 = %0*d", MAX_LABEL_BYTES + 1, 0);
    const char *const cases[][2] = {
        {"1 = 2\nsoon = 3", "labels:2: expected a time and a text, as in 1.5s = 12.5, but 'soon'"},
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
        struct label_set set = {0};
        assert_false(read_text(cases[i][0], &set));
        assert_contains(error.text, cases[i][1]);
        label_set_free(&set);
    }
}

TEST(a_damaged_line_refuses_the_whole_file)
{
    static const char text[] = "1 = 2\n2 = 3\n3 = 4\n4 = \0005\n";
    struct label_set set = {0};
    struct input *input = input_open_memory("labels", text, sizeof text - 1, &error);
    assert_false(label_file_read(input, &set, &error));
    input_close(input);
    label_set_free(&set);
}

TEST(a_file_holds_65536_labels_of_up_to_255_harmless_bytes)
{
    static char text[6 * MAX_LABELS + 300];
    int used = snprintf(text, sizeof text, "\n0 = \x1B%0254d\n", 7);
    for (int i = 0; i < MAX_LABELS; i++)
        used += snprintf(text + used, sizeof text - (size_t)used, "1=%d\n", i % 10);
    struct label_set set = {0};
    assert_false(read_text(text, &set));
    assert_string_equal(error.text, "labels:65538: the file passes the limit of 65536 labels");
    assert_int_equal(set.labels[0].text[0], '?');
    assert_string_equal(set.labels[0].text + 253, "07");
    assert_int_equal(set.labels[MAX_LABELS - 1].line, 65537);
    label_set_free(&set);
    assert_int_equal(set.count, 0);
}

TEST(a_time_may_be_a_microsecond_early_and_must_be_among_the_pictures_kept)
{
    struct picture_set *pictures = picture_set_new(ht162x_chip_find("ht1621"), true, &error);
    for (uint64_t i = 1; i <= 9; i++)
        picture_set_add(pictures, &(struct seen_picture){.lit = {{i}}}, 10000 * i);
    struct label label = {.line = 7};
    struct label_set set = {&label, .count = 1};
    for (uint64_t i = 2; i <= 9; i++)
        for (uint64_t early = 0; early <= 1; early++) {
            label.time_ns = 10000 * i - 1000 - early;
            assert_true(label_file_pick_pictures(&set, "labels", pictures, 88000, &error));
            assert_int_equal(label.picture.lit.com[0], i - early);
        }
    pictures->full = true;
    assert_true(label_file_pick_pictures(&set, "labels", pictures, 88000, &error));
    label.time_ns = 89000;
    assert_false(label_file_pick_pictures(&set, "labels", pictures, 88000, &error));
    assert_string_equal(error.text, "labels:7: 89 us is beyond the pictures that learn can keep");
    assert_false(label_file_pick_pictures(&set, "labels", pictures, 87999, &error));
    assert_contains(error.text, "after the end");
    free(pictures);
}

TEST(a_time_picks_the_picture_that_was_showing)
{
    struct picture_set *pictures = picture_set_new(ht162x_chip_find("ht1621"), true, &error);
    for (uint64_t second = 1; second <= 3; second++)
        picture_set_add(pictures, &(struct seen_picture){.lit = {{second}}, .known = {{3}}},
                        second * 1000000000 + 400);
    struct label_set set = {0};
    assert_true(read_text("3.5 = c\n1.999 = a\n2.000000 = b", &set));
    assert_true(label_file_pick_pictures(&set, "labels", pictures, 4000000000, &error));
    assert_int_equal(set.labels[0].picture.lit.com[0], 3);
    assert_int_equal(set.labels[1].picture.lit.com[0], 1);
    assert_int_equal(set.labels[2].picture.lit.com[0], 2);

    assert_false(label_file_pick_pictures(&set, "labels", pictures, 3200000000, &error));
    assert_string_equal(error.text, "labels:1: 3.5 s is after the end of the capture, at 3.2 s");
    set.labels[1].time_ns = 500000000;
    assert_false(label_file_pick_pictures(&set, "labels", pictures, 4000000000, &error));
    assert_string_equal(error.text, "labels:2: the capture has shown no picture yet at 500 ms");
    label_set_free(&set);
    free(pictures);
}
