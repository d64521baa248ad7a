#include "signals.h"

// About 0.7 V at 5 V: more than noise, and less than any usable VLCD.
static const int LEAST_SWING = 150;
// Half a slot lasts 800 us or more. Anything much shorter is a kick from a SEG, through the glass.
static const uint32_t SHORTEST_DIP_US = 300;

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

uint32_t timePeriods(Pin pin, uint16_t periods)
{
    if (!timeToChange(pin, FRAME_LIMIT_US))
        return 0;
    const uint32_t start = micros();
    for (uint16_t edge = 0; edge < 2 * periods; edge++)
        if (!timeToChange(pin, FRAME_LIMIT_US))
            return 0;
    return micros() - start;
}

// Half a slot may last only 800 us, so the ADC's clock is 500 kHz instead of 125.
void startAdc()
{
    ADCSRA = _BV(ADEN) | _BV(ADPS2) | (F_CPU > 8000000 ? _BV(ADPS0) : 0);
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

int highestOn(Pin pin)
{
    int highest = 0;
    const uint32_t start = micros();
    while (micros() - start < FRAME_LIMIT_US) {
        const int reading = sample(pin);
        highest = max(highest, reading);
    }
    return highest;
}

// The pin must go both ways, because a glass that is no longer driven drifts one way.
bool swings(Pin pin)
{
    int lowest = ADC_TOP, highest = 0;
    bool rose = false, fell = false;
    const uint32_t start = micros();
    while (!(rose && fell) && micros() - start < 2 * FRAME_LIMIT_US) {
        const int reading = sample(pin);
        lowest = min(lowest, reading);
        highest = max(highest, reading);
        rose |= reading - lowest >= LEAST_SWING;
        fell |= highest - reading >= LEAST_SWING;
    }
    return rose && fell;
}

// The half of a slot that COM0 spends at level 0. Level 1 is at a quarter of VLCD or more.
struct Dip {
    uint32_t belowFifth, belowTenth, end;
};

static bool awaitDip(int top, Dip *dip)
{
    enum { UNKNOWN, ABOVE, SINKING, BOTTOM } state = UNKNOWN;
    const int fifth = top / 5, seventh = top / 7, tenth = top / 10;
    int older = 0, old = 0;
    const uint32_t start = micros();
    for (uint32_t now = start; now - start < 2 * FRAME_LIMIT_US; now = micros()) {
        const int latest = analogRead(COM0_PIN), reading = median(older, old, latest);
        older = old;
        old = latest;
        if (state == BOTTOM && reading >= seventh) {
            dip->end = now;
            if (now - dip->belowTenth >= SHORTEST_DIP_US)
                return true;
            state = SINKING;
        }
        if (reading >= fifth) {
            state = ABOVE;
        } else if (state == ABOVE) {
            state = SINKING;
            dip->belowFifth = now;
        }
        if (state == SINKING && reading < tenth) {
            state = BOTTOM;
            dip->belowTenth = now;
        }
    }
    return false;
}

// 0 if the glass slows the edges too much to tell.
static uint8_t countSlots(uint32_t frameUs, const Dip &dip)
{
    // A slow fall is seen late, by about half of the time in which the voltage halves.
    const uint32_t halvingUs = dip.belowTenth - dip.belowFifth;
    const uint32_t halfSlotUs = dip.end - dip.belowFifth + halvingUs / 2;
    if (halvingUs > halfSlotUs / 4)
        return 0;
    // Half a slot is timed too coarsely to tell 8 slots from 7 or 9, and no chip here has 5 to 7.
    const uint32_t slots = (frameUs + halfSlotUs) / (2 * halfSlotUs);
    return slots > 5 ? 8 : slots;
}

Scan scan(Pin pin)
{
    Scan result = {};
    const int highest = highestOn(COM0_PIN);
    result.top = max(highest, LEAST_SWING);
    Dip dips[3];
    for (Dip &dip : dips)
        if (!awaitDip(result.top, &dip))
            return result;
    // A dip ends with the steepest edge, which the glass delays least.
    const uint32_t frameUs = (dips[2].end - dips[0].end) / 2;
    const bool regular = uint32_t(labs(dips[1].end - dips[0].end - frameUs)) < frameUs / 32;
    result.slots = regular ? countSlots(frameUs, dips[2]) : 0;
    if (!result.slots)
        return result;

    result.frameUs = frameUs;
    const uint32_t halfUs = frameUs / (2 * result.slots);
    for (uint8_t half = 0; half < 2 * result.slots; half++) {
        const uint32_t startUs = frameUs - halfUs + half * halfUs;
        waitUntil(dips[2].end, startUs);
        result.early[half] = sample(pin);
        waitUntil(dips[2].end, startUs + halfUs * 5 / 8 - 100); // sampling takes about 100 us
        result.samples[half] = sample(pin);
    }
    return result;
}
