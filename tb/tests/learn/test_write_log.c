/* Which pictures learn finds in the writes of hosts with different habits. */
#include <stdlib.h>

#include "analyser/learn/write_log.h"
#include "tests/learn/sketch.h"

enum { NIBBLE_NS = 20000, MS = 1000000, WIDTH = 4 };

static struct write_log *writes;
static uint64_t now_ns;

static int start_log(void **state)
{
    sketch_set_up(state);
    sketch.pictures->timed = true;
    writes = write_log_new(sketch.pictures->chip, &sketch.error);
    now_ns = 0;
    return 0;
}

static int free_log(void **state)
{
    free(writes);
    return sketch_tear_down(state);
}

#define LOG_TEST(name) TEST_BETWEEN(name, start_log, free_log)

static void wait_ms(uint64_t ms)
{
    now_ns += ms * MS;
}

/* Writes a nibble for each decimal digit. */
static void continue_frame(unsigned address, const char *nibbles)
{
    for (; *nibbles; nibbles++, now_ns += NIBBLE_NS)
        write_log_event(writes, &(ht162x_event){HT162X_EVENT_WRITE, now_ns, address++,
                                                .value = (unsigned)(*nibbles - '0')});
}

static void write_frame(unsigned address, const char *nibbles)
{
    write_log_event(writes, &(ht162x_event){.kind = HT162X_EVENT_FRAME_START});
    continue_frame(address, nibbles);
}

/* The first addresses of each picture that was found. */
static const char *pictures_found(void)
{
    static char text[256];
    const struct picture_set *set = sketch.pictures;
    write_log_pictures(writes, 4, sketch.pictures);
    assert_in_range(set->showing_count, 0, sizeof text / (WIDTH + 1) - 1);
    char *end = text;
    for (size_t i = 0; i < set->showing_count; i++) {
        const ht162x_pixels *lit = &set->pictures[set->showings[i].picture].lit;
        if (i)
            *end++ = ' ';
        for (unsigned seg = 0; seg < WIDTH; seg++) {
            int nibble = 0;
            for (unsigned com = 0; com < 4; com++)
                nibble |= ht162x_pixel_lit(lit, HT162X_PIXEL(seg, com)) << com;
            *end++ = (char)('0' + nibble);
        }
    }
    *end = '\0';
    return text;
}

/* The host sends five pictures, and only those must be found. */
static void assert_only_whole_pictures_from(void (*host)(const char *picture))
{
    static const char *const pictures[] = {"1234", "5678", "9012", "3456", "7891"};
    for (size_t i = 0; i < COUNT_OF(pictures); i++)
        host(pictures[i]);
    assert_string_equal(pictures_found(), "1234 5678 9012 3456 7891");
}

static void write_upwards_without_a_pause(const char *picture)
{
    for (unsigned address = 0; address < WIDTH; address++)
        write_frame(address, (char[]){picture[address], '\0'});
}

LOG_TEST(a_host_may_write_a_nibble_at_a_time_without_a_pause)
{
    assert_only_whole_pictures_from(write_upwards_without_a_pause);
}

static void write_downwards_without_a_pause(const char *picture)
{
    for (unsigned address = WIDTH; address-- > 0;)
        write_frame(address, (char[]){picture[address], '\0'});
}

LOG_TEST(a_host_may_write_from_the_top_address_down)
{
    assert_only_whole_pictures_from(write_downwards_without_a_pause);
}

static void clear_and_write(const char *picture)
{
    write_frame(0, "0000");
    write_frame(0, picture);
    wait_ms(10);
}

LOG_TEST(a_host_may_clear_the_display_before_each_picture)
{
    assert_only_whole_pictures_from(clear_and_write);
}

static void refresh_often(const char *picture)
{
    for (int i = 0; i < 50; i++)
        write_frame(0, picture);
}

LOG_TEST(a_host_may_write_each_picture_many_times)
{
    assert_only_whole_pictures_from(refresh_often);
}

static void keep_cs_low(const char *picture)
{
    continue_frame(0, picture);
    wait_ms(10);
}

LOG_TEST(a_host_may_keep_cs_low_between_pictures)
{
    assert_only_whole_pictures_from(keep_cs_low);
}

LOG_TEST(a_long_idle_spell_does_not_hide_the_quick_pictures)
{
    write_frame(0, "9999");
    wait_ms(60000);
    for (const char *digit = "12345678"; *digit; digit++) {
        write_frame(0, (char[]){*digit, '\0'});
        wait_ms(5);
    }
    assert_string_equal(pictures_found(), "9999 1999 2999 3999 4999 5999 6999 7999 8999");
}

LOG_TEST(a_picture_that_stands_for_50_ms_is_kept_among_slow_ones)
{
    for (const char *digit = "123456"; *digit; digit++) {
        write_frame(0, (char[]){*digit, '\0'});
        wait_ms(*digit == '3' ? 50 : *digit == '5' ? 5 : 1000);
    }
    assert_string_equal(pictures_found(), "1000 2000 3000 4000 6000");
}

LOG_TEST(a_picture_dates_from_its_first_write)
{
    wait_ms(7);
    write_frame(0, "1234");
    assert_string_equal(pictures_found(), "1234");
    assert_int_equal(sketch.pictures->showings[0].when, 7 * MS);
}

LOG_TEST(reads_and_writes_beyond_the_ram_make_no_picture)
{
    write_log_event(writes, &(ht162x_event){.kind = HT162X_EVENT_READ, .value = 5});
    write_frame(32, "5");
    assert_string_equal(pictures_found(), "");
}

LOG_TEST(only_the_first_4194304_nibbles_are_used)
{
    for (long i = 1; i < 4194304; i++)
        continue_frame(0, "1");
    continue_frame(0, "23");
    assert_string_equal(pictures_found(), "2000");
    assert_true(sketch.pictures->full);
}
