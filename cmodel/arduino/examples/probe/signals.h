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
uint32_t timePeriods(Pin pin, uint16_t periods);

const int ADC_TOP = 1023;
void startAdc();

// The ADC's highest reading over an LCD frame.
int highestOn(Pin pin);
// Whether an LCD waveform is on the pin. It returns as soon as it sees one.
bool swings(Pin pin);

// One LCD frame, counted from the moment when COM0 goes to level 0.
struct Scan {
    uint8_t slots; // 0 if COM0 shows no LCD frame, or moves too slowly for one to be timed
    uint32_t frameUs;
    int top;                    // the reading of VLCD
    int early[16], samples[16]; // from the start of each half of a slot, and from past its middle

    // The nearest level of a sample, at a bias of 1 / b.
    uint8_t level(uint8_t half, uint8_t b) const
    {
        return (samples[half] * b + top / 2) / top;
    }

    // Whether the pin was still on its way to that level, as it is while it charges a large glass.
    bool nears(uint8_t half, uint8_t goal, uint8_t b) const
    {
        const int reading = top * goal / b;
        return abs(early[half] - reading) - abs(samples[half] - reading) > top / 64;
    }
};
Scan scan(Pin pin);

#endif
