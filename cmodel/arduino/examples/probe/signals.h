// Measuring the chip's outputs. Nothing here uses the bus, and every wait has a limit.
#ifndef PROBE_SIGNALS_H
#define PROBE_SIGNALS_H

#include "bus.h"

// Longer than an LCD frame, even at half the nominal clock rate.
const uint32_t FRAME_LIMIT_US = 36000;

void waitUntil(uint32_t startUs, uint32_t us);
// The time until a digital pin changes, or 0 if it does not within the limit.
uint32_t timeToChange(Pin pin, uint32_t limitUs);
// The time that so many periods of a digital pin take, or 0 if it stops.
uint32_t timePeriods(Pin pin, uint8_t periods);

const int ADC_TOP = 1023;
void startAdc();

struct Range {
    int lowest, highest;
};
// The ADC's readings over an LCD frame.
Range rangeOf(Pin pin);
// Whether an LCD waveform is on the pin. It returns as soon as it sees one.
bool swings(Pin pin);

// One LCD frame, counted from the moment when COM0 goes to level 0.
struct Scan {
    uint8_t slots; // 0 if COM0 shows no LCD frame
    uint32_t frameUs;
    int top;         // the reading of VLCD
    int samples[16]; // from the middle of each half of a slot

    // The nearest level of a sample, at a bias of 1 / b.
    uint8_t level(uint8_t half, uint8_t b) const
    {
        return (samples[half] * b + top / 2) / top;
    }
};
Scan scan(Pin pin);

#endif
