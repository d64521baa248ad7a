/* The core on a bus with no sampling clock: time, pins and events. */
#include <string.h>

#include "check_timing.h"

enum { INPUTS = HT162X_IDLE | HT162X_OSC | HT162X_RESET };

static void reset(ht162x_sim *sim)
{
    ht162x_core_reset(&sim->core);
    ht162x_timing_reset(sim);
    ht162x_setup_reset(sim);
    memset(&sim->reads, 0, sizeof sim->reads);
    memset(&sim->commands, 0, sizeof sim->commands);
    if (!sim->core.block_ram)
        memset(sim->known, 0, sizeof sim->known);
}

static void assume_init(ht162x_sim *sim)
{
    ht162x_command_execute(&sim->core, CODE_SYS_EN);
    ht162x_command_execute(&sim->core, CODE_LCD_ON);
    ht162x_command_execute(&sim->core, CODE_BIAS_THIRD_4_COM);
    ht162x_setup_on_change(sim, 0);
}

static void tell_levels(const ht162x_sim *sim)
{
    if (sim->config.on_levels)
        sim->config.on_levels(sim->config.levels_context, sim->now_ns, ht162x_sim_levels(sim));
}

static bool check_config(const ht162x_sim_config *config, ht162x_diagnostic *found)
{
    if (!config)
        ht162x_report(found, BAD_CONFIG, HT162X_WARNING, 0,
                      "The sim did not start, because its config is NULL.");
    else if (!config->chip)
        ht162x_report(found, BAD_CONFIG, HT162X_WARNING, 0,
                      "The sim did not start, because config.chip is NULL. Check the name that "
                      "ht162x_chip_find was given, which should be such as \"ht1621\".");
    else if (config->vdd != 0 && config->vdd != 3 && config->vdd != 5)
        ht162x_report(found, BAD_CONFIG, HT162X_WARNING, 0,
                      "The sim did not start, because config.vdd is %u. The datasheets give limits "
                      "for a supply of 3 or 5 volts, so use 3 for anything below 5 V.",
                      config->vdd);
    return found[BAD_CONFIG].count == 0;
}

bool ht162x_sim_init(ht162x_sim *sim, const ht162x_sim_config *config)
{
    *sim = (ht162x_sim){.config = config ? *config : (ht162x_sim_config){0}, .pins = HT162X_IDLE};
    if (!check_config(config ? &sim->config : NULL, sim->found)) {
        sim->config.on_levels = NULL;
        return false;
    }

    config = &sim->config;
    sim->core = (struct ht162x_core){.chip = config->chip,
                                     .time = {.units_per_second = NS_PER_SECOND,
                                              .rc_hz = config->chip->rc_hz,
                                              .osc_assumed = !config->osc_from_pin},
                                     .block_ram = config->block_ram};
    if (config->chip->traits & ONLY_3V)
        sim->config.vdd = 3;
    else if (config->vdd == 0)
        sim->config.vdd = 5;
    reset(sim);
    sim->setup.power_on_known = config->starts_at_power_on;
    if (sim->config.assume_init)
        assume_init(sim);
    tell_levels(sim);
    return true;
}

void ht162x_emit(const ht162x_sim *sim, ht162x_event_kind kind, unsigned address, unsigned value)
{
    if (!sim->config.on_event)
        return;
    uint64_t time_ns = kind == HT162X_EVENT_FRAME_START ? sim->frame.start_ns : sim->now_ns;
    ht162x_event event = {.kind = kind, .time_ns = time_ns, .address = address, .value = value};
    sim->config.on_event(sim->config.context, &event);
}

static uint64_t from_now(const ht162x_sim *sim, uint64_t ns)
{
    return sim->now_ns + smaller(ns, NEVER - sim->now_ns);
}

static void pass_horizon(ht162x_sim *sim, uint64_t ns)
{
    if (!has_started(sim))
        return;
    struct ht162x_core *core = &sim->core;
    uint64_t to_flag = ht162x_clock_units_to_tick(core, ht162x_timer_ticks_to_flag(core));
    ht162x_clock_pass_horizon(core, ns);
    if (to_flag <= ns)
        ht162x_setup_on_change(sim, sim->now_ns + to_flag);
}

static inline void pass_time(ht162x_sim *sim, uint64_t ns)
{
    if (sim->core.serial.driving && ns > 0)
        ht162x_reads_on_wait(sim);
    if (!clock_defer(&sim->core, ns))
        pass_horizon(sim, ns);
    sim->now_ns += ns;
}

static void osc_rose(ht162x_sim *sim)
{
    /* A pin that is high from the start has not moved. */
    if (!sim->config.osc_from_pin || sim->now_ns == 0)
        return;
    ht162x_osc_on_rise(sim);
    ht162x_clock_osc_rose(&sim->core);
    ht162x_setup_on_change(sim, sim->now_ns);
}

static unsigned leftover_bits(const struct ht162x_serial *serial)
{
    return serial->phase == IN_READ ? 0 : serial->bits;
}

static void close_frame(ht162x_sim *sim, unsigned leftover)
{
    struct ht162x_frame frame = sim->frame;
    ht162x_glitches_on_frame(sim);
    sim->frame = (struct ht162x_frame){.start_ns = sim->now_ns};
    if (frame.bits == 0 || !sim->config.on_event)
        return;

    ht162x_event event = {
        .kind = HT162X_EVENT_FRAME_END, .time_ns = sim->now_ns, .value = leftover};
    event.start_ns = frame.start_ns;
    unsigned id = frame_id(&frame), width = sim->config.chip->address_bits;
    event.has_start_address = (id == ID_WRITE || id == ID_READ) && frame.bits >= ID_BITS + width;
    if (event.has_start_address)
        event.start_address = start_address(&frame, width);
    sim->config.on_event(sim->config.context, &event);
}

static void hold_in_reset(ht162x_sim *sim)
{
    unsigned leftover = leftover_bits(&sim->core.serial);
    ht162x_frames_conclude(sim, sim->found);
    ht162x_commands_conclude(sim, sim->found);
    reset(sim);
    close_frame(sim, leftover);
}

static void announce(ht162x_sim *sim, unsigned did, unsigned address)
{
    const struct ht162x_serial *serial = &sim->core.serial;
    if (did & GAVE_BIT) {
        sim->frame.gave_bit = true;
        sim->reads.contended = false;
    }
    if (did & GAVE_NIBBLE) {
        ht162x_frames_on_read(sim, address);
        if (!sim->config.check_reads)
            ht162x_emit(sim, HT162X_EVENT_READ, address, serial->nibble_out);
    }
    if (did & TOOK_NIBBLE) {
        sim->reads.held[address] = false;
        if (address >= sim->core.chip->nibbles)
            ht162x_fit_on_write_beyond(sim, serial->field);
        ht162x_frames_on_write(sim, address);
        ht162x_setup_on_write(sim);
        ht162x_emit(sim, HT162X_EVENT_WRITE, address, serial->field);
    } else if (did & TOOK_COMMAND) {
        sim->fit.code_sent[serial->field] = true;
        sim->fit.late_sys_en |= serial->field == 0 && sim->frame.last_bit;
        ht162x_commands_on_command(sim, (uint8_t)serial->field);
        ht162x_setup_on_command(sim, (uint8_t)serial->field);
        ht162x_emit(sim, HT162X_EVENT_COMMAND, 0, serial->field);
    } else if (did & TOOK_ID) {
        ht162x_frames_on_id(sim, serial->field);
        ht162x_setup_on_id(sim);
        ht162x_emit(sim, HT162X_EVENT_FRAME_START, 0, serial->field);
    }
}

static void deselect(ht162x_sim *sim, unsigned pins)
{
    struct ht162x_core *core = &sim->core;
    unsigned before = core->pins;
    unsigned leftover = leftover_bits(&core->serial);
    ht162x_frames_on_end(sim);
    ht162x_fit_on_frame(sim);
    serial_set_pins(core, pins);
    if (sim->config.check_reads)
        ht162x_reads_on_pins(sim, before, 0, 0);
    close_frame(sim, leftover);
}

static inline void count_bit(struct ht162x_frame *frame, unsigned pins)
{
    frame->last_bit = pins & HT162X_DATA;
    if (frame->bits++ < HEAD_BITS)
        frame->head |= (uint16_t)(frame->last_bit << (HEAD_BITS - frame->bits));
}

static inline void mark_known(ht162x_sim *sim, unsigned did, unsigned address)
{
    if (did & TOOK_NIBBLE)
        sim->known[address] = address < sim->core.chip->nibbles;
}

static void clock_bus(ht162x_sim *sim, unsigned pins)
{
    struct ht162x_core *core = &sim->core;
    unsigned before = core->pins;
    unsigned address = core->serial.address;
    if (before & HT162X_CS)
        sim->frame.start_ns = sim->now_ns;
    if (pins & ~before & HT162X_WR)
        count_bit(&sim->frame, pins);

    unsigned did = serial_set_pins(core, pins);
    mark_known(sim, did, address);
    if (sim->config.check_reads && (sim->reads.bit_pending || sim->reads.taken || (did & GAVE_BIT)))
        ht162x_reads_on_pins(sim, before, did, address);
    if (did)
        announce(sim, did, address);
}

static void drive(ht162x_sim *sim, uint64_t time_ns, unsigned pins)
{
    if (time_ns > sim->now_ns)
        pass_time(sim, time_ns - sim->now_ns);
    unsigned before = sim->pins;
    sim->pins = pins &= INPUTS;
    if (!has_started(sim))
        return;

    if ((pins | before) & HT162X_RESET) {
        hold_in_reset(sim);
        if (pins & HT162X_RESET)
            return;
    }
    if (pins & ~before & HT162X_OSC)
        osc_rose(sim);
    if (!((pins ^ sim->core.pins) & HT162X_IDLE))
        return;

    ht162x_timing_on_pins(sim, pins);
    if (!(pins & HT162X_CS))
        clock_bus(sim, pins);
    else if (!(sim->core.pins & HT162X_CS))
        deselect(sim, pins);
    else
        sim->core.pins = pins;
}

/* Nearly all traffic is WR and DATA moving in a frame that has begun and has read nothing. */
static bool continues_write(const ht162x_sim *sim, unsigned pins)
{
    return !((pins ^ sim->pins) & ~(unsigned)(HT162X_WR | HT162X_DATA)) && sim->frame.bits > 0 &&
           !sim->frame.gave_bit;
}

/* The steps of drive that are left in that case. A test holds the two to the same result. */
static void continue_write(ht162x_sim *sim, uint64_t time_ns, unsigned pins)
{
    if (time_ns > sim->now_ns)
        pass_time(sim, time_ns - sim->now_ns);
    unsigned changed = pins ^ sim->pins;
    sim->pins = sim->core.pins = pins;
    timing_on_data(sim, changed, sim->now_ns);
    if (!(changed & HT162X_WR))
        return;
    if (!(pins & HT162X_WR)) {
        timing_on_wr_fall(sim, sim->now_ns);
        glitches_on_edge(sim, LINE_WR, true);
        return;
    }

    timing_on_wr_rise(sim);
    glitches_on_edge(sim, LINE_WR, false);
    count_bit(&sim->frame, pins);
    unsigned address = sim->core.serial.address;
    unsigned did = serial_take_bit(&sim->core, pins);
    if (did) {
        mark_known(sim, did, address);
        announce(sim, did, address);
    }
}

/* Stops at each change of IRQ on the way, so that it is told at its own time. */
static void pass_time_and_tell(ht162x_sim *sim, uint64_t time_ns)
{
    while (sim->now_ns < time_ns) {
        bool irq_n = ht162x_sim_irq_n(sim);
        pass_time(sim, smaller(ht162x_sim_next_irq_change_ns(sim), time_ns) - sim->now_ns);
        if (ht162x_sim_irq_n(sim) != irq_n)
            tell_levels(sim);
    }
}

static void drive_and_tell(ht162x_sim *sim, uint64_t time_ns, unsigned pins)
{
    pass_time_and_tell(sim, time_ns);
    unsigned levels = ht162x_sim_levels(sim);
    drive(sim, time_ns, pins);
    if (ht162x_sim_levels(sim) != levels)
        tell_levels(sim);
}

void ht162x_sim_drive(ht162x_sim *sim, uint64_t time_ns, unsigned pins)
{
    if (sim->config.on_levels)
        drive_and_tell(sim, time_ns, pins);
    else if (continues_write(sim, pins))
        continue_write(sim, time_ns, pins);
    else
        drive(sim, time_ns, pins);
}

void ht162x_sim_delay_ns(ht162x_sim *sim, uint64_t ns)
{
    if (sim->config.on_levels)
        pass_time_and_tell(sim, from_now(sim, ns));
    else
        pass_time(sim, from_now(sim, ns) - sim->now_ns);
}

unsigned ht162x_sim_levels(const ht162x_sim *sim)
{
    bool data = sim->config.check_reads ? sim->pins & HT162X_DATA : ht162x_sim_data(sim);
    return (sim->pins & ~(unsigned)HT162X_DATA) | (data ? HT162X_DATA : 0) |
           (ht162x_sim_irq_n(sim) ? HT162X_IRQ : 0);
}

bool ht162x_sim_data(const ht162x_sim *sim)
{
    return sim->core.serial.driving ? sim->core.serial.data_out : (sim->pins & HT162X_DATA) != 0;
}

bool ht162x_sim_irq_n(const ht162x_sim *sim)
{
    return !ht162x_timer_irq(&sim->core);
}

bool ht162x_sim_drives_data(const ht162x_sim *sim)
{
    return sim->core.serial.driving;
}

uint64_t ht162x_sim_next_irq_change_ns(const ht162x_sim *sim)
{
    if (!has_started(sim))
        return NEVER;
    uint64_t ticks = ht162x_timer_ticks_to_irq_change(&sim->core);
    return from_now(sim, ht162x_clock_units_to_tick(&sim->core, ticks));
}

uint64_t ht162x_sim_time_ns(const ht162x_sim *sim)
{
    return sim->now_ns;
}

const uint8_t *ht162x_sim_ram(const ht162x_sim *sim)
{
    return sim->core.ram;
}

const bool *ht162x_sim_ram_known(const ht162x_sim *sim)
{
    return sim->known;
}

ht162x_settings ht162x_sim_settings(const ht162x_sim *sim)
{
    return sim->core.settings;
}

bool ht162x_sim_driven(const ht162x_sim *sim)
{
    return glass_driven(&sim->core.settings) && ht162x_clock_present(sim);
}

ht162x_pixels ht162x_sim_pixels(const ht162x_sim *sim)
{
    unsigned commons = ht162x_sim_driven(sim) ? sim->core.settings.commons : 0;
    return ht162x_pixels_from_ram(sim->core.chip, sim->core.ram, commons);
}

ht162x_pixels ht162x_unknown_pixels(const ht162x_sim *sim, unsigned commons)
{
    uint8_t unknown[HT162X_MAX_NIBBLES];
    for (size_t address = 0; address < HT162X_MAX_NIBBLES; address++)
        unknown[address] = sim->known[address] ? 0 : 0xF;
    return ht162x_pixels_from_ram(sim->core.chip, unknown, commons);
}

ht162x_pixels ht162x_sim_unknown_pixels(const ht162x_sim *sim)
{
    return ht162x_unknown_pixels(sim, ht162x_sim_driven(sim) ? sim->core.settings.commons : 0);
}
