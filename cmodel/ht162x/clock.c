/* The oscillators and the prescaler: from elapsed time to ticks, and back (K1 to K4, P4, P6). */
#include "core.h"

/* The rate at which time alone brings cycles: 0 while stopped, or when they come from the pin. */
static uint64_t source_hz(const struct ht162x_core *core)
{
    if (!clock_runs(&core->settings))
        return 0;
    if (core->settings.source == HT162X_RC)
        return core->time.rc_hz;
    return core->time.osc_assumed ? ht162x_nominal_osc_hz(core->chip, core->settings.source) : 0;
}

static bool counts_pin(const struct ht162x_core *core)
{
    return clock_runs(&core->settings) && core->settings.source != HT162X_RC &&
           !core->time.osc_assumed;
}

enum { PRESCALE = 8 };

static bool prescaled(const struct ht162x_core *core)
{
    return (core->chip->traits & PRESCALER) && core->settings.source != HT162X_CRYSTAL;
}

static uint64_t cycles_to_tick(const struct ht162x_core *core, uint64_t ticks)
{
    return prescaled(core) ? ticks * PRESCALE - core->counters.prescaler : ticks;
}

static void count_cycles(struct ht162x_core *core, uint64_t cycles)
{
    struct ht162x_counters *counters = &core->counters;
    uint64_t ticks = cycles;
    if (prescaled(core)) {
        ticks = multiples_crossed(counters->prescaler, cycles, PRESCALE);
        counters->prescaler = (unsigned)((counters->prescaler + cycles) % PRESCALE);
    }
    if (ticks == 0)
        return;
    ht162x_timer_count(core, ticks);
    ht162x_lcd_count(core, ticks);
    counters->ticks += (unsigned)ticks;
}

/* Every second holds a whole number of cycles, so taking those out keeps the products small. */
static void count_units(struct ht162x_core *core, uint64_t units)
{
    uint64_t second = core->time.units_per_second;
    uint64_t hz = source_hz(core);
    uint64_t from = core->time.into_second;
    uint64_t to = from + units % second;
    core->time.into_second = (uint32_t)(to % second);
    count_cycles(core, units / second * hz + to * hz / second - from * hz / second);
}

static uint64_t uncounted_units(const struct ht162x_time *time)
{
    return time->horizon - time->remaining;
}

uint64_t ht162x_clock_units_to_tick(const struct ht162x_core *core, uint64_t ticks)
{
    uint64_t hz = source_hz(core);
    if (hz == 0 || ticks == NEVER)
        return NEVER;
    uint64_t second = core->time.units_per_second;
    uint64_t from = core->time.into_second;
    uint64_t cycle = from * hz / second + cycles_to_tick(core, ticks);
    return (cycle * second + hz - 1) / hz - from - uncounted_units(&core->time);
}

static uint64_t ticks_to_change(const struct ht162x_core *core)
{
    return smaller(
        smaller(ht162x_timer_ticks_to_flag(core), ht162x_timer_ticks_to_irq_change(core)),
        smaller(ht162x_tone_ticks_to_change(core), ht162x_lcd_ticks_to_change(core)));
}

void ht162x_clock_catch_up(struct ht162x_core *core)
{
    count_units(core, uncounted_units(&core->time));
    core->time.horizon = core->time.remaining = 0;
}

void ht162x_clock_plan(struct ht162x_core *core)
{
    core->time.horizon = core->time.remaining =
        ht162x_clock_units_to_tick(core, ticks_to_change(core));
}

void ht162x_clock_pass_horizon(struct ht162x_core *core, uint64_t units)
{
    /* In two parts, because their sum may overflow. */
    ht162x_clock_catch_up(core);
    count_units(core, units);
    ht162x_clock_plan(core);
}

/* While the pin is the source the horizon is NEVER, so there is nothing to catch up or to plan. */
void ht162x_clock_osc_rose(struct ht162x_core *core)
{
    if (counts_pin(core))
        count_cycles(core, 1);
}

bool ht162x_clock_osc_shows(const struct ht162x_core *core)
{
    return counts_pin(core) && cycles_to_tick(core, 1) == 1 && ticks_to_change(core) == 1;
}
