/* The command decoder (C1 to C3). */
#include "core.h"

/* Traits that follow from the public columns of the chip table. */
enum { HAS_RC = LAST_TRAIT << 1, HAS_BIAS = LAST_TRAIT << 2 };

struct command {
    uint8_t code;
    uint8_t ignored;      /* the X bits of its pattern */
    uint8_t also_ignored; /* more of them, on chips with WIDE_CODES */
    unsigned needs;
    enum action action;
    const char *name;
};

/* The first row that fits wins. */
static const struct command commands[] = {
    {0x00, 0x00, 0x00, 0, SYS_DIS, "SYS DIS"},
    {0x01, 0x00, 0x00, 0, SYS_EN, "SYS EN"},
    {0x02, 0x00, 0x00, 0, LCD_OFF, "LCD OFF"},
    {0x03, 0x00, 0x00, 0, LCD_ON, "LCD ON"},
    {0x04, 0x00, 0x00, 0, TIMER_DIS, "TIMER DIS"},
    {0x05, 0x00, 0x00, 0, WDT_DIS, "WDT DIS"},
    {0x06, 0x00, 0x00, 0, TIMER_EN, "TIMER EN"},
    {0x07, 0x00, 0x00, 0, WDT_EN, "WDT EN"},
    {0x08, 0x00, 0x00, 0, TONE_OFF, "TONE OFF"},
    {0x09, 0x00, 0x00, TONE_ON_COMMAND, TONE_ON, "TONE ON"},
    {0x0D, 0x00, 0x01, 0, CLR_TIMER, "CLR TIMER"},
    {0x0F, 0x00, 0x01, 0, CLR_WDT, "CLR WDT"},
    {0x14, 0x03, 0x00, XTAL_COMMAND, SET_SOURCE, "XTAL 32K"},
    {0x18, 0x03, 0x00, PRESCALER, SET_SOURCE, "RC 256K"},
    {0x18, 0x03, 0x00, HAS_RC, SET_SOURCE, "RC 32K"},
    {0x1C, 0x03, 0x00, PRESCALER, SET_SOURCE, "EXT 256K"},
    {0x1C, 0x03, 0x00, HAS_RC, SET_SOURCE, "EXT 32K"},
    {0x20, 0x02, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/2 2 COM"},
    {0x21, 0x02, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/3 2 COM"},
    {0x24, 0x02, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/2 3 COM"},
    {0x25, 0x02, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/3 3 COM"},
    {0x28, 0x06, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/2 4 COM"},
    {0x29, 0x06, 0x00, HAS_BIAS, SET_BIAS, "BIAS 1/3 4 COM"},
    {0x40, 0x1F, 0x00, 0, SET_PITCH, "TONE 4K"},
    {0x60, 0x0F, 0x10, 0, SET_PITCH, "TONE 2K"},
    {0x80, 0x17, 0x00, 0, IRQ_DIS, "IRQ DIS"},
    {0x88, 0x17, 0x00, 0, IRQ_EN, "IRQ EN"},
    {0xA0, 0x10, 0x08, 0, SET_RATE, "F1"},
    {0xA1, 0x10, 0x08, 0, SET_RATE, "F2"},
    {0xA2, 0x10, 0x08, 0, SET_RATE, "F4"},
    {0xA3, 0x10, 0x08, 0, SET_RATE, "F8"},
    {0xA4, 0x10, 0x08, 0, SET_RATE, "F16"},
    {0xA5, 0x10, 0x08, 0, SET_RATE, "F32"},
    {0xA6, 0x10, 0x08, 0, SET_RATE, "F64"},
    {0xA7, 0x10, 0x08, 0, SET_RATE, "F128"},
    {0xE0, 0x00, 0x00, 0, TEST_MODE, "TEST"},
    {0xE3, 0x00, 0x00, 0, NORMAL_MODE, "NORMAL"},
    {0x00, 0xFF, 0x00, 0, NO_COMMAND, NULL},
};

static bool fits(const struct command *command, unsigned traits, uint8_t code)
{
    unsigned ignored = command->ignored | (traits & WIDE_CODES ? command->also_ignored : 0U);
    return (code | ignored) == (command->code | ignored) && !(command->needs & ~traits);
}

static const struct command *decode(const ht162x_chip *chip, uint8_t code)
{
    unsigned traits = chip->traits | (chip->rc_hz ? HAS_RC : 0) | (chip->fixed_bias ? 0 : HAS_BIAS);
    const struct command *command = commands;
    while (!fits(command, traits, code))
        command++;
    return command;
}

const char *ht162x_command_name(const ht162x_chip *chip, uint8_t code)
{
    return chip ? decode(chip, code)->name : NULL;
}

enum action ht162x_command_action(const ht162x_chip *chip, uint8_t code)
{
    return decode(chip, code)->action;
}

const ht162x_chip *ht162x_chip_with_every_code(void)
{
    size_t index = 0;
    while (!(ht162x_chip_at(index)->traits & WIDE_CODES))
        index++;
    return ht162x_chip_at(index);
}

static void apply(struct ht162x_core *core, enum action action, uint8_t code)
{
    ht162x_settings *settings = &core->settings;
    bool selector = core->chip->traits & IRQ_SELECTOR;

    switch (action) {
    case SYS_DIS:
        if (settings->source != HT162X_EXTERNAL)
            settings->sys_en = settings->lcd_on = false;
        break;
    case SYS_EN:
        settings->sys_en = true;
        break;
    case LCD_OFF:
    case LCD_ON:
        settings->lcd_on = action == LCD_ON;
        break;
    case TIMER_DIS:
        settings->timer_en = false;
        break;
    case TIMER_EN:
        settings->timer_en = true;
        settings->wdt_en &= !selector;
        break;
    case WDT_DIS:
    case WDT_EN:
        settings->wdt_en = action == WDT_EN;
        settings->timer_en &= !selector;
        break;
    case TONE_OFF:
    case TONE_ON:
        settings->tone_on = action == TONE_ON;
        break;
    case CLR_TIMER:
        ht162x_timer_clear(core);
        break;
    case CLR_WDT:
        ht162x_timer_clear_watchdog(core);
        break;
    case SET_SOURCE:
        settings->source = (ht162x_source)(code >> 2 & 3);
        break;
    case SET_BIAS:
        settings->bias = code & 0x01 ? 3 : 2;
        settings->commons = code & 0x08 ? 4 : code & 0x04 ? 3 : 2;
        break;
    case SET_PITCH:
        settings->tone_2k = code & 0x20;
        settings->tone_on |= (core->chip->traits & PITCH_STARTS) != 0;
        break;
    case IRQ_DIS:
    case IRQ_EN:
        settings->irq_en = action == IRQ_EN;
        break;
    case SET_RATE:
        settings->rate = code & 7;
        break;
    case TEST_MODE:
    case NORMAL_MODE:
    case NO_COMMAND:
        break;
    }
}

void ht162x_command_execute(struct ht162x_core *core, uint8_t code)
{
    ht162x_clock_catch_up(core);
    apply(core, ht162x_command_action(core->chip, code), code);
    ht162x_lcd_select(core, core->counters.com);
    ht162x_clock_plan(core);
}
