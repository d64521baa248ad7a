// Checks the assumed rules of the ht162x project on a real HT1621 or HT1622, from an Uno, a Nano
// or a Pro Mini. Upload it, and open the serial monitor at 115200 baud. docs/hardware/probe.md has
// the details.
//
//   needed     CS D4, WR D5, DATA D6 (through 1 kilohm), GND, and the supply
//   optional   RD D7, IRQ D2, BZ D3, /BZ D9, COM0 A0, COM3 A1, SEG0 A2, the chip's VDD from D8
//
// It has been run only in simulation.

// 1621 or 1622. With 0, the probe finds out, for which it needs RD or COM0.
#ifndef CHIP
#define CHIP 0
#endif

#include "report.h"

static_assert(F_CPU >= 8000000, "the probe needs a clock of at least 8 MHz");
static_assert(CHIP == 0 || CHIP == 1621 || CHIP == 1622, "CHIP must be 0, 1621 or 1622");

void setup()
{
    Serial.begin(115200);
    printReport(CHIP);
}

void loop()
{
}
