#include "ht82v24/setup.h"

#include "ht82v24/serial.h"

const struct afe_format_facts afe_formats[AFE_FORMATS] = {
    [AFE_ADI_8X2] = {"adi-8x2", .conversion_time = 2, .parts = 2, .part_bits = 8, .part_time = 1},
    [AFE_ADI_8X1] = {"adi-8x1", .d0 = true, .conversion_time = 2, .parts = 1, .part_bits = 8,
                     .part_time = 2},
    [AFE_WM_8X2] = {"wm-8x2", .wm = true, .d0 = true, .conversion_time = 4, .parts = 2,
                    .part_bits = 8, .part_time = 2},
    [AFE_WM_4X4] = {"wm-4x4", .wm = true, .conversion_time = 4, .parts = 4, .part_bits = 4,
                    .part_time = 1},
};

bool afe_format_allows(enum afe_format format, unsigned channel_count)
{
    return channel_count == 1 || (channel_count == 2 && !afe_formats[format].wm) ||
           (channel_count == 3 && format != AFE_WM_4X4);
}

unsigned afe_channel_order(const struct afe_setup *setup, unsigned order[HT82V24_CHANNELS])
{
    unsigned count = 0;
    for (unsigned place = 0; place < HT82V24_CHANNELS; place++) {
        unsigned channel = setup->bgr ? HT82V24_BLUE - place : place;
        if (setup->channels >> channel & 1)
            order[count++] = channel;
    }
    return count;
}

static unsigned bit(bool set, unsigned place)
{
    return (unsigned)set << place;
}

static unsigned configuration(const struct afe_setup *setup)
{
    const struct afe_format_facts *format = &afe_formats[setup->format];
    const bool clamp_4v = true;
    return (format->wm ? bit(true, 8) | setup->cdsref << 6 : 0) |
           bit(setup->channels == AFE_USE_ALL, 5) | bit(!setup->sha, 4) | bit(clamp_4v, 3) |
           bit(setup->range_3v, 1) | bit(format->d0, 0);
}

static unsigned mux(const struct afe_setup *setup)
{
    /* Three channels are asked for in the configuration, and these bits stay at their default. */
    unsigned channels = setup->channels == AFE_USE_ALL ? AFE_USE_RED : setup->channels;
    unsigned wm_bits = bit(setup->del, 8) | bit(setup->posneg, 3) | setup->vdel;
    return bit(!setup->bgr, 7) | bit(channels & AFE_USE_RED, 6) | bit(channels & AFE_USE_GREEN, 5) |
           bit(channels & AFE_USE_BLUE, 4) | (afe_formats[setup->format].wm ? wm_bits : 0);
}

void afe_configure(struct afe_lockstep *afe, const struct afe_setup *setup)
{
    afe_write(afe, AFE_CONFIGURATION, configuration(setup));
    afe_write(afe, AFE_MUX, mux(setup));
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++)
        afe_write(afe, AFE_GAIN + channel, setup->gain[channel]);
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++)
        afe_write(afe, AFE_OFFSET + channel, setup->offset[channel]);
}
