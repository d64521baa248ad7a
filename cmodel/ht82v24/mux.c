/* The multiplexer, which picks the channel to convert (M1 to M8). */
#include "blocks.h"

/* The channel at a place in the order. Reversing undoes itself, so also the place of a channel. */
static unsigned in_order(const struct ht82v24_registers *registers, unsigned index)
{
    return mux_setting(registers, RGB_ORDER) ? index : HT82V24_BLUE - index;
}

static bool enabled(const struct ht82v24_registers *registers, unsigned channel)
{
    static const enum mux_field use[HT82V24_CHANNELS] = {USE_RED, USE_GREEN, USE_BLUE};
    return configured(registers, THREE_CHANNELS) || mux_setting(registers, use[channel]);
}

/* The first enabled channel from that place in the order onwards. */
static unsigned enabled_from(const struct ht82v24_registers *registers, unsigned place,
                             unsigned otherwise)
{
    for (; place < HT82V24_CHANNELS; place++)
        if (enabled(registers, in_order(registers, place)))
            return in_order(registers, place);
    return otherwise;
}

static unsigned first_channel(const struct ht82v24_registers *registers)
{
    return enabled_from(registers, 0, HT82V24_RED);
}

static unsigned channel_after(const struct ht82v24_registers *registers, unsigned channel)
{
    unsigned first = first_channel(registers);
    /* WM has no two-channel mode (M3). */
    if (configured(registers, WM_MODE) && !configured(registers, THREE_CHANNELS))
        return first;
    return enabled_from(registers, in_order(registers, channel) + 1, first);
}

void ht82v24_mux_clock_adi(struct ht82v24_mux *mux, const struct ht82v24_registers *registers,
                           const struct edges *edges)
{
    bool was_pending = mux->restart_pending;
    if (edges->rose & HT82V24_ADCCLK) {
        mux->channel =
            was_pending ? first_channel(registers) : channel_after(registers, mux->channel);
        mux->restart_pending = false;
        mux->idle = false;
    }
    if ((edges->rose & HT82V24_CDSCLK2) && !was_pending)
        mux->restart_pending = true;
}

void ht82v24_mux_rise_wm(struct ht82v24_mux *mux, const struct ht82v24_registers *registers,
                         bool video_sample)
{
    if (video_sample)
        mux->channel = first_channel(registers);
    else if (mux->idle)
        mux->channel = channel_after(registers, mux->channel);
    mux->idle = !video_sample && !mux->idle;
    mux->restart_pending = false;
}
