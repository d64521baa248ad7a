/* WM mode edge by edge. */
#include "support.h"

/* The WM8190 samples the video on the first rise after a VSMP pulse of one clock has ended. */
enum { CLOCKS = 48, TO_VIDEO = 1, LATENCY = TO_VIDEO + 6, PULSE_CLOCK = 2 };

/* What clock_once gave, clock by clock. */
static unsigned seen[CLOCKS];

/* Returns the first clock that put out anything but 0. VSMP is high at the rise of PULSE_CLOCK. */
static unsigned run_with_one_pulse(void)
{
    unsigned first = CLOCKS;
    for (unsigned clock = 0; clock < CLOCKS; clock++) {
        drive(HT82V24_VSMP, clock == PULSE_CLOCK);
        seen[clock] = clock_once();
        if (seen[clock] && first == CLOCKS)
            first = clock;
    }
    return first;
}

CHIP_TEST(every_format_puts_out_its_parts_highest_first)
{
    static const struct {
        unsigned configuration, mux;
        unsigned clocks[6];
    } table[] = {
        {THREE_CHANNELS | WM_BYTES, RGB, {0x1212, 0x3434, 0x5656, 0x7878, 0x9A9A, 0xBCBC}},
        {THREE_CHANNELS | WM_BYTES, 0, {0x9A9A, 0xBCBC, 0x5656, 0x7878, 0x1212, 0x3434}},
        {THREE_CHANNELS, RGB, {0x1212, 0x3434, 0x5656, 0x7878, 0x9A9A, 0xBCBC}}, /* no nibbles */
        {WM_BYTES, GREEN, {0x5656, 0x7878, 0x5656, 0x7878, 0x5656, 0x7878}},
        {WM_BYTES, RED | BLUE, {0x9A9A, 0xBCBC, 0x9A9A, 0xBCBC, 0x9A9A, 0xBCBC}}, /* no pairs */
        {0, RED, {0x1020, 0x3040, 0x1020, 0x3040, 0x1020, 0x3040}},
        {0, RGB | BLUE, {0x90A0, 0xB0C0, 0x90A0, 0xB0C0, 0x90A0, 0xB0C0}},
    };
    for (size_t row = 0; row < COUNT_OF(table); row++) {
        for (unsigned del = 0; del <= 1; del++) {
            restart_with(WM | table[row].configuration, table[row].mux | POSNEG | del * DEL);
            afe.inputs.vin[HT82V24_RED] = voltage_of(0x1234);
            afe.inputs.vin[HT82V24_GREEN] = voltage_of(0x5678);
            afe.inputs.vin[HT82V24_BLUE] = voltage_of(0x9ABC);
            unsigned first = run_with_one_pulse();
            /* DEL adds two conversions, of two clocks each. */
            assert_int_equal(first, PULSE_CLOCK + LATENCY + 4 * del);
            assert_memory_equal(&seen[first], table[row].clocks, sizeof table[row].clocks);
        }
    }
}

/* The input is `sign` x 256 codes x the number of the clock, so a code's high byte tells when it
 * was sampled. VSMP is high at the two clocks named. Returns the last high byte. */
static unsigned run_on_a_ramp(int32_t sign, unsigned first_pulse, unsigned second_pulse)
{
    unsigned high_byte = 0;
    for (unsigned clock = 0; clock < CLOCKS; clock++) {
        afe.inputs.vin[HT82V24_RED] = sign * voltage_of(clock << 8);
        drive(HT82V24_VSMP, clock == first_pulse || clock == second_pulse);
        unsigned d = clock_once() >> 8;
        high_byte = d ? d : high_byte;
    }
    return high_byte;
}

CHIP_TEST(posneg_and_vdel_place_the_video_sample)
{
    for (unsigned vdel = 0; vdel < 8; vdel++) {
        restart_with(WM | WM_BYTES, RED | POSNEG | vdel);
        assert_int_equal(run_on_a_ramp(1, 5, 5), 5 + TO_VIDEO + vdel);
        restart_with(WM | WM_BYTES, RED | vdel);
        assert_int_equal(run_on_a_ramp(1, 5, 5), 6 + TO_VIDEO + vdel);
    }
}

CHIP_TEST(cdsref_places_the_reference_sample)
{
    for (unsigned vdel = 0; vdel < 8; vdel++) {
        for (unsigned cdsref = 0; cdsref < 4; cdsref++) {
            restart_with(WM | WM_BYTES | CDS | cdsref << CDSREF_SHIFT, RED | POSNEG | vdel);
            unsigned reference_to_video = run_on_a_ramp(-1, 2, 22);
            assert_int_equal(reference_to_video, 20 - 1 - cdsref);
        }
    }
}

CHIP_TEST(a_long_pulse_samples_once)
{
    restart_with(WM | WM_BYTES, RED | POSNEG);
    drive(HT82V24_VSMP, true);
    for (unsigned clock = 0; clock < CLOCKS; clock++) {
        afe.inputs.vin[HT82V24_RED] = voltage_of(clock == TO_VIDEO ? 0x4444 : 0x7777);
        assert_int_equal(clock_once(), clock < LATENCY ? 0 : 0x4444);
        pulse(HT82V24_CDSCLK2); /* which means nothing here */
    }
}
