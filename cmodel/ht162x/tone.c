/* The tone divider (B1, B2, P8). */
#include "core.h"

static bool sounds(const ht162x_settings *settings)
{
    return settings->tone_on && clock_runs(settings);
}

static unsigned half_period(const ht162x_settings *settings)
{
    return settings->tone_2k ? 8 : 4;
}

void ht162x_tone_outputs(const struct ht162x_core *core, ht162x_outputs *outputs)
{
    bool second_half = core->counters.ticks & half_period(&core->settings);
    outputs->bz = sounds(&core->settings) && second_half;
    outputs->bz_n = sounds(&core->settings) && !second_half;
}

uint64_t ht162x_tone_ticks_to_change(const struct ht162x_core *core)
{
    if (!sounds(&core->settings))
        return NEVER;
    return to_next_multiple(core->counters.ticks, half_period(&core->settings));
}
