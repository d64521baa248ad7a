#include "tests/datasheet/stepper.h"

#include <inttypes.h>
#include <string.h>

/* Rule P2, and the longest that M4 and M5 let a stored nibble take to show. */
enum { SAMPLE_TO_EFFECT = 2, STORE_TO_SEG = 6 };

static uint64_t now(const struct stepper *stepper)
{
    return stepper->bench->rig.lockstep.clock;
}

static void expect(const struct stepper *stepper, const char *what, unsigned found, unsigned wanted)
{
    if (found != wanted)
        fail_msg("%s is 0x%X and not 0x%X at clock %" PRIu64 ", %s; the model %s the RTL", what,
                 found, wanted, now(stepper), stepper->doing,
                 stepper->bench->rig.lockstep.mismatches ? "differs from" : "agrees with");
}

static void expect_levels(const struct stepper *stepper, const char *what, const uint8_t *found,
                          const uint8_t *wanted, size_t count)
{
    if (memcmp(found, wanted, count) != 0)
        for (size_t pin = 0; pin < count; pin++)
            expect(stepper, what, found[pin], wanted[pin]);
}

static void check_glass(struct stepper *stepper)
{
    const struct bench *bench = stepper->bench;
    struct scan scan = forecast_scan(&stepper->forecast);
    struct scan shown = bench->rig.lockstep.block_ram ? stepper->last_scan : scan; /* M3 */
    shown.bias = scan.bias;
    stepper->last_scan = scan;

    const struct scan *drawn = &stepper->drawn_scan;
    if (shown.bias != drawn->bias || shown.com != drawn->com || shown.half != drawn->half ||
        now(stepper) == stepper->seg_settles_at) {
        forecast_levels(bench->sheet, shown, stepper->ram, &stepper->drawn);
        stepper->drawn_scan = shown;
    }
    expect_levels(stepper, "a COM", bench->pins->com, stepper->drawn.com, HT162X_MAX_COMS);
    if (now(stepper) >= stepper->seg_settles_at)
        expect_levels(stepper, "a SEG", bench->pins->seg, stepper->drawn.seg, HT162X_MAX_SEGS);
}

/* P4. The RC's nominal rate is that of the external source. */
static bool source_completes_a_cycle(struct stepper *stepper)
{
    uint32_t clk_hz = stepper->bench->rig.lockstep.clk_hz;
    stepper->rc_phase += (uint32_t)stepper->bench->sheet->external_hz;
    bool rc = stepper->rc_phase >= clk_hz;
    stepper->rc_phase -= rc ? clk_hz : 0;

    stepper->osci_samples = stepper->osci_samples << 1 | ((stepper->pins & HT162X_OSC) != 0);
    bool osci = (stepper->osci_samples >> SAMPLE_TO_EFFECT & 3) == 1;
    return (stepper->forecast.settings & SOURCE) == FROM_RC ? rc : osci;
}

static void run_clock(struct stepper *stepper)
{
    struct bench *bench = stepper->bench;
    stepper->pins = stepper->osci_runs ? stepper->pins ^ HT162X_OSC : stepper->pins | HT162X_OSC;
    lockstep_set_pins(&bench->rig.lockstep, stepper->pins);
    lockstep_run(&bench->rig.lockstep, 1);

    struct forecast *forecast = &stepper->forecast;
    if (source_completes_a_cycle(stepper))
        forecast_count_cycle(forecast);
    if (now(stepper) == stepper->code_acts_at)
        forecast_command(forecast, stepper->code);
    forecast_end_edge(forecast);

    expect(stepper, "settings", bench->pins->settings, forecast->settings);
    expect(stepper, "IRQ", irq_pin(bench->pins), forecast_irq_pin(forecast));
    expect(stepper, "{BZ, /BZ}", buzzer_pins(bench->pins), forecast_buzzer_pins(forecast));
    check_glass(stepper);
}

static void take(void *context, struct step step)
{
    struct stepper *stepper = context;
    stepper->pins = pins_after(stepper->pins, step);
    run_clock(stepper);
}

void stepper_settle(struct stepper *stepper)
{
    for (unsigned clock = 0; clock < SAMPLE_TO_EFFECT; clock++)
        run_clock(stepper);
}

void stepper_attach(struct stepper *stepper, struct bench *bench)
{
    *stepper = (struct stepper){.bench = bench,
                                .sender = {bench->sender.chip, take, stepper},
                                .forecast = forecast_at_reset(bench->sheet),
                                .doing = "stepping",
                                .pins = HT162X_IDLE | HT162X_OSC,
                                .osci_samples = ~0U}; /* P1 */
}

void stepper_cycles(struct stepper *stepper, unsigned cycles)
{
    stepper->osci_runs = true;
    for (unsigned clock = 0; clock < 2 * cycles; clock++)
        run_clock(stepper);
    stepper->osci_runs = false;
}

static void begin_frame(struct stepper *stepper, unsigned id, unsigned address)
{
    sender_select(stepper->sender);
    sender_head(stepper->sender, id, address);
}

static void end_frame(struct stepper *stepper)
{
    sender_deselect(stepper->sender);
    stepper_settle(stepper);
}

static void send_code(struct stepper *stepper, int code)
{
    sender_bits(stepper->sender, (unsigned)code, 8);
    stepper->code = (uint8_t)code;
}

static void send_ninth_bit(struct stepper *stepper)
{
    sender_bits(stepper->sender, 0, 1);
    stepper->code_acts_at = now(stepper) + SAMPLE_TO_EFFECT;
}

void stepper_commands(struct stepper *stepper, const int *codes)
{
    begin_frame(stepper, ID_COMMAND, 0);
    for (; *codes != NO_COMMAND; codes++) {
        send_code(stepper, *codes);
        send_ninth_bit(stepper);
    }
    end_frame(stepper);
}

void stepper_begin_command(struct stepper *stepper, int code)
{
    begin_frame(stepper, ID_COMMAND, 0);
    send_code(stepper, code);
}

void stepper_end_command(struct stepper *stepper, bool with_a_cycle)
{
    stepper->osci_runs = with_a_cycle;
    send_ninth_bit(stepper);
    stepper->osci_runs = false;
    end_frame(stepper);
}

void stepper_write(struct stepper *stepper, unsigned address, unsigned count)
{
    begin_frame(stepper, ID_WRITE, address);
    stepper->seg_settles_at = UINT64_MAX;
    for (unsigned at = address; at < address + count; at++) {
        stepper->ram[at] ^= (uint8_t)(1 + 7 * at % 15);
        sender_nibble(stepper->sender, stepper->ram[at]);
    }
    stepper->seg_settles_at = now(stepper) + SAMPLE_TO_EFFECT + STORE_TO_SEG;
    end_frame(stepper);
}

void stepper_read(struct stepper *stepper, unsigned address, unsigned count)
{
    begin_frame(stepper, ID_READ, address);
    for (unsigned bit = 4 * address; bit < 4 * (address + count); bit++) {
        sender_text(stepper->sender, "H");
        stepper_settle(stepper);
        expect(stepper, "DATA", stepper->bench->pins->data_o, stepper->ram[bit / 4] >> bit % 4 & 1);
    }
    end_frame(stepper);
}
