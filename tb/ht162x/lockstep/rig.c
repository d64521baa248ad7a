#include "ht162x/lockstep/rig.h"

#include <math.h>

#include "ht162x/script/sender.h"

bool rig_open(struct rig *rig, const ht162x_sim_config *config, struct rtl_parameters parameters,
              struct error *error)
{
    *rig = (struct rig){.pins = HT162X_IDLE, .clock_limit = UINT64_MAX};
    ht162x_sim_config sim_config = *config;
    sim_config.block_ram = parameters.block_ram;
    if (!ht162x_sim_init(&rig->sim, &sim_config))
        return FAIL(error, "the model has no limits for %u V", config->vdd);
    if (!lockstep_open(&rig->lockstep, config->chip, parameters, error))
        return false;
    rig->lockstep.supply_osc = !config->osc_from_pin;
    return true;
}

void rig_close(struct rig *rig)
{
    lockstep_close(&rig->lockstep);
}

static void run_to_clock(struct rig *rig, uint64_t clock)
{
    rig->out_of_time |= clock > rig->clock_limit;
    if (clock > rig->lockstep.clock && !rig->out_of_time)
        lockstep_run(&rig->lockstep, clock - rig->lockstep.clock);
}

static void take_in_one_clock(void *context, struct step step)
{
    struct lockstep *lockstep = context;
    lockstep_set_pins(lockstep, pins_after(lockstep->pins, step) & ~(unsigned)HT162X_CS);
    lockstep_run(lockstep, 1);
}

void rig_send_assumed_init(struct rig *rig)
{
    struct lockstep *lockstep = &rig->lockstep;
    struct sender sender = {lockstep->chip, take_in_one_clock, lockstep};
    sender_head(sender, ID_COMMAND, 0);
    sender_command(sender, CODE_SYS_EN);
    if (!lockstep->chip->fixed_bias)
        sender_command(sender, CODE_BIAS_THIRD_4_COM);
    sender_command(sender, CODE_LCD_ON);
    lockstep_set_pins(lockstep, rig->pins);
    rig->bus_free_at = lockstep->clock + 1;
}

static void take_turn(struct rig *rig, uint64_t *free_at)
{
    run_to_clock(rig, *free_at);
    *free_at = rig->lockstep.clock + 1;
    uint64_t wait = rig->lockstep.clock - lockstep_clock_at(&rig->lockstep, rig->time_ns);
    if (wait > rig->longest_wait)
        rig->longest_wait = wait;
}

void rig_set_pins(struct rig *rig, unsigned pins)
{
    unsigned changed = pins ^ rig->pins;
    if (changed & ~(unsigned)HT162X_OSC)
        take_turn(rig, &rig->bus_free_at);
    if (changed & HT162X_OSC)
        take_turn(rig, &rig->osc_free_at);
    if (changed & pins & HT162X_OSC && rig->time_ns)
        rate_meter_add(&rig->osc_meter, rig->time_ns);
    rig->pins = pins;
    lockstep_set_pins(&rig->lockstep, pins);
    ht162x_sim_drive(&rig->sim, rig->time_ns, pins);
}

static void move_to(struct rig *rig, uint64_t time_ns)
{
    if (time_ns <= rig->time_ns)
        return;
    rig->time_ns = time_ns;
    run_to_clock(rig, lockstep_clock_at(&rig->lockstep, time_ns));
    ht162x_sim_drive(&rig->sim, time_ns, rig->pins);
}

static uint64_t next_osc_toggle_ns(const struct rig *rig)
{
    if (rig->osc_half_period_ns == 0)
        return UINT64_MAX;
    double offset_ns = ceil((double)(rig->osc_toggles + 1) * rig->osc_half_period_ns);
    return rig->osc_start_ns + (uint64_t)offset_ns;
}

/* An edge of OSCI whose turn comes after `last_clock` is left for the next wait. */
static void wait_within(struct rig *rig, uint64_t time_ns, uint64_t last_clock)
{
    for (uint64_t toggle_ns; (toggle_ns = next_osc_toggle_ns(rig)) <= time_ns &&
                             rig->osc_free_at <= last_clock && !rig->out_of_time;
         rig->osc_toggles++) {
        move_to(rig, toggle_ns);
        rig_set_pins(rig, rig->pins ^ HT162X_OSC);
    }
    move_to(rig, time_ns);
}

void rig_wait_until(struct rig *rig, uint64_t time_ns)
{
    wait_within(rig, time_ns, UINT64_MAX);
}

void rig_wait_clocks(struct rig *rig, uint64_t clocks)
{
    uint64_t last_clock = rig->lockstep.clock + clocks;
    wait_within(rig, lockstep_time_of(&rig->lockstep, last_clock), last_clock);
}

void rig_settle(struct rig *rig)
{
    uint64_t settled_at = rig->bus_free_at + LATENCY_CLOCKS - 1;
    if (rig->lockstep.clock < settled_at)
        rig_wait_clocks(rig, settled_at - rig->lockstep.clock);
}

void rig_generate_osc(struct rig *rig, double hz)
{
    rig->osc_half_period_ns = hz > 0 ? 0.5e9 / hz : 0;
    rig->osc_start_ns = rig->time_ns;
    rig->osc_toggles = 0;
    rig->osc_meter.rises = 0;
}

double rig_osc_hz(const struct rig *rig)
{
    return rig->osc_half_period_ns > 0 ? 0.5e9 / rig->osc_half_period_ns : 0;
}

void rig_continue_osc(struct rig *rig)
{
    double hz = rate_meter_hz(&rig->osc_meter, rig->time_ns);
    if (hz > 0 && rig_osc_hz(rig) == 0)
        rig_generate_osc(rig, fmin(hz, rig->lockstep.clk_hz / 2.0));
}
