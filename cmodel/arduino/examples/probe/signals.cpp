#include "signals.h"

// About 0.7 V at 5 V: more than noise, and less than any usable VLCD.
static const int LEAST_SWING = 150;

void waitUntil(uint32_t startUs, uint32_t us)
{
    while (micros() - startUs < us) {
    }
}

uint32_t timeToChange(Pin pin, uint32_t limitUs)
{
    const int before = digitalRead(pin);
    const uint32_t start = micros();
    while (micros() - start < limitUs)
        if (digitalRead(pin) != before)
            return (micros() - start) | 1;
    return 0;
}

uint32_t timePeriods(Pin pin, uint8_t periods)
{
    if (!timeToChange(pin, FRAME_LIMIT_US))
        return 0;
    const uint32_t start = micros();
    for (uint8_t edge = 0; edge < 2 * periods; edge++)
        if (!timeToChange(pin, FRAME_LIMIT_US))
            return 0;
    return micros() - start;
}

// Half a slot may last only 800 us, so the ADC's clock is divided by 32 instead of 128.
void startAdc()
{
    ADCSRA = _BV(ADEN) | _BV(ADPS2) | _BV(ADPS0);
}

static int median(int a, int b, int c)
{
    return max(min(a, b), min(max(a, b), c));
}

// The median drops a spike from a neighbouring pin, or the charge left by another channel.
static int sample(Pin pin)
{
    return median(analogRead(pin), analogRead(pin), analogRead(pin));
}

static Range watch(Pin pin, int enoughSwing)
{
    Range range = {ADC_TOP, 0};
    const uint32_t start = micros();
    while (micros() - start < FRAME_LIMIT_US && range.highest - range.lowest < enoughSwing) {
        const int reading = sample(pin);
        range.lowest = min(range.lowest, reading);
        range.highest = max(range.highest, reading);
    }
    return range;
}

Range rangeOf(Pin pin)
{
    return watch(pin, ADC_TOP);
}

bool swings(Pin pin)
{
    const Range range = watch(pin, LEAST_SWING);
    return range.highest - range.lowest >= LEAST_SWING;
}

// Waits for COM0 to reach or leave level 0. Level 1 is at a quarter of VLCD or more.
static bool awaitCom0(bool atZero, int top)
{
    const uint32_t start = micros();
    while (micros() - start < 2 * FRAME_LIMIT_US)
        if ((sample(COM0_PIN) < top / 8) == atZero)
            return true;
    return false;
}

Scan scan(Pin pin)
{
    Scan result = {};
    const int highest = rangeOf(COM0_PIN).highest;
    const int top = result.top = max(highest, LEAST_SWING);
    if (!awaitCom0(false, top) || !awaitCom0(true, top))
        return result;
    const uint32_t first = micros();
    if (!awaitCom0(false, top))
        return result;
    const uint32_t halfSlotUs = micros() - first;
    if (!awaitCom0(true, top))
        return result;
    const uint32_t start = micros();

    result.frameUs = start - first;
    // Half a slot is timed too coarsely to tell 8 slots from 7 or 9, and no chip here has 5 to 7.
    const uint32_t slots = (result.frameUs + halfSlotUs) / (2 * halfSlotUs);
    result.slots = slots > 5 ? 8 : slots;
    for (uint8_t half = 0; half < 2 * result.slots; half++) {
        waitUntil(start, result.frameUs * (3 * half + 1) / (6 * result.slots));
        result.samples[half] = sample(pin);
    }
    return result;
}
