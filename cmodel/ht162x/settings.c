/* The settings: their state at reset (C4) and their port (P12). */
#include "core.h"

enum {
    SYS_EN_AT = 0,
    LCD_ON_AT = 1,
    SOURCE_AT = 2,
    THIRD_BIAS_AT = 4,
    COMMONS_AT = 5,
    TONE_ON_AT = 7,
    TONE_2K_AT = 8,
    TIMER_EN_AT = 9,
    WDT_EN_AT = 10,
    IRQ_EN_AT = 11,
    RATE_AT = 12,
    WDT_FLAG_AT = 15,
};

ht162x_settings ht162x_settings_at_reset(const ht162x_chip *chip)
{
    return (ht162x_settings){
        .source = chip->rc_hz ? HT162X_RC : HT162X_CRYSTAL,
        .bias = chip->fixed_bias ? chip->fixed_bias : 2,
        .commons = chip->fixed_bias ? chip->coms : 2,
        .rate = 7,
    };
}

static unsigned put(unsigned value, unsigned at)
{
    return value << at;
}

uint16_t ht162x_settings_pack(const ht162x_chip *chip, const ht162x_settings *settings)
{
    unsigned word = put(settings->sys_en, SYS_EN_AT) | put(settings->lcd_on, LCD_ON_AT) |
                    put(settings->source, SOURCE_AT) | put(settings->tone_on, TONE_ON_AT) |
                    put(settings->tone_2k, TONE_2K_AT) | put(settings->timer_en, TIMER_EN_AT) |
                    put(settings->wdt_en, WDT_EN_AT) | put(settings->irq_en, IRQ_EN_AT) |
                    put(settings->rate, RATE_AT) | put(settings->wdt_flag, WDT_FLAG_AT);
    if (!chip->fixed_bias)
        word |= put(settings->bias - 2, THIRD_BIAS_AT) | put(settings->commons - 2, COMMONS_AT);
    return (uint16_t)word;
}

static unsigned get(unsigned word, unsigned at, unsigned bits)
{
    return word >> at & ((1U << bits) - 1);
}

ht162x_settings ht162x_settings_unpack(const ht162x_chip *chip, uint16_t word)
{
    if (!chip)
        return (ht162x_settings){0};
    return (ht162x_settings){
        .sys_en = get(word, SYS_EN_AT, 1),
        .lcd_on = get(word, LCD_ON_AT, 1),
        .source = (ht162x_source)get(word, SOURCE_AT, 2),
        .bias = chip->fixed_bias ? chip->fixed_bias : 2 + get(word, THIRD_BIAS_AT, 1),
        .commons = chip->fixed_bias ? chip->coms : 2 + get(word, COMMONS_AT, 2),
        .tone_on = get(word, TONE_ON_AT, 1),
        .tone_2k = get(word, TONE_2K_AT, 1),
        .timer_en = get(word, TIMER_EN_AT, 1),
        .wdt_en = get(word, WDT_EN_AT, 1),
        .irq_en = get(word, IRQ_EN_AT, 1),
        .rate = get(word, RATE_AT, 3),
        .wdt_flag = get(word, WDT_FLAG_AT, 1),
    };
}
