/* The core behind a sampling clock: the timing at the ports (P1 to P12). */
#include "serial.h"

enum { INPUTS = HT162X_IDLE | HT162X_OSC };
/* A pin change acts on this edge, counting the one that samples it (P2). */
enum { LATENCY = 3 };

static void reset(ht162x_model *model)
{
    ht162x_core_reset(&model->core);
    model->samples[0] = model->samples[1] = INPUTS;
    model->just_reset = true;
}

bool ht162x_model_init(ht162x_model *model, const ht162x_chip *chip, uint32_t clk_hz,
                       uint32_t rc_hz)
{
    *model = (ht162x_model){0};
    if (!chip)
        return false;
    if (rc_hz == 0)
        rc_hz = chip->rc_hz ? chip->rc_hz : TICK_HZ;
    if (clk_hz / 4 < rc_hz)
        return false;

    *model = (ht162x_model){
        .chip = chip,
        .pins = HT162X_IDLE,
        .core = {.chip = chip, .time = {.units_per_second = clk_hz, .rc_hz = rc_hz}},
    };
    reset(model);
    return true;
}

bool ht162x_model_init_block_ram(ht162x_model *model, const ht162x_chip *chip, uint32_t clk_hz,
                                 uint32_t rc_hz)
{
    if (!ht162x_model_init(model, chip, clk_hz, rc_hz))
        return false;
    model->core.block_ram = true;
    return true;
}

void ht162x_model_set_pins(ht162x_model *model, unsigned pins)
{
    model->pins = (uint8_t)(pins & (INPUTS | HT162X_RESET));
}

static inline void elapse(struct ht162x_core *core, uint64_t clocks)
{
    if (!clock_defer(core, clocks))
        ht162x_clock_pass_horizon(core, clocks);
}

/* Runs `clocks` edges, of which the last acts on a new sample. */
static inline void act(struct ht162x_core *core, uint64_t clocks, unsigned sample)
{
    elapse(core, clocks);
    if (sample & ~core->pins & HT162X_OSC)
        ht162x_clock_osc_rose(core);
    serial_set_pins(core, sample);
}

/* A slot may end on the very edge of a command. The duty that decides where the COM then goes is
 * the new one, but a scan that the command starts begins at COM0 (P9). */
static void act_on_command(struct ht162x_core *core, uint64_t clocks, unsigned sample)
{
    elapse(core, clocks - 1);
    ht162x_clock_catch_up(core);
    ht162x_clock_plan(core);
    struct ht162x_counters before = core->counters;
    bool was_scanning = glass_driven(&core->settings);
    act(core, 1, sample);
    if (was_scanning && core->counters.ticks != before.ticks &&
        past_multiple(core->counters.ticks, ht162x_lcd_slot_ticks(core->chip)) == 0)
        ht162x_lcd_select(core, before.com + 1);
}

static inline void run_to_sample(struct ht162x_core *core, uint64_t clocks, unsigned sample)
{
    if (serial_would_end(core, sample, IN_COMMANDS))
        act_on_command(core, clocks, sample);
    else
        act(core, clocks, sample);
}

static bool synchroniser_empty(const ht162x_model *model)
{
    return model->samples[0] == model->core.pins && model->samples[1] == model->core.pins;
}

void ht162x_model_advance_core(ht162x_model *model, uint64_t clocks)
{
    if (clocks == 0 || !model->chip)
        return;
    if (model->pins & HT162X_RESET) {
        reset(model);
        return;
    }
    model->just_reset = false;

    for (; clocks > 0 && (clocks < LATENCY || !synchroniser_empty(model)); clocks--) {
        run_to_sample(&model->core, 1, model->samples[0]);
        model->samples[0] = model->samples[1];
        model->samples[1] = model->pins;
    }
    if (clocks == 0)
        return;
    /* With nothing ahead of them, the pins cross the synchroniser in one stride. */
    model->samples[0] = model->samples[1] = model->pins;
    run_to_sample(&model->core, LATENCY, model->pins);
    elapse(&model->core, clocks - LATENCY);
}

void ht162x_model_advance(ht162x_model *model, uint64_t clocks)
{
    if (model->core.block_ram)
        ht162x_display_advance(model, clocks);
    else
        ht162x_model_advance_core(model, clocks);
}

/* Whether acting on this sample, as the core's next, could change an output. */
static bool may_show(const struct ht162x_core *core, unsigned sample)
{
    unsigned changed = sample ^ core->pins;
    if ((changed & sample & HT162X_OSC) && ht162x_clock_osc_shows(core))
        return true;
    if (core->serial.driving && (changed & (HT162X_CS | HT162X_WR | HT162X_RD)))
        return true;
    return ((changed & ~sample & HT162X_RD) && serial_answers_rd(&core->serial)) ||
           serial_would_end(core, sample, IN_COMMANDS) || serial_would_store(core, sample);
}

/* The edges before a sample on its way may show, which ram_we does one edge before it acts. */
static uint64_t quiet_samples(const ht162x_model *model)
{
    const unsigned queue[] = {model->samples[0], model->samples[1], model->pins};
    unsigned previous = model->core.pins;
    bool first = true;
    for (unsigned wait = 0; wait < sizeof queue / sizeof *queue; wait++) {
        if (queue[wait] == previous)
            continue;
        if (!first || may_show(&model->core, queue[wait]))
            return wait > 0 ? wait - 1 : 0;
        previous = queue[wait];
        first = false;
    }
    return NEVER;
}

uint64_t ht162x_model_quiet_clocks(const ht162x_model *model)
{
    const struct ht162x_time *time = &model->core.time;
    if (!model->chip)
        return NEVER;
    if (model->pins & HT162X_RESET)
        return model->just_reset ? NEVER : 0;
    uint64_t quiet =
        smaller(quiet_samples(model), time->horizon == NEVER ? NEVER : time->remaining - 1);
    return model->core.block_ram ? smaller(quiet, ht162x_display_quiet_clocks(model)) : quiet;
}

void ht162x_model_outputs(const ht162x_model *model, ht162x_outputs *outputs)
{
    const struct ht162x_core *core = &model->core;
    const struct ht162x_serial *serial = &core->serial;
    if (!model->chip) {
        *outputs = (ht162x_outputs){.data_o = true, .irq_n = true};
        return;
    }
    *outputs = (ht162x_outputs){
        .data_o = !serial->driving || serial->data_out,
        .data_oe = serial->driving,
        .irq_n = !ht162x_timer_irq(core),
        .settings = ht162x_settings_pack(core->chip, &core->settings),
    };
    ht162x_tone_outputs(core, outputs);
    ht162x_lcd_outputs(core, core->block_ram ? &model->display : NULL, outputs);

    unsigned next = model->samples[0];
    if (serial_would_store(core, next)) {
        outputs->ram_we = true;
        outputs->ram_addr = (uint8_t)serial->address;
        outputs->ram_wdata = (uint8_t)ht162x_serial_nibble_with(serial, next & HT162X_DATA);
    }
}

const uint8_t *ht162x_model_ram(const ht162x_model *model)
{
    return model->core.ram;
}
