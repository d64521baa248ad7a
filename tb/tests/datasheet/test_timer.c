/* Rules T1 to T8. */
#include "tests/datasheet/stepper.h"

static const struct {
    int code;
    double hz;
    double time_out;
} rates[] = {
    {0xA0, 1, 4},        {0xA1, 2, 2},        {0xA2, 4, 1},         {0xA3, 8, 1 / 2.0},
    {0xA4, 16, 1 / 4.0}, {0xA5, 32, 1 / 8.0}, {0xA6, 64, 1 / 16.0}, {0xA7, 128, 1 / 32.0},
};

/* The end of a frame comes a little after its last command has acted. */
static const double FRAME_TAIL = 15e-6;
static const double PERIOD = 1 / 128.0;

/* A clear leaves the /2^n stage alone, so the first of the 256 steps may come early. */
static double one_step(double hz)
{
    return 1 / hz / 256;
}

/* Whole seconds are slow to simulate, so these are counted in ticks that come at full speed. */
static double seconds_until_irq_changes(struct stepper *stepper)
{
    bool before = stepper->bench->pins->irq_n;
    unsigned ticks = 0;
    for (; stepper->bench->pins->irq_n == before && ticks < 5 * CRYSTAL_HZ; ticks++)
        stepper_cycles(stepper, 1);
    return (double)ticks / CRYSTAL_HZ;
}

/* A change of OSCI takes three clocks to show, by when the next tick is on its way. */
static const double IN_FLIGHT = 1.0 / CRYSTAL_HZ;

LONG_CHIP_TEST(the_time_base_runs_at_all_eight_rates)
{
    struct stepper stepper;
    stepper_attach(&stepper, bench);
    STEP(&stepper, TICK_FROM_OSCI, SYS_EN, TIMER_EN, IRQ_EN);
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        double half_period = 0.5 / rates[i].hz;
        STEP(&stepper, rates[i].code, CLR_TIMER);
        assert_true(bench->pins->irq_n);
        assert_near(seconds_until_irq_changes(&stepper), half_period,
                    one_step(rates[i].hz) + IN_FLIGHT);
        assert_near(seconds_until_irq_changes(&stepper), half_period, 0);
        assert_near(seconds_until_irq_changes(&stepper), half_period, 0);
    }
}

LONG_CHIP_TEST(the_watchdog_times_out_at_all_eight_rates)
{
    struct stepper stepper;
    stepper_attach(&stepper, bench);
    STEP(&stepper, TICK_FROM_OSCI, SYS_EN, WDT_EN, IRQ_EN);
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        STEP(&stepper, rates[i].code, CLR_TIMER, CLR_WDT);
        assert_true(bench->pins->irq_n);
        assert_near(seconds_until_irq_changes(&stepper), rates[i].time_out,
                    one_step(rates[i].hz) + IN_FLIGHT);
    }
}

CHIP_TEST(the_flag_stays_until_clr_wdt)
{
    SEND(bench, WDT_EN, IRQ_EN, SYS_EN);
    assert_int_equal(watch(bench, irq_pin, 20 * PERIOD).changes, 1);
    SEND(bench, CLR_TIMER, F1, F128);
    assert_false(bench->pins->irq_n);
    SEND(bench, IRQ_DIS);
    assert_true(bench->pins->irq_n);
    SEND(bench, IRQ_EN);
    assert_false(bench->pins->irq_n);
    SEND(bench, WDT_DIS);
    assert_true(bench->pins->irq_n);
    SEND(bench, WDT_EN);
    assert_false(bench->pins->irq_n);
    SEND(bench, CLR_WDT);
    assert_true(bench->pins->irq_n);
}

CHIP_TEST(a_fed_watchdog_stays_quiet)
{
    SEND(bench, WDT_EN, IRQ_EN, SYS_EN);
    for (unsigned meal = 0; meal < 10; meal++) {
        assert_int_equal(watch(bench, irq_pin, 2.9 * PERIOD).changes, 0);
        SEND(bench, CLR_WDT);
    }
}

CHIP_TEST(the_chain_counts_while_nothing_is_enabled)
{
    SEND(bench, SYS_EN);
    assert_int_equal(watch(bench, irq_pin, 4.1 * PERIOD).changes, 0);
    SEND(bench, IRQ_EN);
    assert_true(bench->pins->irq_n);
    SEND(bench, WDT_EN);
    assert_false(bench->pins->irq_n);
}

CHIP_TEST(clearing_leaves_the_rate_divider_alone)
{
    double step = 1 / 16.0 / 256;
    SEND(bench, F1 + 4, TIMER_EN, IRQ_EN, SYS_EN);
    double start = (double)bench->rig.time_ns * 1e-9;
    wait_seconds(bench, 10 * step);
    SEND(bench, CLR_TIMER); /* half a step long */
    double cleared = (double)bench->rig.time_ns * 1e-9 - start;
    assert_near(cleared, 10.5 * step, 0.1 * step);
    assert_near(cleared + watch(bench, irq_pin, 130 * step).seconds[1], 138 * step, 0.2 * step);
}

CHIP_TEST(clr_timer_leaves_the_divide_by_4_alone)
{
    SEND(bench, WDT_EN, IRQ_EN, SYS_EN);
    wait_seconds(bench, 2.75 * PERIOD);
    SEND(bench, CLR_TIMER);
    assert_near(watch(bench, irq_pin, 5 * PERIOD).seconds[1], 2 * PERIOD,
                one_step(128) + FRAME_TAIL);
}

CHIP_TEST(clr_wdt_clears_the_time_base_only_on_selector_chips)
{
    SEND(bench, WDT_EN, IRQ_EN, SYS_EN);
    wait_seconds(bench, 2.75 * PERIOD);
    SEND(bench, CLR_WDT);
    assert_near(watch(bench, irq_pin, 5 * PERIOD).seconds[1],
                (bench->sheet->one_selector ? 4 : 3.25) * PERIOD, 0.03 * PERIOD);
}

enum irq_shows { NOTHING, TIME_BASE, WATCHDOG_FLAG };

/* With the flag set, what reaches IRQ after these two commands. */
static enum irq_shows irq_after(struct bench *bench, enum code first, enum code second)
{
    SEND(bench, TIMER_DIS, WDT_DIS, first, second);
    if (watch(bench, irq_pin, 1.1 * PERIOD).changes)
        return TIME_BASE;
    return bench->pins->irq_n ? NOTHING : WATCHDOG_FLAG;
}

CHIP_TEST(the_enables_select_or_add_up)
{
    bool selector = bench->sheet->one_selector;
    SEND(bench, IRQ_EN, SYS_EN);
    wait_seconds(bench, 5 * PERIOD);
    assert_int_equal(irq_after(bench, TIMER_EN, TIMER_DIS), NOTHING);
    assert_int_equal(irq_after(bench, TIMER_EN, WDT_DIS), selector ? NOTHING : TIME_BASE);
    assert_int_equal(irq_after(bench, TIMER_EN, WDT_EN), WATCHDOG_FLAG);
    assert_int_equal(irq_after(bench, WDT_EN, TIMER_EN), selector ? TIME_BASE : WATCHDOG_FLAG);
    assert_int_equal(irq_after(bench, WDT_EN, TIMER_DIS), WATCHDOG_FLAG);
    assert_int_equal(irq_after(bench, WDT_EN, WDT_DIS), NOTHING);

    SEND(bench, TIMER_EN, WDT_EN, CLR_WDT);
    assert_int_equal(watch(bench, irq_pin, 2 * PERIOD).changes > 0, !selector);
}
