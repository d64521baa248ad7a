#include "tests/datasheet/forecast.h"

struct forecast forecast_at_reset(const struct sheet *sheet)
{
    return (struct forecast){.sheet = sheet,
                             .slot_ticks = (unsigned)(CRYSTAL_HZ / sheet->slot_hz),
                             .settings = sheet_settings_at_reset(sheet)};
}

/* K3, K4 */
bool forecast_clock_runs(const struct forecast *forecast)
{
    return forecast->settings & SYS || (forecast->settings & SOURCE) == FROM_EXTERNAL;
}

/* L5 */
bool forecast_glass_is_driven(const struct forecast *forecast)
{
    return forecast->settings & LCD && forecast_clock_runs(forecast);
}

static bool wraps(unsigned *counter, unsigned length)
{
    *counter = (*counter + 1) % length;
    return *counter == 0;
}

/* P6, P7, P9 */
void forecast_count_cycle(struct forecast *forecast)
{
    bool divided =
        sheet_divides_by_8(forecast->sheet) && (forecast->settings & SOURCE) != FROM_CRYSTAL;
    if (!forecast_clock_runs(forecast) || (divided && !wraps(&forecast->eighths, 8)))
        return;

    forecast->ticks++;
    unsigned ticks_a_step = 128U >> ((forecast->settings & RATE) >> 12);
    if (forecast->ticks % ticks_a_step == 0 && wraps(&forecast->time_base, STEPS_A_PERIOD) &&
        wraps(&forecast->periods, PERIODS_A_TIME_OUT))
        forecast->settings |= FLAG;
    if (forecast->ticks % forecast->slot_ticks == 0 && forecast_glass_is_driven(forecast))
        forecast->com++;
}

/* T6 and T8 are the only rules by which a command touches a divider. */
void forecast_command(struct forecast *forecast, uint8_t code)
{
    enum code command = sheet_command(forecast->sheet, code);
    if (command == CLR_TIMER || (command == CLR_WDT && forecast->sheet->one_selector))
        forecast->time_base = 0;
    if (command == CLR_WDT)
        forecast->periods = 0;
    forecast->settings = sheet_settings_after(forecast->sheet, code, forecast->settings);
}

/* P9 */
void forecast_end_edge(struct forecast *forecast)
{
    const struct sheet *sheet = forecast->sheet;
    unsigned commons = sheet->bias ? sheet->coms : 2 + ((forecast->settings & COMMONS) >> 5);
    if (forecast->com >= commons || !forecast_glass_is_driven(forecast))
        forecast->com = 0;
}

static bool in_second_half(unsigned count, unsigned period)
{
    return count & period / 2;
}

/* T3, T4 */
unsigned forecast_irq_pin(const struct forecast *forecast)
{
    unsigned settings = forecast->settings;
    bool timer = settings & TIMER && in_second_half(forecast->time_base, STEPS_A_PERIOD);
    bool watchdog = settings & WATCHDOG && settings & FLAG;
    return !(settings & IRQ && (timer || watchdog));
}

/* B1, B2, P8 */
unsigned forecast_buzzer_pins(const struct forecast *forecast)
{
    if (!(forecast->settings & TONE) || !forecast_clock_runs(forecast))
        return 0;
    return in_second_half(forecast->ticks, forecast->settings & LOW_TONE ? 16 : 8) ? 2 : 1;
}

struct scan forecast_scan(const struct forecast *forecast)
{
    unsigned chosen_bias = forecast->settings & THIRD_BIAS ? 3 : 2;
    unsigned bias = forecast->sheet->bias ? forecast->sheet->bias : chosen_bias;
    return (struct scan){forecast_glass_is_driven(forecast) ? bias : 0, forecast->com,
                         in_second_half(forecast->ticks, forecast->slot_ticks)};
}

/* R1, L2 */
void forecast_levels(const struct sheet *sheet, struct scan scan, const uint8_t *ram,
                     ht162x_outputs *pins)
{
    const struct levels {
        unsigned selected, other, on, off;
    } halves[] = {{0, scan.bias - 1, scan.bias, scan.bias - 2}, {scan.bias, 1, 0, 2}};
    struct levels levels = scan.bias ? halves[scan.half] : (struct levels){0};

    for (unsigned com = 0; com < sheet->coms; com++)
        pins->com[com] = (uint8_t)(com == scan.com ? levels.selected : levels.other);
    for (unsigned seg = 0; seg < sheet->segs; seg++) {
        bool on = ram[sheet->coms / 4 * seg + scan.com / 4] >> scan.com % 4 & 1;
        pins->seg[seg] = (uint8_t)(on ? levels.on : levels.off);
    }
}
