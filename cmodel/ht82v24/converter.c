/* The offset DAC, the amplifier and the ADC (C1 to C5). */
#include "blocks.h"

enum { FULL_OFFSET_MV = 300, MAX_GAIN = 6, GAIN_SLOPE_HUNDREDTHS = 485 };
enum { SCALE_ONE = 1 << 20, CODES = 1 << 16 };

static int64_t divide_to_nearest(int64_t dividend, int64_t divisor)
{
    return (dividend + divisor / 2) / divisor;
}

static int64_t offset_voltage(unsigned setting)
{
    int64_t steps = setting & OFFSET_MAGNITUDE;
    int64_t voltage =
        divide_to_nearest(steps * FULL_OFFSET_MV * HT82V24_VOLT, INT64_C(1000) * OFFSET_MAGNITUDE);
    return setting & OFFSET_NEGATIVE ? -voltage : voltage;
}

/* Gain / range, in units of 1 / SCALE_ONE. */
static int64_t scale(int64_t gain_code, int64_t range_volts)
{
    if (gain_code == 0)
        return divide_to_nearest(SCALE_ONE, range_volts);

    /* 6 / (1 + 4.85 * (63 - G) / 63), with both halves multiplied by 6300. */
    int64_t one = INT64_C(100) * GAIN_CODE;
    int64_t divisor = one + GAIN_SLOPE_HUNDREDTHS * (GAIN_CODE - gain_code);
    return divide_to_nearest(one * MAX_GAIN * SCALE_ONE, divisor * range_volts);
}

uint16_t ht82v24_convert(const struct ht82v24_registers *registers, unsigned channel,
                         int32_t signal)
{
    int64_t voltage = signal + offset_voltage(registers->at[OFFSETS + channel]);
    if (voltage <= 0)
        return 0;

    int64_t range_volts = configured(registers, RANGE_3V) ? 3 : 2;
    int64_t scaled = voltage * scale(registers->at[GAINS + channel] & GAIN_CODE, range_volts);
    int64_t code = divide_to_nearest(scaled, (int64_t)HT82V24_VOLT * SCALE_ONE / CODES);
    return code < CODES ? (uint16_t)code : CODES - 1;
}
