#include "tests/datasheet/sheet.h"

#include <stddef.h>

/* HT1621 (2005), Command Summary. CLR WDT goes first because CLR TIMER's pattern takes it in. */
static const struct pattern ht1621_summary[] = {
    {"0000-0000", SYS_DIS},  {"0000-0001", SYS_EN},    {"0000-0010", LCD_OFF},
    {"0000-0011", LCD_ON},   {"0000-0100", TIMER_DIS}, {"0000-0101", WDT_DIS},
    {"0000-0110", TIMER_EN}, {"0000-0111", WDT_EN},    {"0000-1000", TONE_OFF},
    {"0000-1001", TONE_ON},  {"0000-111X", CLR_WDT},   {"0000-11XX", CLR_TIMER},
    {"0001-01XX", XTAL},     {"0001-10XX", RC},        {"0001-11XX", EXT},
    {"0010-abXc", BIAS},     {"010X-XXXX", TONE_4K},   {"011X-XXXX", TONE_2K},
    {"100X-0XXX", IRQ_DIS},  {"100X-1XXX", IRQ_EN},    {"101X-Xfff", F1},
    {"1110-0000", TEST},     {"1110-0011", NORMAL},    {NULL, NO_COMMAND},
};

/* HT1622 Rev. 2.70, Command Summary, in two parts. The other chips are assumed to follow it. */
static const struct pattern ht1622_summary[] = {
    {"0000-0000", SYS_DIS},   {"0000-0001", SYS_EN},    {"0000-0010", LCD_OFF},
    {"0000-0011", LCD_ON},    {"0000-0100", TIMER_DIS}, {"0000-0101", WDT_DIS},
    {"0000-0110", TIMER_EN},  {"0000-0111", WDT_EN},    {"0000-1000", TONE_OFF},
    {"0000-1101", CLR_TIMER}, {"0000-1111", CLR_WDT},   {"010X-XXXX", TONE_4K},
    {"0110-XXXX", TONE_2K},   {"100X-0XXX", IRQ_DIS},   {"100X-1XXX", IRQ_EN},
    {"101X-0fff", F1},        {"1110-0000", TEST},      {"1110-0011", NORMAL},
    {NULL, NO_COMMAND},
};
static const struct pattern ht1622_sources[] = {
    {"0001-10XX", RC}, {"0001-11XX", EXT}, {NULL, NO_COMMAND}};

static const struct pattern ht1621_bias[] = {{"0010-abXc", BIAS}, {NULL, NO_COMMAND}};

/* "256 kHz" is eight crystals' worth, and a slot of the 64 Hz chips is a frame over the commons. */
const struct sheet sheets[SHEET_COUNT] = {
    {"ht1620", 32, 4, 6, 32, 0, 256, 0, false, false, {ht1622_summary, ht1621_bias}},
    {"ht1621", 32, 4, 6, 32, 0, 256, 262144, true, true, {ht1621_summary}},
    {"ht1621b", 32, 4, 6, 32, 0, 256, 262144, true, false, {ht1621_summary}},
    {"ht1622", 32, 8, 6, 64, 4, 64 * 8, 32768, false, false, {ht1622_summary, ht1622_sources}},
    {"ht16220", 32, 8, 6, 64, 4, 64 * 8, 0, false, false, {ht1622_summary}},
    {"ht1623", 48, 8, 7, 96, 4, 64 * 8, 32768, false, false, {ht1622_summary, ht1622_sources}},
    {"ht1625", 64, 8, 7, 128, 4, 64 * 8, 32768, false, false, {ht1622_summary, ht1622_sources}},
    {"ht1626", 48, 16, 8, 192, 5, 64 * 16, 32768, false, false, {ht1622_summary, ht1622_sources}},
};

static bool matches(const char *bits, uint8_t code)
{
    for (unsigned mask = 0x80; mask; mask >>= 1, bits++) {
        bits += *bits == '-';
        if (*bits == (code & mask ? '0' : '1'))
            return false;
    }
    return true;
}

enum code sheet_command(const struct sheet *sheet, uint8_t code)
{
    for (const struct pattern *const *table = sheet->tables; *table; table++)
        for (const struct pattern *pattern = *table; pattern->bits; pattern++)
            if (matches(pattern->bits, code))
                return pattern->command;
    return NO_COMMAND;
}

bool sheet_has(const struct sheet *sheet, enum code command)
{
    return sheet_command(sheet, (uint8_t)command) != NO_COMMAND;
}

bool sheet_divides_by_8(const struct sheet *sheet)
{
    return sheet->external_hz > CRYSTAL_HZ;
}

unsigned sheet_settings_at_reset(const struct sheet *sheet)
{
    return RATE | (sheet_has(sheet, RC) ? FROM_RC : FROM_CRYSTAL);
}

struct effect {
    unsigned clears, sets;
};

static struct effect effect_of(const struct sheet *sheet, uint8_t code, unsigned before)
{
    static const unsigned extra_commons[] = {0, 1, 2, 2};
    unsigned selector = sheet->one_selector ? TIMER | WATCHDOG : 0;
    unsigned starts = sheet->tone_needs_tone_on ? 0 : TONE;
    /* clang-format off */
    switch (sheet_command(sheet, code)) {
    case SYS_DIS:   return (struct effect){(before & SOURCE) == FROM_EXTERNAL ? 0 : SYS | LCD, 0};
    case SYS_EN:    return (struct effect){0, SYS};
    case LCD_OFF:   return (struct effect){LCD, 0};
    case LCD_ON:    return (struct effect){0, LCD};
    case TIMER_DIS: return (struct effect){TIMER, 0};
    case WDT_DIS:   return (struct effect){WATCHDOG | selector, 0};
    case TIMER_EN:  return (struct effect){selector, TIMER};
    case WDT_EN:    return (struct effect){selector, WATCHDOG};
    case TONE_OFF:  return (struct effect){TONE, 0};
    case TONE_ON:   return (struct effect){0, TONE};
    case CLR_WDT:   return (struct effect){FLAG, 0};
    case XTAL:      return (struct effect){SOURCE, FROM_CRYSTAL};
    case RC:        return (struct effect){SOURCE, FROM_RC};
    case EXT:       return (struct effect){SOURCE, FROM_EXTERNAL};
    case TONE_4K:   return (struct effect){LOW_TONE, starts};
    case TONE_2K:   return (struct effect){0, LOW_TONE | starts};
    case IRQ_DIS:   return (struct effect){IRQ, 0};
    case IRQ_EN:    return (struct effect){0, IRQ};
    case F1:        return (struct effect){RATE, (code & 7U) << 12};
    case BIAS:      return (struct effect){THIRD_BIAS | COMMONS,
                                           (code & 1U) << 4 | extra_commons[code >> 2 & 3] << 5};
    default:        return (struct effect){0, 0};
    }
    /* clang-format on */
}

unsigned sheet_settings_after(const struct sheet *sheet, uint8_t code, unsigned before)
{
    struct effect effect = effect_of(sheet, code, before);
    return (before & ~effect.clears) | effect.sets;
}
