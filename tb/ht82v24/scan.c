#include "ht82v24/scan.h"

#include <stdlib.h>

/* The swings and dark signals are those that the datasheet's formulas give for the registers
 * beside them. */
static const struct {
    double swing; /* for white, as a fraction of the converter's range */
    double dark_volts;
    unsigned gain;
    unsigned offset;
} colours[HT82V24_CHANNELS] = {
    [HT82V24_RED] = {0.5387566, 0.060, 34, 0x100 | 51},
    [HT82V24_GREEN] = {0.7440476, 0.100, 18, 0x100 | 85},
    [HT82V24_BLUE] = {0.3591270, -0.040, 48, 34},
};

/* The channels of each pass, by how many are converted at a time. */
static const unsigned passes[HT82V24_CHANNELS][HT82V24_CHANNELS + 1] = {
    {AFE_USE_RED, AFE_USE_GREEN, AFE_USE_BLUE},
    {AFE_USE_RED | AFE_USE_GREEN, AFE_USE_GREEN | AFE_USE_BLUE},
    {AFE_USE_ALL},
};

static void expose(const struct afe_pixel *light, struct afe_signal *signals, size_t count,
                   double range_volts)
{
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < HT82V24_CHANNELS; channel++)
            signals[i].volts[channel] =
                colours[channel].dark_volts +
                colours[channel].swing * range_volts * light[i].code[channel] / 65536;
}

bool afe_scan(struct afe_lockstep *afe, struct afe_setup setup, unsigned channel_count,
              const struct afe_picture *original, struct afe_picture *scanned, struct error *error)
{
    if (!afe_format_allows(setup.format, channel_count))
        return FAIL(error, "the chip has no %u-channel mode in the %s format", channel_count,
                    afe_formats[setup.format].name);
    size_t width = original->width;
    struct afe_signal *signals = calloc(width, sizeof *signals);
    if (!signals)
        return FAIL(error, "out of memory");

    for (size_t channel = 0; channel < HT82V24_CHANNELS; channel++) {
        setup.gain[channel] = colours[channel].gain;
        setup.offset[channel] = colours[channel].offset;
    }
    for (const unsigned *pass = passes[channel_count - 1]; *pass; pass++) {
        setup.channels = *pass;
        afe_configure(afe, &setup);
        for (size_t row = 0; row < original->height; row++) {
            expose(original->pixels + row * width, signals, width, setup.range_3v ? 3 : 2);
            afe_read_line(afe, &setup, signals, scanned->pixels + row * width, width);
        }
    }
    free(signals);
    return true;
}

unsigned afe_scan_tolerance(enum afe_format format)
{
    return 1U << (16 - afe_formats[format].parts * afe_formats[format].part_bits);
}
