/* The glass is fed levels drawn here from the table of rule L2, not by the RTL or the model. */
#include <math.h>

#include "ht162x/observe/glass.h"
#include "support.h"

enum { CLK_HZ = 1000000, HALF_SLOT = 1000 };

struct drive {
    const char *chip;
    uint8_t bias;
    unsigned commons;
    unsigned first_half_extra; /* clocks taken from each slot's second half */
};

static const ht162x_pixels picture = {{0x80000005, 0x2}};
static struct glass glass;

static ht162x_outputs levels_in(const struct drive *drive, unsigned half_slot)
{
    const ht162x_chip *chip = ht162x_chip_find(drive->chip);
    unsigned selected = half_slot / 2 % drive->commons;
    unsigned bias = drive->bias;
    bool second = half_slot % 2;
    ht162x_outputs levels = {.bias = drive->bias};
    for (unsigned com = 0; com < chip->coms; com++) {
        unsigned level = com == selected ? 0 : bias - 1;
        levels.com[com] = (uint8_t)(second ? bias - level : level);
    }
    for (unsigned seg = 0; seg < chip->segs; seg++) {
        unsigned level = picture.com[selected] >> seg & 1 ? bias : bias - 2;
        levels.seg[seg] = (uint8_t)(second ? bias - level : level);
    }
    return levels;
}

static void start(const struct drive *drive, uint64_t clock, ht162x_outputs levels)
{
    glass_start(&glass, ht162x_chip_find(drive->chip), CLK_HZ, clock, &levels);
}

/* Plays the half slots from `first` up to `end`, and returns the clock at which they finish. */
static uint64_t play(const struct drive *drive, unsigned first, unsigned end)
{
    for (unsigned half = first; half < end; half++) {
        ht162x_outputs levels = levels_in(drive, half);
        uint64_t clock = (uint64_t)half * HALF_SLOT + (half % 2 ? drive->first_half_extra : 0);
        glass_observe(&glass, clock, &levels);
        glass_observe(&glass, clock + 7, &levels);
    }
    return (uint64_t)end * HALF_SLOT;
}

static struct glass_reading measure(const struct drive *drive, unsigned from_half_slot)
{
    start(drive, (uint64_t)from_half_slot * HALF_SLOT + 321, levels_in(drive, from_half_slot));
    unsigned last = from_half_slot + 1 + 2 * drive->commons;
    play(drive, from_half_slot + 1, last);
    assert_false(glass_has_frame(&glass));
    return glass_read(&glass, play(drive, last, last + 3));
}

TEST(every_mode_gives_its_textbook_voltages_from_any_phase)
{
    static const struct {
        struct drive drive;
        float on, off;
    } modes[] = {
        {{"ht1621", 2, 2, 0}, 0.7906F, 0.3536F}, {{"ht1621", 2, 3, 0}, 0.7071F, 0.4082F},
        {{"ht1621", 2, 4, 0}, 0.6614F, 0.4330F}, {{"ht1621", 3, 2, 0}, 0.7454F, 0.3333F},
        {{"ht1621", 3, 3, 0}, 0.6383F, 0.3333F}, {{"ht1621", 3, 4, 0}, 0.5774F, 0.3333F},
        {{"ht1625", 4, 8, 0}, 0.4239F, 0.2932F}, {{"ht1626", 5, 16, 0}, 0.3162F, 0.2449F},
    };
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        const struct drive *drive = &modes[i].drive;
        for (unsigned phase = 0; phase < 2 * drive->commons; phase++) {
            struct glass_reading reading = measure(drive, phase);
            assert_true(reading.driven);
            assert_int_equal(reading.bias, drive->bias);
            assert_int_equal(reading.commons, drive->commons);
            assert_memory_equal(&reading.lit, &picture, sizeof picture);
            assert_float_equal(reading.on_rms, modes[i].on, 1e-4);
            assert_float_equal(reading.off_rms, modes[i].off, 1e-4);
            assert_float_equal((reading.frame_hz * drive->commons), 500, 1e-3);
            assert_true(reading.dc == 0);
        }
    }
}

TEST(uneven_half_slots_are_dc_only_beyond_a_clock)
{
    struct drive drive = {"ht1621", 3, 4, 0};
    start(&drive, 0, levels_in(&drive, 0));
    for (unsigned half = 1; half < 12; half++) {
        ht162x_outputs levels = levels_in(&drive, half);
        glass_observe(&glass, (half * 9ULL + 1) / 2, &levels); /* 5 clocks, 4, 5, 4 ... */
    }
    assert_true(glass_has_frame(&glass));
    assert_true(glass_read(&glass, 60).dc == 0);

    /* Worst is a dark SEG, with +1 level in its own slot and -1 in the other three. */
    drive.first_half_extra = HALF_SLOT / 10;
    assert_float_equal(measure(&drive, 0).dc, (0.1 * 2 / 4 / 3), 1e-6);
}

TEST(a_stopped_clock_leaves_dc)
{
    const struct drive drive = {"ht1621", 3, 4, 0};
    start(&drive, 50, levels_in(&drive, 0));
    struct glass_reading reading = glass_read(&glass, 100000);
    assert_false(reading.driven);
    assert_float_equal(reading.dc, 1, 1e-6);
    assert_memory_equal(&reading.lit, &(ht162x_pixels){{0}}, sizeof reading.lit);
}

TEST(grounded_pins_are_blank_and_free_of_dc)
{
    const struct drive drive = {"ht1621", 3, 4, 0};
    start(&drive, 0, levels_in(&drive, 0));
    glass_observe(&glass, play(&drive, 1, 4), &(ht162x_outputs){.bias = 3});
    struct glass_reading reading = glass_read(&glass, 100000);
    assert_false(reading.driven);
    assert_true(reading.dc == 0);
}

TEST(a_frame_never_spans_a_change_of_mode)
{
    const struct drive after = {"ht1621", 3, 2, 0};
    const struct drive before[] = {{"ht1621", 2, 2, 0}, {"ht1621", 3, 4, 0}};
    for (size_t i = 0; i < 2; i++) {
        start(&before[i], 5ULL * HALF_SLOT, levels_in(&before[i], 5));
        play(&before[i], 6, 8);
        struct glass_reading reading = glass_read(&glass, play(&after, 8, 24));
        assert_int_equal(reading.commons, 2);
        assert_float_equal(reading.on_rms, 0.7454, 1e-4);
    }
}

TEST(a_drive_that_starts_inside_a_slot_is_measured_whole)
{
    const struct drive drive = {"ht1621", 3, 4, 0};
    start(&drive, 0, (ht162x_outputs){.bias = 3});
    ht162x_outputs first = levels_in(&drive, 0);
    glass_observe(&glass, HALF_SLOT - 100, &first);
    struct glass_reading reading = glass_read(&glass, play(&drive, 1, 12));
    assert_float_equal(reading.frame_hz, 125, 1e-3);
    assert_true(reading.dc == 0);
}

/* Plays two frames, with the level of one SEG replaced in each half of COM0's slot. */
static struct glass_reading measure_with_seg(unsigned seg, uint8_t first, uint8_t second)
{
    const struct drive drive = {"ht1626", 5, 16, 0};
    start(&drive, 0, levels_in(&drive, 0));
    for (unsigned half = 1; half < 64; half++) {
        ht162x_outputs levels = levels_in(&drive, half);
        if (half % 32 < 2)
            levels.seg[seg] = half % 2 ? second : first;
        glass_observe(&glass, (uint64_t)half * HALF_SLOT, &levels);
    }
    return glass_read(&glass, 64ULL * HALF_SLOT);
}

TEST(a_pixel_is_lit_above_the_middle_of_on_and_off_and_the_worst_of_each_is_given)
{
    /* The mean square in levels is 40/16 when on and 24/16 when off. The middle is 31.5/16. */
    struct glass_reading reading = measure_with_seg(0, 5, 2);
    assert_int_equal(reading.lit.com[0], picture.com[0]);
    assert_near(reading.on_rms, sqrt(32.0 / 16) / 5, 1e-9);
    assert_near(reading.dc, 1.0 / 16 / 5, 1e-9);

    reading = measure_with_seg(47, 4, 1);
    assert_int_equal(reading.lit.com[0], picture.com[0]);
    assert_near(reading.off_rms, sqrt(31.0 / 16) / 5, 1e-9);
}

TEST(dc_counts_from_more_than_a_clock_in_each_slot)
{
    /* The longest that rounding can make one polarity is 3 + 1 + 1 + 1 levels times a clock. */
    const struct drive drive = {"ht1621", 3, 4, 0};
    for (uint64_t clocks = 6; clocks <= 7; clocks++) {
        start(&drive, 0, levels_in(&drive, 0));
        uint64_t end = play(&drive, 1, 3);
        ht162x_outputs levels = levels_in(&drive, 2);
        levels.seg[9]++;
        glass_observe(&glass, end - clocks, &levels);
        assert_near(glass_read(&glass, play(&drive, 3, 12)).dc,
                    clocks == 7 ? 7.0 / 8 / HALF_SLOT / 3 : 0, 1e-12);
    }
}

TEST(levels_that_stand_still_are_averaged_over_the_whole_time)
{
    const struct drive drive = {"ht1621", 3, 4, 0};
    ht162x_outputs levels = {.bias = 3, .com = {1, 1, 1, 1}};
    start(&drive, 100, levels);
    assert_true(glass_read(&glass, 100).dc == 0);
    assert_near(glass_read(&glass, 101).dc, 1.0 / 3, 1e-9);
    levels.com[3] = 0;
    start(&drive, 100, levels);
    levels.seg[31] = 3;
    glass_observe(&glass, 200, &levels);
    assert_near(glass_read(&glass, 500).dc, 0.75, 1e-9);

    levels.bias = 4;
    glass_observe(&glass, 500, &levels);
    assert_near(glass_read(&glass, 501).dc, 0.75, 1e-9);
    start(&drive, 0, (ht162x_outputs){0});
    assert_true(glass_read(&glass, 500).dc == 0);
}
