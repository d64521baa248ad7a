/* A command does nothing but what the behaviour page says, and other traffic does nothing at all.
 *
 * Each trial brings every counter away from zero, disturbs the chip, and then brings each counter
 * out on a pin. The stepper compares the pins with the forecast on every clock of all three. */
#include <stdio.h>

#include "tests/datasheet/stepper.h"

/* Block RAM is built for every chip only at this rate. */
#define CALM_TEST(name) CHIP_TEST_AT(name, 12000000)
#define CODES(...)      {__VA_ARGS__, NO_COMMAND}

struct situation {
    const char *name;
    unsigned periods, time_base; /* at least */
    bool timed_out;
    bool on_a_cycle; /* the source completes one on the very edge of the command */
    int codes[16];   /* sent after those of `hurry` */
};

/* Between them, these make each command a change at one time and a repeat at another. */
/* clang-format off */
static const struct situation
    on_the_rc = {"with everything on", 3, 0x55,
        .codes = CODES(TONE_2K, TONE_ON, TIMER_EN, WDT_EN, IRQ_EN, F1 + 5, RC)},
    timed_out = {"after a time-out", 0, 0x8A, .timed_out = true,
        .codes = CODES(BIAS + 5, TONE_4K, TONE_ON, WDT_EN, TIMER_EN, IRQ_EN)},
    on_a_tick = {"on the edge of a tick", 2, 0xAA, .on_a_cycle = true,
        .codes = CODES(TONE_4K, TONE_ON, WDT_EN, TIMER_EN, IRQ_EN)},
    external = {"on the external clock without SYS EN", 1, 0x33,
        .codes = CODES(RC, SYS_DIS, EXT, BIAS, LCD_ON, TONE_2K, TONE_ON, TIMER_EN, F1 + 2)},
    idle = {"with only the clock on", 1, 0xC3,
        .codes = CODES(LCD_OFF, TIMER_DIS, WDT_DIS, IRQ_DIS, F1)},
    stopped = {"with only the clock off", 3, 0x0F,
        .codes = CODES(TONE_2K, TONE_ON, TIMER_EN, WDT_EN, IRQ_EN, RC, SYS_DIS, LCD_ON)};
/* clang-format on */

static const struct situation *const situations[] = {&on_the_rc, &timed_out, &on_a_tick,
                                                     &external,  &idle,      &stopped};

/* Runs OSCI, and waits until the chip has counted the last cycle. */
static void cycle(struct stepper *stepper, unsigned cycles)
{
    stepper_cycles(stepper, cycles);
    stepper_settle(stepper);
}

static void hurry(struct stepper *stepper)
{
    STEP(stepper, TICK_FROM_OSCI, SYS_EN, F128, TONE_OFF, BIAS_THIRD_4_COM, LCD_ON);
}

/* Whether a clear or a restart of any counter would change it. */
static bool is_telling(const struct forecast *counters)
{
    return (counters->eighths || !sheet_divides_by_8(counters->sheet)) && counters->ticks % 4 &&
           counters->time_base && (counters->periods || counters->settings & FLAG) &&
           (counters->com || !forecast_glass_is_driven(counters));
}

/* It leaves room for a cycle or two of the RC before a command lands. */
static void run_until_telling(struct stepper *stepper)
{
    const struct forecast *counters = &stepper->forecast;
    while (forecast_clock_runs(counters) &&
           !(is_telling(counters) && counters->ticks % 4 == 1 && counters->eighths < 6))
        cycle(stepper, 1);
}

static void enter(struct stepper *stepper, const struct situation *situation)
{
    const struct forecast *counters = &stepper->forecast;
    STEP(stepper, EXT);
    while (sheet_divides_by_8(counters->sheet) && counters->eighths != 2)
        cycle(stepper, 1);
    hurry(stepper);
    STEP(stepper, CLR_TIMER, situation->timed_out ? NORMAL : CLR_WDT);
    while (situation->timed_out && !(counters->settings & FLAG))
        cycle(stepper, 1);
    cycle(stepper, situation->periods * STEPS_A_PERIOD + situation->time_base);
    run_until_telling(stepper);
    stepper_commands(stepper, situation->codes);
    run_until_telling(stepper);
}

static void bring_out_the_counters(struct stepper *stepper)
{
    const struct forecast *counters = &stepper->forecast;
    /* If the clock has been stopped, these cycles must not count. */
    cycle(stepper, 11);

    /* The tone shows the /8 stage, and the low bits of the tick count. */
    STEP(stepper, EXT, SYS_EN, TONE_2K, TONE_ON);
    cycle(stepper, sheet_divides_by_8(counters->sheet) ? 8 * 8 : 8);

    /* The next time-out shows the time base and the /4 stage. After one, only the time base can
     * ever show. The last step is taken at F1, which shows the whole /2^n stage. */
    hurry(stepper);
    bool flag = counters->settings & FLAG;
    STEP(stepper, TIMER_DIS, WDT_DIS, flag ? TIMER_EN : WDT_EN, IRQ_EN);
    unsigned periods = flag ? 1 : PERIODS_A_TIME_OUT - counters->periods;
    cycle(stepper, periods * STEPS_A_PERIOD - 1 - counters->time_base);
    STEP(stepper, F1);
    cycle(stepper, 128 - counters->ticks % 128);
    assert_int_equal(counters->time_base, 0);
}

static void begin(struct stepper *stepper, struct bench *bench)
{
    stepper_attach(stepper, bench);
    stepper_write(stepper, 0, bench->sheet->nibbles);
}

/* No trial resets the chip, so a change to the RAM or to the RC's phase is still there to see. */
static void finish(struct stepper *stepper)
{
    snprintf(stepper->doing, sizeof stepper->doing, "after all the trials");
    STEP(stepper, RC, TONE_4K, TONE_ON);
    stepper_read(stepper, 0, stepper->bench->sheet->nibbles);
    for (unsigned last_tick = stepper->forecast.ticks + 8; stepper->forecast.ticks < last_tick;)
        cycle(stepper, 1);
}

static void try_code(struct stepper *stepper, const struct situation *situation, int code,
                     bool twice)
{
    snprintf(stepper->doing, sizeof stepper->doing, "in the trial of code 0x%02X %s", code,
             situation->name);
    enter(stepper, situation);
    stepper_begin_command(stepper, code);
    assert_true(is_telling(&stepper->forecast));
    stepper_end_command(stepper, situation->on_a_cycle);
    if (twice)
        STEP(stepper, code);
    bring_out_the_counters(stepper);
}

static void try_every_code(struct bench *bench, const struct situation *situation)
{
    struct stepper stepper;
    begin(&stepper, bench);
    for (int code = 0; code < 256; code++)
        try_code(&stepper, situation, code, false);
    finish(&stepper);
}

CALM_TEST(every_code_does_nothing_else_to_a_running_chip)
{
    try_every_code(bench, &on_the_rc);
}

LONG_CHIP_TEST(every_code_does_nothing_else_after_a_time_out)
{
    try_every_code(bench, &timed_out);
}

/* True of one code for each thing that the chip can be told to do. */
static bool is_plain(const struct sheet *sheet, int code)
{
    enum code command = sheet_command(sheet, (uint8_t)code);
    return code == command || (command == F1 && code <= F128) ||
           (command == BIAS && !(code & 2) && code <= BIAS_THIRD_4_COM);
}

CALM_TEST(a_command_and_its_repeat_do_nothing_else_in_any_state)
{
    struct stepper stepper;
    begin(&stepper, bench);
    for (size_t i = 0; i < COUNT_OF(situations); i++)
        for (int code = 0; code < 256; code++)
            if (is_plain(bench->sheet, code))
                try_code(&stepper, situations[i], code, true);
    finish(&stepper);
}

CALM_TEST(other_traffic_disturbs_nothing)
{
    /* Most of these hold the bits of CLR WDT, where a careless decoder might find them. */
    static const char *const frames[] = {
        "[] [1] [10] [100] [100 0000] [100 00001111] [100 00000000] [100 00000010]",
        "[000 000011110] [001 000011110] [010 000011110] [011 000011110] [111 000011110]",
        "[101 000] [101 000011 110] [110 000011110 HHHHHH] [100 HH 0000 HH 1111 HH]",
        "100 000011110 HHHH",
    };
    struct stepper stepper;
    begin(&stepper, bench);
    for (size_t i = 0; i < COUNT_OF(situations); i++)
        for (size_t kind = 0; kind <= COUNT_OF(frames); kind++) {
            bool uses_ram = kind == COUNT_OF(frames);
            snprintf(stepper.doing, sizeof stepper.doing, "in the trial of %s %s",
                     uses_ram ? "a write and a read" : frames[kind], situations[i]->name);
            enter(&stepper, situations[i]);
            assert_true(is_telling(&stepper.forecast));
            stepper.osci_runs = situations[i]->on_a_cycle;
            if (uses_ram) {
                stepper_write(&stepper, 3, 5);
                stepper_read(&stepper, 3, 5);
            } else {
                sender_text(stepper.sender, frames[kind]);
            }
            bring_out_the_counters(&stepper);
        }
    finish(&stepper);
}
