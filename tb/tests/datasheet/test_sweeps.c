/* The densest traffic that the ports allow: the bus and OSCI move on most clocks. Each
 * test works through one part of the chip in lock-step, and so reaches in thousands of clocks the
 * combinations that `ht162x random` meets only by luck. The one that catches most comes first. */
#include "analyser/base/random.h"
#include "ht162x/cli/verdict.h"
#include "tests/datasheet/bench.h"

enum { CLK_HZ = 12000000, BUS = HT162X_WR | HT162X_RD | HT162X_DATA };
enum { CLOCKS_AN_LCD_FRAME = 1200 }; /* of 512 ticks, with OSCI as `run_clock` moves it */

#define SWEEP(name) CHIP_TEST_WITH(name, is_ht1621_or_ht1622, CLK_HZ, BOTH_FORMS)

struct sweep {
    struct lockstep *lockstep;
    struct sender sender;
    struct random random;
    uint64_t mute_from; /* the sender's steps are dropped from this clock on */
};

static unsigned below(struct sweep *sweep, unsigned limit)
{
    return random_below(&sweep->random, limit);
}

/* OSCI now and then misses a turn, so that ticks fall on every clock of a frame. */
static void run_clock(struct sweep *sweep, unsigned pins)
{
    struct lockstep *lockstep = sweep->lockstep;
    unsigned osc = (lockstep->pins ^ (below(sweep, 8) ? HT162X_OSC : 0)) & HT162X_OSC;
    lockstep_set_pins(lockstep, (pins & ~(unsigned)HT162X_OSC) | osc);
    lockstep_run(lockstep, 1);
    if (lockstep->mismatches) {
        verdict_print(stderr, lockstep);
        fail();
    }
}

/* At an even pace, a register that flipped on every clock instead of holding would pass. */
static void take(void *context, struct step step)
{
    struct sweep *sweep = context;
    if (sweep->lockstep->clock >= sweep->mute_from)
        return;
    do
        run_clock(sweep, pins_after(sweep->lockstep->pins & ~(unsigned)HT162X_RESET, step));
    while (below(sweep, 8) == 0);
}

static void begin(struct sweep *sweep, struct bench *bench)
{
    struct lockstep *lockstep = &bench->rig.lockstep;
    *sweep = (struct sweep){lockstep, {lockstep->chip, take, sweep}, {1}, UINT64_MAX};
}

static void idle(struct sweep *sweep, unsigned clocks)
{
    while (clocks--)
        run_clock(sweep, sweep->lockstep->pins);
}

static void start_frame(struct sweep *sweep, unsigned id, unsigned address)
{
    sender_select(sweep->sender);
    sender_head(sweep->sender, id, address);
}

static void command(struct sweep *sweep, unsigned code)
{
    sender_bits(sweep->sender, code << 1 | below(sweep, 2), COMMAND_BITS);
}

/* Every chip then ticks at the rate of OSCI, and shows each of its counters on a pin. */
static void switch_everything_on(struct sweep *sweep)
{
    static const unsigned codes[] = {EXT,      XTAL,   SYS_EN,  LCD_ON,  BIAS_THIRD_4_COM,
                                     TIMER_EN, IRQ_EN, TONE_4K, TONE_ON, F128};
    start_frame(sweep, ID_COMMAND, 0);
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        command(sweep, codes[i]);
}

static unsigned any_setting(struct sweep *sweep)
{
    static const struct {
        unsigned first, count, stride;
    } groups[] = {
        {SYS_DIS, 2, 1}, {SYS_EN, 3, 1}, {TIMER_DIS, 4, 1},  {TIMER_DIS, 4, 1}, {TONE_OFF, 2, 1},
        {XTAL, 3, 4},    {BIAS, 16, 1},  {TONE_4K, 2, 0x20}, {IRQ_DIS, 2, 8},   {F1, 8, 1},
    };
    unsigned group = below(sweep, COUNT_OF(groups));
    return groups[group].first + groups[group].stride * below(sweep, groups[group].count);
}

static void read_all(struct sweep *sweep)
{
    start_frame(sweep, ID_READ, 0);
    for (unsigned left = 1U << sweep->lockstep->chip->address_bits; left; left--)
        sender_text(sweep->sender, "HHHH");
}

/* Each nibble is read just before it is written, so a write that strays to any other is seen. */
SWEEP(every_nibble_is_rewritten_read_shown_and_reset)
{
    struct sweep sweep;
    begin(&sweep, bench);
    for (unsigned round = 1; round <= 128; round++) {
        switch_everything_on(&sweep);
        command(&sweep, (round % 4 ? BIAS + 8U : BIAS + 0U) + below(&sweep, 8));
        start_frame(&sweep, ID_WRITE, 0);
        for (unsigned left = 1U << bench->sheet->address_bits; left; left--) {
            sender_text(sweep.sender, "HHHH");
            sender_nibble(sweep.sender, below(&sweep, 16));
        }
        if (round % 8 == 0)
            run_clock(&sweep, HT162X_IDLE | HT162X_RESET);
    }
}

/* Without touching CS, so that the frame starts from whatever the last one left behind. */
static void send_any_frame(struct sweep *sweep)
{
    unsigned id = below(sweep, 8) ? ID_COMMAND + below(sweep, 3) : below(sweep, 8);
    sender_head(sweep->sender, id, below(sweep, 256));
    if (id == ID_COMMAND) {
        command(sweep, any_setting(sweep));
        command(sweep, any_setting(sweep));
    } else {
        for (unsigned clocks = 0; clocks < 40; clocks++)
            take(sweep, (struct step){.low = BUS, .high = below(sweep, 64) & BUS});
    }
}

SWEEP(frames_are_broken_off_on_any_clock_by_cs_or_a_reset)
{
    struct sweep sweep;
    begin(&sweep, bench);
    for (unsigned frame = 1; frame <= 4096; frame++) {
        sweep.mute_from = sweep.lockstep->clock + below(&sweep, 64);
        send_any_frame(&sweep);
        sweep.mute_from = UINT64_MAX;
        run_clock(&sweep, below(&sweep, 32) | (below(&sweep, 2) ? HT162X_CS : HT162X_RESET));
        if (frame % 128 == 0) {
            switch_everything_on(&sweep);
            read_all(&sweep);
            idle(&sweep, CLOCKS_AN_LCD_FRAME);
            sender_deselect(sweep.sender);
        }
        run_clock(&sweep, below(&sweep, 32) & BUS);
    }
}

/* A counter that goes wrong stays wrong until it is cleared, and meanwhile shows on a pin. */
SWEEP(the_counters_run_through_changes_of_rate_and_source)
{
    static const unsigned clears[] = {CLR_TIMER, CLR_WDT};
    struct sweep sweep;
    begin(&sweep, bench);
    for (unsigned round = 0; round < 128; round++) {
        switch_everything_on(&sweep);
        idle(&sweep, below(&sweep, 2 * CLOCKS_AN_LCD_FRAME));
        if (round % 4 == 0)
            command(&sweep, clears[below(&sweep, 2)]);
        command(&sweep, F1 + below(&sweep, 8));
        for (unsigned changes = 0; changes < 4; changes++) {
            idle(&sweep, below(&sweep, 256));
            command(&sweep, any_setting(&sweep));
        }
        if (round % 8 == 7)
            run_clock(&sweep, HT162X_IDLE | HT162X_RESET);
    }
}

SWEEP(every_code_is_sent_in_many_states)
{
    struct sweep sweep;
    begin(&sweep, bench);
    for (unsigned code = 0; code < 256; code++) {
        switch_everything_on(&sweep);
        for (unsigned state = 0; state < 16; state++) {
            command(&sweep, code);
            for (unsigned changes = 0; changes < 3; changes++)
                command(&sweep, any_setting(&sweep));
        }
    }
}

/* Chance alone may leave a setting as it was for all the turns that a code gets above. */
SWEEP(every_code_is_sent_with_each_setting_the_other_way)
{
    static const unsigned states[][5] = {
        {NORMAL, NORMAL, NORMAL, NORMAL, NORMAL},
        {SYS_EN, WDT_EN, TONE_2K, F1, BIAS + 4},
        {LCD_ON, TIMER_EN, TONE_2K, TONE_OFF, EXT},
    };
    struct sweep sweep;
    begin(&sweep, bench);
    for (unsigned code = 0; code < 256; code++) {
        for (size_t state = 0; state < COUNT_OF(states); state++) {
            run_clock(&sweep, HT162X_IDLE | HT162X_RESET);
            start_frame(&sweep, ID_COMMAND, 0);
            for (size_t i = 0; i < COUNT_OF(states[state]); i++)
                command(&sweep, states[state][i]);
            command(&sweep, code);
            idle(&sweep, LATENCY_CLOCKS);
        }
    }
}
