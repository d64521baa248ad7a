/* The chip's blocks, one a file, all working on a struct ht162x_core. Marks such as (K3) are rules
 * of docs/reference/behaviour.md.
 *
 * Nothing counts step by step. The core knows how long it will be until an output next changes and
 * lets that much time pile up uncounted, so its counters may lag but its outputs never do. */
#ifndef HT162X_CORE_H
#define HT162X_CORE_H

#include "ht162x/model.h"
#include "traits.h"

#define NEVER UINT64_MAX

static inline uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* The next three are for powers of two. */
static inline unsigned past_multiple(unsigned count, unsigned period)
{
    return count & (period - 1);
}

static inline unsigned to_next_multiple(unsigned count, unsigned period)
{
    return period - past_multiple(count, period);
}

static inline uint64_t multiples_crossed(unsigned count, uint64_t steps, unsigned period)
{
    return (past_multiple(count, period) + steps) / period;
}

/* core.c */

/* Keeps only the chip, its form and the rates, and block RAM its contents (M1). */
void ht162x_core_reset(struct ht162x_core *core);

/* settings.c */

ht162x_settings ht162x_settings_at_reset(const ht162x_chip *chip);
uint16_t ht162x_settings_pack(const ht162x_chip *chip, const ht162x_settings *settings);

static inline bool clock_runs(const ht162x_settings *settings)
{
    return settings->sys_en || settings->source == HT162X_EXTERNAL;
}

static inline bool glass_driven(const ht162x_settings *settings)
{
    return settings->lcd_on && clock_runs(settings);
}

/* commands.c */

enum action {
    NO_COMMAND,
    SYS_DIS,
    SYS_EN,
    LCD_OFF,
    LCD_ON,
    TIMER_DIS,
    WDT_DIS,
    TIMER_EN,
    WDT_EN,
    TONE_OFF,
    TONE_ON,
    CLR_TIMER,
    CLR_WDT,
    SET_SOURCE,
    SET_BIAS,
    SET_PITCH,
    IRQ_DIS,
    IRQ_EN,
    SET_RATE,
    TEST_MODE,
    NORMAL_MODE,
};

enum { CODE_SYS_EN = 0x01, CODE_LCD_ON = 0x03, CODE_BIAS_THIRD_4_COM = 0x29 };

enum action ht162x_command_action(const ht162x_chip *chip, uint8_t code);
const ht162x_chip *ht162x_chip_with_every_code(void);
void ht162x_command_execute(struct ht162x_core *core, uint8_t code);

/* clock.c */

/* Brings the counters up to date. Whoever then changes them or the settings must plan again. */
void ht162x_clock_catch_up(struct ht162x_core *core);
void ht162x_clock_plan(struct ht162x_core *core);
void ht162x_clock_pass_horizon(struct ht162x_core *core, uint64_t units);
void ht162x_clock_osc_rose(struct ht162x_core *core);
/* Whether the next rising edge of OSCI will change an output. */
bool ht162x_clock_osc_shows(const struct ht162x_core *core);
/* From now to the tick that many after the last counted one. NEVER if time alone will not do. */
uint64_t ht162x_clock_units_to_tick(const struct ht162x_core *core, uint64_t ticks);

/* Lets time pile up. False if that would reach the horizon, which the caller must then pass. */
static inline bool clock_defer(struct ht162x_core *core, uint64_t units)
{
    if (units >= core->time.remaining)
        return false;
    core->time.remaining -= units;
    return true;
}

/* timer.c, tone.c and lcd.c. A block counts ticks before counters.ticks does, and measures the way
 * to its next change from there, or says NEVER. */

void ht162x_timer_count(struct ht162x_core *core, uint64_t ticks);
void ht162x_timer_clear(struct ht162x_core *core);
void ht162x_timer_clear_watchdog(struct ht162x_core *core);
bool ht162x_timer_irq(const struct ht162x_core *core);
uint64_t ht162x_timer_ticks_to_flag(const struct ht162x_core *core);
uint64_t ht162x_timer_ticks_to_irq_change(const struct ht162x_core *core);

void ht162x_tone_outputs(const struct ht162x_core *core, ht162x_outputs *outputs);
uint64_t ht162x_tone_ticks_to_change(const struct ht162x_core *core);

unsigned ht162x_lcd_slot_ticks(const ht162x_chip *chip);
void ht162x_lcd_count(struct ht162x_core *core, uint64_t ticks);
/* Selects that COM, or COM0 if it is beyond the duty or the glass is not driven. */
void ht162x_lcd_select(struct ht162x_core *core, unsigned com);
/* It may lag while the glass is not driven. */
struct ht162x_scan ht162x_lcd_scan(const struct ht162x_core *core);
/* Shows `display`, or with NULL the core's own scan and RAM. Expects the levels in `outputs` to be
 * 0. */
void ht162x_lcd_outputs(const struct ht162x_core *core, const struct ht162x_display *display,
                        ht162x_outputs *outputs);
uint64_t ht162x_lcd_ticks_to_change(const struct ht162x_core *core);

/* model.c and display.c */

/* ht162x_model_advance without the display, which only the form with block RAM has, and with it. */
void ht162x_model_advance_core(ht162x_model *model, uint64_t clocks);
void ht162x_display_advance(ht162x_model *model, uint64_t clocks);
/* The edges before the display next changes COM or SEG, provided that the core does not change. */
uint64_t ht162x_display_quiet_clocks(const ht162x_model *model);

#endif
