/* What random traffic reaches, and how well it is aimed, on the model alone. */
#include "ht162x/random/aim.h"
#include "ht162x/random/moves.h"
#include "ht162x/script/sender.h"
#include "tests/unit.h"

enum { CLK_HZ = 1 << 20 };

static struct episode episode;
static ht162x_model model;
static struct device_state device_now;
static uint64_t osc_half_clocks;
static void (*after_statement)(void), (*after_clock)(void);

static struct device_state power_on(void *chip)
{
    assert_true(ht162x_model_init(&model, ht162x_chip_find(chip), CLK_HZ, 0));
    osc_half_clocks = 0;
    return device_now = (struct device_state){&model, CLK_HZ, .pins = HT162X_IDLE};
}

static void wait_one_clock(void)
{
    if (osc_half_clocks && device_now.clock % osc_half_clocks == 0)
        device_now.pins ^= HT162X_OSC;
    ht162x_model_set_pins(&model, device_now.pins);
    ht162x_model_advance(&model, 1);
    device_now.clock++;
    after_clock();
}

static struct device_state play(void *chip, const struct statement *statement)
{
    (void)chip;
    if (statement->kind == STATEMENT_PINS)
        device_now.pins = (device_now.pins & ~statement->pins.low) | statement->pins.high;
    else if (statement->kind == STATEMENT_OSC)
        osc_half_clocks = statement->hz > 0 ? (uint64_t)(CLK_HZ / statement->hz / 2) : 0;
    else if (after_clock)
        for (uint64_t left = statement->duration; left; left--)
            wait_one_clock();
    else
        device_now.clock += statement->duration;
    if (after_statement)
        after_statement();
    return device_now;
}

static void take(void *context, struct step step)
{
    (void)context;
    episode_pins(&episode, step.low, step.high);
    episode_wait(&episode, 1);
}

static enum target target;
static unsigned last_value;
static uint64_t changed_at, wr_acts_at;

static void watch_target(void)
{
    ht162x_outputs outputs;
    ht162x_model_outputs(&model, &outputs);
    const unsigned values[] = {[TARGET_FLAG] =
                                   ht162x_settings_unpack(model.chip, outputs.settings).wdt_flag,
                               [TARGET_IRQ] = outputs.irq_n,
                               [TARGET_COM] = outputs.com[0],
                               [TARGET_TONE] = outputs.bz};
    if (values[target] != last_value && !changed_at)
        changed_at = device_now.clock;
    last_value = values[target];
    if ((device_now.pins & HT162X_WR) && !wr_acts_at)
        wr_acts_at = device_now.clock + LATENCY_CLOCKS - 1;
}

TEST(wr_acts_on_the_clock_of_its_target_or_one_beside_it)
{
    for (unsigned i = 0; i < 2 * 3 * TARGET_COUNT; i++) {
        const unsigned codes[] = {
            i % 2 ? CODE_EXT : CODE_F128, CODE_LCD_ON, CODE_TIMER_EN, CODE_IRQ_EN,
            0x60 /* TONE 2K */,           CODE_SYS_EN};
        int lateness = (int)(i / 2 % 3) - 1;
        target = i / 6;
        after_statement = NULL;
        after_clock = watch_target;
        episode_begin(&episode, (struct device){power_on, play, "ht1622"}, 1000000);
        struct sender sender = {model.chip, take, NULL};
        sender_text(sender, "[100");
        for (size_t code = 0; code < COUNT_OF(codes); code++)
            sender_command(sender, codes[code]);
        sender_text(sender, "]");
        episode_pins(&episode, HT162X_WR, 0);
        episode_wait(&episode, 4);

        changed_at = wr_acts_at = 0;
        raise_wr_at(&episode, target, lateness);
        episode_wait(&episode, 8);
        assert_int_equal((int64_t)(wr_acts_at - changed_at), lateness);
    }
}

static ht162x_sim sim;
static struct {
    unsigned events[HT162X_EVENT_FRAME_END][256]; /* by value, or by address in the RAM */
    unsigned nibbles[16], moves[64], leftovers[9], osc_on, osc_off;
} seen;

static void note_event(void *context, const ht162x_event *event)
{
    (void)context;
    bool in_ram = event->kind == HT162X_EVENT_WRITE || event->kind == HT162X_EVENT_READ;
    if (event->kind == HT162X_EVENT_FRAME_END)
        seen.leftovers[event->value % 9]++;
    else
        seen.events[event->kind][in_ram ? event->address : event->value]++;
    if (event->kind == HT162X_EVENT_WRITE)
        seen.nibbles[event->value]++;
}

static void decode_pins(void)
{
    seen.moves[(ht162x_sim_levels(&sim) ^ device_now.pins) & 63 & ~(unsigned)HT162X_DATA]++;
    ht162x_sim_drive(&sim, 0, device_now.pins);
    seen.osc_on += osc_half_clocks > 0;
    seen.osc_off += seen.osc_on && !osc_half_clocks;
}

static void assert_each_seen(const unsigned *counts, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!counts[i])
            fail_msg("%zu of %zu never came", i, size);
}

TEST(traffic_has_every_id_code_address_nibble_and_cut)
{
    struct random random = {1};
    after_statement = decode_pins;
    after_clock = NULL;
    assert_true(ht162x_sim_init(
        &sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621"), .on_event = note_event}));
    for (int i = 0; i < 300; i++) {
        episode_begin(&episode, (struct device){power_on, play, "ht1621"}, 10000000);
        moves_play(&episode, &random);
    }
    assert_each_seen(seen.events[HT162X_EVENT_FRAME_START], 8);
    assert_each_seen(seen.events[HT162X_EVENT_COMMAND], 256);
    assert_each_seen(seen.events[HT162X_EVENT_WRITE], 64);
    assert_each_seen(seen.events[HT162X_EVENT_READ], 64);
    assert_each_seen(seen.nibbles, 16);
    assert_each_seen(seen.leftovers, 9);
    assert_each_seen(seen.moves, 8); /* CS, WR and RD in every combination */
    assert_true(seen.moves[HT162X_OSC] && seen.moves[HT162X_RESET] && seen.osc_on && seen.osc_off);
}
