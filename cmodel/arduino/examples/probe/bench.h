// What is wired, and ways of observing the chip through whichever wires there are.
#ifndef PROBE_BENCH_H
#define PROBE_BENCH_H

#include "signals.h"

enum Wire : uint16_t {
    HAS_RD = 1 << 0,
    HAS_IRQ = 1 << 1,
    HAS_BZ = 1 << 2,
    HAS_BZ_N = 1 << 3,
    HAS_COM0 = 1 << 4,
    HAS_COM3 = 1 << 5,
    HAS_SEG0 = 1 << 6,
    HAS_VDD = 1 << 7,
    SINGLE_WIRES = 0xFF,
    SEES_RAM = 1 << 8,   // firstNibble works
    SEES_CLOCK = 1 << 9, // the indicator works
};

struct Bench {
    uint16_t chip; // 1621, 1622, or 0 if it is not known
    uint16_t wires;
    bool dataPulledUp;
    uint32_t periodUs;   // of 256 ticks, which is the time base at F128
    bool com0Unreadable; // it moves, but no LCD frame can be timed
    bool seemsOtherChip; // than the one that was named
};
extern Bench bench;

// An experiment sets this to the reason why what it saw does not settle its rule.
extern PGM_P doubt;

// Fills in `bench`, by trying each output. A chip of 0 is detected.
void surveyBench(uint16_t chip);
// Surveys the bench again. False if a wire has gone.
bool stillAnswers();
// The RC runs, at F128 and with every common in use. The LCD, the tone and IRQ are off.
void restoreSettings();

inline bool has(Wire wire)
{
    return bench.wires & wire;
}

inline uint32_t ticksToUs(uint16_t ticks)
{
    return bench.periodUs * ticks / 256;
}

inline uint16_t usToTicks(uint32_t us)
{
    return (us * 256 + bench.periodUs / 2) / bench.periodUs;
}

// Lit pixels kick the COMs through the glass, so the LCD pins are watched with few of them.
void clearRam();
// A scan, which raises a doubt if it finds no LCD frame.
Scan scanOrDoubt(Pin pin);

Command toneOnCommand();
// The nibble at address 0, which is read or else taken from the waveform of SEG0.
uint8_t firstNibble();

// The indicator is BZ, IRQ or COM0: an output that moves while it is on and the clock runs.
// This sets it up, and returns the one command that will then turn it on.
Command armIndicator();
bool indicatorMoves();
bool clockRuns();

#endif
