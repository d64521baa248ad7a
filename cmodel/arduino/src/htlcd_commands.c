/* What each command does to the settings, whose bits are those of a board's report. */
#include "htlcd_private.h"

enum {
    CRYSTAL = 1 << 2,
    RC = 2 << 2,
    EXTERNAL = 3 << 2,
    SOURCE = 3 << 2,
    THIRD_BIAS = 1 << 4,
    COMMONS_AT = 5,
    COMMONS = 3 << COMMONS_AT,
    TONE_ON = 1 << 7,
    TONE_2K = 1 << 8,
    TIMER_EN = 1 << 9,
    WDT_EN = 1 << 10,
    IRQ_EN = 1 << 11,
    RATE_AT = 12,
    RATE = 7 << RATE_AT,
};

uint16_t htlcd_settings_at_power_on(const htlcd_chip *chip)
{
    return RATE | (chip->traits & HTLCD_HAS_RC ? RC : CRYSTAL);
}

bool htlcd_is_on(const htlcd_listener *listener)
{
    unsigned settings = listener->settings;
    return settings & HTLCD_LCD_ON && (settings & HTLCD_SYS_EN || (settings & SOURCE) == EXTERNAL);
}

uint8_t htlcd_driven_bits(const htlcd_chip *chip, uint16_t settings)
{
    return chip->traits & HTLCD_HAS_BIAS ? 2 + (uint8_t)((settings & COMMONS) >> COMMONS_AT) : 4;
}

static uint16_t with(uint16_t settings, unsigned mask, unsigned bits)
{
    return (uint16_t)((settings & ~mask) | bits);
}

uint16_t htlcd_settings_after(const htlcd_chip *chip, uint16_t settings, uint8_t code)
{
    const bool is_ht1621 = chip->traits & HTLCD_LIKE_HT1621;
    const unsigned source = code & SOURCE, either_signal = is_ht1621 ? TIMER_EN | WDT_EN : 0;
    switch (code) {
    case SYS_DIS:
        return (settings & SOURCE) == EXTERNAL ? settings
                                               : with(settings, HTLCD_SYS_EN | HTLCD_LCD_ON, 0);
    case SYS_EN:
        return settings | HTLCD_SYS_EN;
    case LCD_OFF:
        return with(settings, HTLCD_LCD_ON, 0);
    case LCD_ON:
        return settings | HTLCD_LCD_ON;
    case 0x04: /* TIMER DIS */
        return with(settings, TIMER_EN, 0);
    case 0x05: /* WDT DIS */
        return with(settings, either_signal | WDT_EN, 0);
    case 0x06:
        return with(settings, either_signal, TIMER_EN);
    case 0x07:
        return with(settings, either_signal, WDT_EN);
    case 0x08: /* TONE OFF */
        return with(settings, TONE_ON, 0);
    case 0x09:
        return is_ht1621 ? settings | TONE_ON : settings;
    default:
        break;
    }
    if (code >> 4 == 1 && source && (source == CRYSTAL ? is_ht1621 : chip->traits & HTLCD_HAS_RC))
        return with(settings, SOURCE, source);
    if (code >> 4 == 2 && chip->traits & HTLCD_HAS_BIAS) {
        unsigned commons = code & 8 ? 2U : code >> 2 & 1U;
        return with(settings, THIRD_BIAS | COMMONS,
                    (code & 1U) * THIRD_BIAS | commons << COMMONS_AT);
    }
    if (code >> 6 == 1 && (code < 0x70 || is_ht1621))
        return with(settings, TONE_2K,
                    (code & 0x20 ? TONE_2K : 0U) |
                        (chip->traits & HTLCD_PITCH_STARTS_TONE ? TONE_ON : 0U));
    if (code >> 5 == 4)
        return with(settings, IRQ_EN, code & 8 ? IRQ_EN : 0U);
    if (code >> 5 == 5 && (!(code & 8) || is_ht1621))
        return with(settings, RATE, (code & 7U) << RATE_AT);
    return settings;
}
