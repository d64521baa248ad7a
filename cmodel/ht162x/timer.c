/* The time base, the watchdog and IRQ (T1 to T8, P7). */
#include "core.h"

/* In steps of the time base. */
enum { HALF_PERIOD = 128, PERIOD = 256, TIME_OUT = 4 * PERIOD };

static unsigned ticks_per_step(const struct ht162x_core *core)
{
    return 128U >> core->settings.rate;
}

/* The way to the step that makes the chain a multiple of `steps`. */
static uint64_t ticks_to_multiple(const struct ht162x_core *core, unsigned steps)
{
    uint64_t whole_steps = to_next_multiple(core->counters.chain, steps) - 1;
    return to_next_multiple(core->counters.ticks, ticks_per_step(core)) +
           whole_steps * ticks_per_step(core);
}

void ht162x_timer_count(struct ht162x_core *core, uint64_t ticks)
{
    struct ht162x_counters *counters = &core->counters;
    uint64_t chain =
        counters->chain + multiples_crossed(counters->ticks, ticks, ticks_per_step(core));
    core->settings.wdt_flag |= chain >= TIME_OUT;
    counters->chain = (unsigned)(chain % TIME_OUT);
}

void ht162x_timer_clear(struct ht162x_core *core)
{
    core->counters.chain -= core->counters.chain % PERIOD;
}

void ht162x_timer_clear_watchdog(struct ht162x_core *core)
{
    core->counters.chain = core->chip->traits & IRQ_SELECTOR ? 0 : core->counters.chain % PERIOD;
    core->settings.wdt_flag = false;
}

bool ht162x_timer_irq(const struct ht162x_core *core)
{
    const ht162x_settings *settings = &core->settings;
    return settings->irq_en && ((settings->timer_en && (core->counters.chain & HALF_PERIOD)) ||
                                (settings->wdt_en && settings->wdt_flag));
}

uint64_t ht162x_timer_ticks_to_flag(const struct ht162x_core *core)
{
    return core->settings.wdt_flag ? NEVER : ticks_to_multiple(core, TIME_OUT);
}

uint64_t ht162x_timer_ticks_to_irq_change(const struct ht162x_core *core)
{
    const ht162x_settings *settings = &core->settings;
    if (!settings->irq_en || (settings->wdt_en && settings->wdt_flag))
        return NEVER;
    uint64_t watchdog = settings->wdt_en ? ticks_to_multiple(core, TIME_OUT) : NEVER;
    if (!settings->timer_en)
        return watchdog;
    /* The flag rises just as the timer's signal falls, and then holds IRQ low for good. */
    uint64_t timer = ticks_to_multiple(core, HALF_PERIOD);
    return timer == watchdog ? NEVER : timer;
}
