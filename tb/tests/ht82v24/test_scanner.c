/* The parts of the scanner around the chip: the card, the sensor and the choice of mode. */
#include "support.h"

#include <math.h>
#include <stdlib.h>

#include "ht82v24/card.h"
#include "ht82v24/scan.h"

/* A place is (column + 0.5) / 200 across and (row + 0.5) / 100 down. */
TEST(the_card_has_its_four_bands)
{
    enum { WIDTH = 200, HEIGHT = 100 };
    static struct afe_pixel pixels[HEIGHT][WIDTH];
    afe_draw_card(&(struct afe_picture){WIDTH, HEIGHT, *pixels});

    const double near = 0.5 + 0.5 * cos(700 * (0.105 * 0.105 + 0.195 * 0.195));
    const double far = 0.5 + 0.5 * cos(700 * (0.495 * 0.495 + 0.195 * 0.195));
    const double turn = 2 * M_PI;
    const struct {
        unsigned row, column;
        double seen[HT82V24_CHANNELS];
    } spots[] = {
        {0, 0, {1, 1, 1}},
        {4, 1, {1, 1, 0.3}},
        {4, 15, {0.3, 0.3, 0.3}},
        /* White, yellow, cyan, green, magenta, red, blue and black. */
        {5, 24, {1, 1, 1}},
        {5, 25, {1, 1, 0}},
        {29, 50, {0, 1, 1}},
        {29, 99, {0, 1, 0}},
        {9, 100, {1, 0, 1}},
        {9, 125, {1, 0, 0}},
        {9, 150, {0, 0, 1}},
        {9, 199, {0, 0, 0}},
        {30, 60, {near, near, near}},
        {69, 99, {far, far, far}},
        /* Each colour peaks a third of a turn after the last, and all fade downwards. */
        {30, 100, {0.9875, 0.9875 * (0.5 + cos(turn * (0.005 - 1 / 3.0))), 0}},
        {49, 150, {0, 0.5125 * (0.5 + cos(turn * (0.505 - 1 / 3.0))), 0.5125}},
        {70, 10, {0.0525, 0, 0}},
        {76, 199, {0.9975, 0, 0}},
        {78, 99, {0, 0.4975, 0}},
        {85, 99, {0, 0, 0.4975}},
        {99, 99, {0.4975, 0.4975, 0.4975}},
    };
    for (size_t i = 0; i < COUNT_OF(spots); i++)
        for (size_t channel = 0; channel < HT82V24_CHANNELS; channel++)
            assert_near(pixels[spots[i].row][spots[i].column].code[channel],
                        65535 * pow(spots[i].seen[channel], 2.2), 0.501);
}

TEST(pictures_differ_by_their_largest_difference_either_way)
{
    struct error error;
    struct afe_picture one, other;
    assert_true(afe_picture_create(&one, 3, 2, &error));
    assert_true(afe_picture_create(&other, 3, 2, &error));
    assert_int_equal(afe_picture_difference(&one, &other), 0);
    one.pixels[0].code[HT82V24_RED] = 7;
    assert_int_equal(afe_picture_difference(&one, &other), 7);
    other.pixels[5].code[HT82V24_BLUE] = 9;
    assert_int_equal(afe_picture_difference(&one, &other), 9);
    free(one.pixels);
    free(other.pixels);
}

static double volts_at(enum afe_sensor sensor, uint64_t pixel, unsigned eighth, double dark_volts)
{
    ht82v24_inputs inputs;
    afe_sensor_drive(sensor, pixel, &(struct afe_signal){{0.1, 0.2, 0.25}}, eighth, &inputs);
    assert_near((double)inputs.voffset / HT82V24_VOLT, dark_volts, 1e-6);
    return (double)inputs.vin[HT82V24_BLUE] / HT82V24_VOLT;
}

TEST(a_pixel_has_one_eighth_of_reset_four_of_reference_and_three_of_video)
{
    double lowest = 9, highest = 0;
    for (uint64_t pixel = 0; pixel < 1000; pixel++) {
        double reference = volts_at(AFE_CCD, pixel, 1, 4);
        lowest = fmin(lowest, reference);
        highest = fmax(highest, reference);
        for (unsigned eighth = 0; eighth < 8; eighth++) {
            double video = eighth >= 5 ? 0.25 : 0;
            assert_near(volts_at(AFE_CCD, pixel, eighth, 4), eighth ? reference - video : 4.5,
                        1e-6);
            assert_near(volts_at(AFE_CIS, pixel, eighth, 0.75), 0.75 + video, 1e-6);
        }
    }
    assert_near(lowest, 3.95, 0.001);
    assert_near(highest, 4.05, 0.001);
}

TEST(each_format_has_its_name_modes_and_tolerance)
{
    static const struct {
        const char *name, *allows; /* from no channels to four */
        unsigned tolerance;
    } formats[] = {[AFE_ADI_8X2] = {"adi-8x2", "-yyy-", 1},
                   [AFE_ADI_8X1] = {"adi-8x1", "-yyy-", 256},
                   [AFE_WM_8X2] = {"wm-8x2", "-y-y-", 1},
                   [AFE_WM_4X4] = {"wm-4x4", "-y---", 1}};
    for (enum afe_format format = 0; format < AFE_FORMATS; format++) {
        assert_string_equal(afe_formats[format].name, formats[format].name);
        assert_int_equal(afe_scan_tolerance(format), formats[format].tolerance);
        for (unsigned count = 0; count <= 4; count++)
            assert_int_equal(afe_format_allows(format, count),
                             formats[format].allows[count] == 'y');
    }
}

CHIP_TEST(a_setup_gives_the_datasheets_register_values)
{
    struct afe_setup setup = {.format = AFE_ADI_8X2,
                              .channels = AFE_USE_ALL,
                              .del = true,
                              .posneg = true,
                              .vdel = 5,
                              .cdsref = 2};
    afe_configure(&afe, &setup);
    assert_int_equal(afe_read(&afe, AFE_CONFIGURATION), THREE_CHANNELS | CDS | CLAMP_4V);
    assert_int_equal(afe_read(&afe, AFE_MUX), RGB | RED);
    setup.format = AFE_WM_8X2;
    setup.channels = AFE_USE_BLUE;
    setup.sha = setup.bgr = true;
    afe_configure(&afe, &setup);
    assert_int_equal(afe_read(&afe, AFE_CONFIGURATION),
                     WM | 2 << CDSREF_SHIFT | CLAMP_4V | WM_BYTES);
    assert_int_equal(afe_read(&afe, AFE_MUX), DEL | BLUE | POSNEG | 5);
}
