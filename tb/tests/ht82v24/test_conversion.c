/* From volts to codes. */
#include "support.h"

#include <math.h>

enum { NEGATIVE = 0x100 };

static struct afe_setup one_channel(unsigned channel)
{
    return (struct afe_setup){.format = AFE_ADI_8X2, .channels = 1U << channel};
}

static unsigned convert(const struct afe_setup *setup, unsigned channel, double volts)
{
    struct afe_signal signal = {{0}};
    struct afe_pixel pixel;
    signal.volts[channel] = volts;
    afe_read_line(&afe, setup, &signal, &pixel, 1);
    return pixel.code[channel];
}

CHIP_TEST(gain_is_as_in_the_datasheets_table)
{
    /* Each figure is held to half of its last digit, or better. */
    static const struct {
        unsigned code;
        double gain, tolerance, decibels;
    } table[] = {
        {0, 1.0, 0.0005, 0.0},
        {1, 1.039, 0.0005, 0.33},
        {62, 5.57, 0.005, 14.9},
        {63, 6, 0.0005, 15.6},
    };
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++) {
        for (size_t row = 0; row < COUNT_OF(table); row++) {
            struct afe_setup setup = one_channel(channel);
            setup.gain[channel] = table[row].code;
            afe_configure(&afe, &setup);
            double gain = convert(&setup, channel, 0.3) * 2.0 / 65536 / 0.3;
            assert_near(gain, table[row].gain, table[row].tolerance);
            assert_near(20 * log10(gain), table[row].decibels, table[row].code < 2 ? 0.006 : 0.05);
        }
    }
}

CHIP_TEST(offset_is_as_in_the_datasheets_table)
{
    static const struct {
        unsigned code;
        double millivolts;
    } table[] = {{0x000, 0}, {0x001, 1.17},  {0x0FF, 300},
                 {0x100, 0}, {0x101, -1.17}, {0x1FF, -300}};
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++) {
        for (size_t row = 0; row < COUNT_OF(table); row++) {
            /* At a gain of 6 a code is 5 uV, which resolves the table's last digit. */
            struct afe_setup setup = one_channel(channel);
            setup.gain[channel] = 63;
            setup.offset[channel] = table[row].code;
            afe_configure(&afe, &setup);
            double input = table[row].code & NEGATIVE ? 320 : 10;
            double output = convert(&setup, channel, input / 1000) * 2000.0 / 65536 / 6;
            assert_near(output - input, table[row].millivolts, 0.01);
        }
    }
}

CHIP_TEST(the_ad9826s_bit_for_4_volts_leaves_the_range_at_2)
{
    struct afe_setup setup = one_channel(HT82V24_RED);
    afe_write(&afe, AFE_CONFIGURATION, 0xD8);
    assert_int_equal(afe_read(&afe, AFE_CONFIGURATION), 0xD8);
    assert_int_equal(convert(&setup, HT82V24_RED, 1.5), 0xC000);
    assert_int_equal(convert(&setup, HT82V24_RED, 2.5), 0xFFFF);
    afe_write(&afe, AFE_CONFIGURATION, 0xDA);
    assert_int_equal(convert(&setup, HT82V24_RED, 1.5), 0x8000);
}

/* Returns the largest error, in codes. */
static double sweep_offsets(unsigned gain_code, double range)
{
    unsigned channel = gain_code % HT82V24_CHANNELS;
    struct afe_setup setup = one_channel(channel);
    setup.gain[channel] = gain_code;
    setup.range_3v = range == 3;
    afe_configure(&afe, &setup);

    double gain = gain_code ? 6 / (1 + 4.85 * (63 - gain_code) / 63) : 1;
    double worst = 0;
    for (unsigned code = 0; code <= AFE_DATA_MASK; code++) {
        double offset = (code & NEGATIVE ? -0.3 : 0.3) * (code & 0xFF) / 255;
        double fraction = 0.01 + 0.98 * fmod((code + 512 * gain_code) * 0.6180339887, 1);
        double volts = (double)afe_voltage(fraction * range / gain - offset) / HT82V24_VOLT;
        afe_write(&afe, AFE_OFFSET + channel, code);
        double ideal = (volts + offset) * gain / range * 65536;
        worst = fmax(worst, fabs(convert(&setup, channel, volts) - ideal));
    }
    return worst;
}

CHIP_TEST(every_gain_with_every_offset_follows_the_formula)
{
    for (unsigned gain_code = 0; gain_code < 64; gain_code++) {
        assert_near(sweep_offsets(gain_code, 2), 0, 0.7);
        assert_near(sweep_offsets(gain_code, 3), 0, 0.7);
    }
}

CHIP_TEST(no_code_is_missing_and_each_starts_half_a_step_early)
{
    static struct afe_signal signals[65536];
    static struct afe_pixel pixels[65536];
    struct afe_setup setup = {.format = AFE_ADI_8X2, .channels = AFE_USE_RED | AFE_USE_BLUE};
    for (unsigned code = 0; code < 65536; code++) {
        signals[code].volts[HT82V24_RED] = (code - 0.5) * 2 / 65536;
        signals[code].volts[HT82V24_BLUE] = (code + 0.5) * 2 / 65536 - 1.0 / HT82V24_VOLT;
    }
    afe_configure(&afe, &setup);
    afe_read_line(&afe, &setup, signals, pixels, 65536);
    for (unsigned code = 0; code < 65536; code++) {
        assert_int_equal(pixels[code].code[HT82V24_RED], code);
        assert_int_equal(pixels[code].code[HT82V24_BLUE], code);
    }
}

CHIP_TEST(both_ranges_clip_at_their_ends)
{
    for (unsigned range = 2; range <= 3; range++) {
        struct afe_setup setup = one_channel(HT82V24_GREEN);
        setup.range_3v = range == 3;
        afe_configure(&afe, &setup);
        assert_int_equal(convert(&setup, HT82V24_GREEN, range / 2.0), 32768);
        assert_int_equal(convert(&setup, HT82V24_GREEN, range * 65534.0 / 65536), 65534);
        for (unsigned beyond = 0; beyond < 15; beyond++) {
            assert_int_equal(convert(&setup, HT82V24_GREEN, range + 0.5 * beyond), 65535);
            assert_int_equal(convert(&setup, HT82V24_GREEN, -0.25 * beyond), 0);
        }
    }
}

static unsigned sample_and_convert(int32_t reference, int32_t video, int32_t offset_pin)
{
    afe.inputs.voffset = offset_pin;
    afe.inputs.vin[HT82V24_RED] = HT82V24_VOLT;
    drive(HT82V24_CDSCLK1, true);
    afe.inputs.vin[HT82V24_RED] = reference;
    drive(HT82V24_CDSCLK1, false);
    afe.inputs.vin[HT82V24_RED] = HT82V24_VOLT;
    drive(HT82V24_CDSCLK2, true);
    afe.inputs.vin[HT82V24_RED] = video;
    drive(HT82V24_CDSCLK2, false);
    afe.inputs.vin[HT82V24_RED] = afe.inputs.voffset = HT82V24_VOLT;
    for (unsigned clock = 0; clock < 3; clock++)
        clock_once();
    return clock_once();
}

CHIP_TEST(cds_takes_video_from_reference_at_the_falling_edges)
{
    restart_with(CDS, RED);
    assert_int_equal(sample_and_convert(voltage_of(0x9234), voltage_of(0x2000), 777), 0x7234);
    assert_int_equal(sample_and_convert(HT82V24_MAX_VOLTAGE, HT82V24_MIN_VOLTAGE, 0), 0xFFFF);
    assert_int_equal(sample_and_convert(HT82V24_MIN_VOLTAGE, HT82V24_MAX_VOLTAGE, 0), 0);
}

CHIP_TEST(sha_takes_the_offset_pin_from_video)
{
    restart_with(0, RED);
    assert_int_equal(sample_and_convert(777, voltage_of(0x9234), voltage_of(0x2000)), 0x7234);
    assert_int_equal(sample_and_convert(0, HT82V24_MAX_VOLTAGE, HT82V24_MIN_VOLTAGE), 0xFFFF);
    assert_int_equal(sample_and_convert(0, HT82V24_MIN_VOLTAGE, HT82V24_MAX_VOLTAGE), 0);
}
