#include <stdlib.h>

#include "analyser/learn/write_log.h"
#include "tests/learn/sketch.h"

static struct write_log *writes;
static uint64_t now_us;

static void start(void)
{
    sketch_start(4);
    sketch.pictures->timed = true;
    writes = write_log_new(sketch.pictures->chip, &sketch.error);
    now_us = 0;
}

static void send_event(ht162x_event_kind kind, unsigned address, unsigned value)
{
    write_log_event(writes, &(ht162x_event){kind, 1000 * now_us + 999, address, .value = value});
}

/* Each word is a pause in microseconds, or [address:nibbles for a frame. Without the bracket, CS
 * has stayed low. The nibbles take no time. */
static void play(const char *words)
{
    while (*words) {
        char *end;
        if (*words == '[')
            send_event(HT162X_EVENT_FRAME_START, 0, 0);
        unsigned number = (unsigned)strtoul(words + (*words == '['), &end, 10);
        if (*end == ':')
            for (end++; *end > ' '; end++)
                send_event(HT162X_EVENT_WRITE, number++,
                           (unsigned)strtoul((char[]){*end, '\0'}, NULL, 16));
        else
            now_us += number;
        words = end + strspn(end, " ");
    }
}

/* The first addresses of each picture, up to the last that is known. */
static const char *finish(void)
{
    static char text[2048];
    text[0] = '\0';
    const struct picture_set *set = sketch.pictures;
    write_log_pictures(writes, 4, sketch.pictures);
    free(writes);
    for (size_t i = 0; i < set->showing_count; i++) {
        const struct seen_picture *picture = &set->pictures[set->showings[i].picture];
        APPEND(text, "%s", i ? " " : "");
        for (unsigned seg = 0; picture->known.com[0] >> seg; seg++) {
            unsigned nibble = 0;
            for (unsigned com = 0; com < 4; com++)
                nibble |= (unsigned)(picture->lit.com[com] >> seg & 1) << com;
            APPEND(text, picture->known.com[0] >> seg & 1 ? "%X" : "?", nibble);
        }
    }
    return text;
}

static void assert_pictures(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        start();
        play(cases[i][0]);
        const char *found = finish();
        if (strcmp(found, cases[i][1]) != 0)
            fail_msg("%s gives %s, not %s", cases[i][0], found, cases[i][1]);
    }
}

SKETCH_TEST(a_picture_dates_from_its_first_write_if_the_capture_has_times)
{
    for (int timed = 0; timed <= 1; timed++) {
        start();
        sketch.pictures->timed = timed;
        play("7 [1:F 10 2:8 90000 [1:F8 90000 [1:1");
        send_event(HT162X_EVENT_READ, 0, 5);
        send_event(HT162X_EVENT_WRITE, 32, 5);
        assert_string_equal(finish(), "?F8 ?18");
        assert_int_equal(sketch.pictures->showings[0].when, timed ? 7000 : 0);
        assert_int_equal(sketch.pictures->showings[1].when, timed ? 180017000 : 0);
        assert_false(sketch.pictures->full);
    }
    start();
    assert_string_equal(finish(), "");
}

SKETCH_TEST(frames_that_go_the_usual_way_without_a_pause_make_one_picture)
{
    static const char *const cases[][2] = {
        {"[0:1 60000 [1:1 60000 [0:2 60000 [1:2", "11 22"},
        {"[0:1 60000 [0:2 60000 [0:3", "1 2 3"},
        {"[0:11 60000 [1:22 60000 [2:33", "11 122 1233"},
        {"[2:1 60000 [1:1 60000 [0:1", "111"},
        {"[4:11 60000 [2:11 60000 [0:11 60000 [0:22 60000 [1:33", "111111 221111 233111"},
        {"[3:1 60000 [2:1 60000 [1:1 60000 [0:22", "?111 2211"},
        {"[1:1 60000 [0:1", "?1 11"}, /* one step down is no habit */
        /* A pause is half as long again as the shortest gaps, where 0 counts as 1.2 us, and 60000
           as 65536. */
        {"[0:1 0 [1:1 1 [2:1 2 [3:1 60000 [4:1", "111 1111 11111"},
        {"[0:1 60000 [1:1 98304 [2:1 98305 [3:1", "111 1111"},
    };
    assert_pictures(cases, COUNT_OF(cases));
}

SKETCH_TEST(the_shortest_tenth_of_the_gaps_does_not_set_the_pause)
{
    for (int gaps = 9; gaps <= 10; gaps++) {
        start();
        play("[0:2 10");
        for (int i = 2; i < gaps; i++)
            play("[0:2 60000");
        play("[0:3 60000 [1:3");
        assert_string_equal(finish(), gaps == 9 ? "2 3 33" : "2 33");
    }
}

SKETCH_TEST(a_host_that_keeps_cs_low_starts_a_picture_when_it_goes_back_or_rests)
{
    static const char *const cases[][2] = {
        {"[0:12 100 0:34 100 0:56", "12 34 56"},
        {"[0:1 100 0:2 100 1:3", "23"},
        {"[0:1 100 [0:2 50000 1:2", "1 22"},
        {"[0:1 100 [0:2 50001 1:2", "1 2 22"},
    };
    assert_pictures(cases, COUNT_OF(cases));
}

SKETCH_TEST(a_picture_that_stands_under_a_quarter_of_the_usual_time_and_50_ms_is_dropped)
{
    static const char *const cases[][2] = {
        /* 1000 us is counted as 1024. */
        {"[0:1 1000 [0:2 1000 [0:3 256 [0:4 1000 [0:5 255 [0:6 1000 [0:7", "1 2 3 4 6 7"},
        {"[0:1 900000 [0:2 900000 [0:3 50000 [0:4 900000 [0:5 49999 [0:6", "1 2 3 4 6"},
        /* Writing it again does not end it. */
        {"[0:1 1000 [0:2 1000 [0:3 200 [0:3 200 [0:4 1000 [0:5", "1 2 3 4 5"},
        /* It stands from its own last write to the last write of the next. */
        {"[0:11 1000 [0:22 1000 [0:33 10 [0:4 300 1:4 10 [0:55 1000 [0:66", "11 22 33 55 66"},
        /* The first 0 at an address is a change. */
        {"[0:1 1000 [0:2 1000 [0:3 10 [0:30 1000 [0:4", "1 2 30 40"},
        /* The usual time is that in which half of all the time is spent. */
        {"[0:1 1000 [0:2 1000 [0:3 10 [0:4 10 [0:5 10 [0:6 10 [0:7", "1 2 7"},
    };
    assert_pictures(cases, COUNT_OF(cases));
}

SKETCH_TEST(two_idle_spells_and_one_more_in_64_do_not_count_as_usual)
{
    static const struct {
        int brief, idle;
        bool keeps_brief;
    } cases[] = {{4, 1, true}, {4, 2, false}, {60, 2, false}, {61, 2, true}, {61, 3, false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start();
        for (int n = 0; n < cases[i].brief + cases[i].idle; n++) {
            play(n % 2 ? "[0:1" : "[0:2");
            now_us += n < cases[i].brief ? 100 : 1000000;
        }
        play("[0:3"); /* the last picture stands for good */
        finish();
        assert_int_equal(sketch.pictures->showing_count,
                         cases[i].idle + 1 + (cases[i].keeps_brief ? cases[i].brief : 0));
    }
}

SKETCH_TEST(writes_beyond_the_limit_are_left_out)
{
    start();
    for (long i = 1; i < 4194304; i++)
        send_event(HT162X_EVENT_WRITE, 0, 1);
    assert_false(write_log_is_full(writes));
    play("0:23");
    assert_string_equal(finish(), "2");
    assert_true(sketch.pictures->full);
}
