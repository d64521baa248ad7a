#include "ht162x/random/aim.h"

#include "analyser/base/protocol.h"

enum { FLAG_BIT = 1 << 15, MAX_CLOCKS_AHEAD = 400000, MAX_CYCLES_AHEAD = 10000 };

unsigned target_value(enum target target, const ht162x_outputs *outputs)
{
    switch (target) {
    case TARGET_FLAG:
        return outputs->settings & FLAG_BIT;
    case TARGET_IRQ:
        return outputs->irq_n;
    case TARGET_COM:
        return outputs->com[0];
    default:
        return outputs->bz;
    }
}

static ht162x_outputs outputs_of(const ht162x_model *model)
{
    ht162x_outputs outputs;
    ht162x_model_outputs(model, &outputs);
    return outputs;
}

static unsigned value_in(const ht162x_model *model, enum target target)
{
    ht162x_outputs outputs = outputs_of(model);
    return target_value(target, &outputs);
}

/* These two return 0 for "not soon". */
static uint64_t clocks_until(const struct device_state *now, enum target target)
{
    ht162x_model future = *now->model;
    unsigned value = value_in(&future, target);
    for (uint64_t clocks = 0, quiet;
         (quiet = ht162x_model_quiet_clocks(&future)) < MAX_CLOCKS_AHEAD - clocks;) {
        ht162x_model_advance(&future, quiet + 1);
        clocks += quiet + 1;
        if (value_in(&future, target) != value)
            return clocks;
    }
    return 0;
}

static uint64_t osc_cycles_until(const struct device_state *now, enum target target)
{
    ht162x_model future = *now->model;
    unsigned value = value_in(&future, target);
    for (uint64_t cycles = 1; cycles < MAX_CYCLES_AHEAD; cycles++) {
        ht162x_model_set_pins(&future, now->pins | HT162X_OSC);
        ht162x_model_advance(&future, 1);
        ht162x_model_set_pins(&future, now->pins);
        ht162x_model_advance(&future, LATENCY_CLOCKS);
        if (value_in(&future, target) != value)
            return cycles;
    }
    return 0;
}

static void park_osc(struct episode *episode)
{
    episode_osc(episode, 0);
    episode_wait(episode, 1);
    episode_pins(episode, HT162X_OSC, 0);
    episode_wait(episode, LATENCY_CLOCKS);
}

/* Leaves OSCI low, one rising edge short of the target. */
static void bring_osc_to_the_brink(struct episode *episode, enum target target)
{
    enum { CYCLES_BY_HAND = 4 };
    const struct device_state *now = &episode->now;
    park_osc(episode);
    uint64_t cycles = osc_cycles_until(now, target);
    if (cycles > CYCLES_BY_HAND) {
        episode_osc(episode, now->clk_hz / 2);
        episode_wait(episode, 2 * (cycles - CYCLES_BY_HAND));
        park_osc(episode);
        cycles = osc_cycles_until(now, target);
    }
    for (; cycles > 1 && !episode_over(episode); cycles--) {
        episode_pins(episode, 0, HT162X_OSC);
        park_osc(episode);
    }
}

void raise_wr_at(struct episode *episode, enum target target, int lateness)
{
    const struct device_state *now = &episode->now;
    episode_wait(episode, LATENCY_CLOCKS);
    if (ht162x_settings_unpack(now->model->chip, outputs_of(now->model).settings).source ==
        HT162X_RC) {
        int64_t clocks = (int64_t)clocks_until(now, target) - LATENCY_CLOCKS + lateness;
        episode_wait(episode, clocks > 0 ? (uint64_t)clocks : 0);
        episode_pins(episode, 0, HT162X_WR);
        return;
    }
    bring_osc_to_the_brink(episode, target);
    episode_pins(episode, 0, (lateness <= 0 ? HT162X_WR : 0) | (lateness >= 0 ? HT162X_OSC : 0));
    episode_wait(episode, 1);
    episode_pins(episode, 0, HT162X_WR | HT162X_OSC);
}
