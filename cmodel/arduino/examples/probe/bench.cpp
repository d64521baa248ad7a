#include "bench.h"

Bench bench;
PGM_P doubt;

void restoreSettings()
{
    // The LCD goes off first, because a stopped clock would leave DC on the glass.
    send(LCD_OFF, TONE_OFF, IRQ_DIS, TIMER_DIS, WDT_DIS, RC_SOURCE, RATE_F128, SYS_EN);
    if (bench.chip == 1621)
        send(BIAS_4_COM);
}

Command toneOnCommand()
{
    return bench.chip == 1621 ? TONE_ON : TONE_4K;
}

void clearRam()
{
    beginFrame(WRITE_ID, 0);
    for (uint8_t address = 0; address < (bench.chip == 1621 ? 32 : 64); address++)
        sendNibble(0);
    endFrame();
}

Scan scanOrDoubt(Pin pin)
{
    const Scan seen = scan(pin);
    if (!seen.slots)
        doubt = PSTR("no LCD frame could be timed");
    return seen;
}

// In the middle of its slot, a lit pixel moves SEG by all of VLCD, and a dark one by a third or
// less.
static uint8_t nibbleOnSeg0()
{
    restoreSettings();
    send(LCD_ON);
    const Scan seg = scanOrDoubt(SEG0_PIN);
    send(LCD_OFF);
    uint8_t nibble = 0;
    for (uint8_t com = 0; com < 4; com++) {
        const int tenths = abs(seg.samples[2 * com] - seg.samples[2 * com + 1]) * 10 / seg.top;
        nibble |= (tenths >= 5) << com;
        if (tenths == 4 || tenths == 5)
            doubt = PSTR("SEG0 was between lit and dark");
    }
    return nibble;
}

uint8_t firstNibble()
{
    return has(HAS_RD) ? readNibble(0) : nibbleOnSeg0();
}

Command armIndicator()
{
    if (has(HAS_BZ))
        return toneOnCommand();
    if (!has(HAS_IRQ))
        return LCD_ON;
    send(TIMER_EN);
    return IRQ_EN;
}

bool indicatorMoves()
{
    if (has(HAS_BZ) || has(HAS_IRQ))
        return timePeriods(has(HAS_BZ) ? BZ_PIN : IRQ_PIN, 1);
    return swings(COM0_PIN);
}

bool clockRuns()
{
    send(armIndicator());
    const bool runs = indicatorMoves();
    send(LCD_OFF, TONE_OFF, IRQ_DIS);
    return runs;
}

static bool holds(uint8_t nibble, uint8_t (*look)())
{
    writeNibble(0, nibble);
    return look() == nibble;
}

static bool ramShowsIn(uint8_t (*look)())
{
    return holds(0x5, look) && holds(0xA, look);
}

static void record(uint16_t wires, bool found)
{
    if (found)
        bench.wires |= wires;
}

// An open pin picks up hum and its neighbours, so it is pulled up for as long as it takes to tell.
static bool lcdPinWired(Pin pin)
{
    send(LCD_ON);
    pinMode(pin, INPUT_PULLUP);
    const bool wired = swings(pin);
    pinMode(pin, INPUT);
    send(LCD_OFF);
    return wired;
}

static Scan scanCom0()
{
    send(LCD_ON);
    const Scan com = scan(COM0_PIN);
    send(LCD_OFF);
    return com;
}

static uint16_t detectChip(uint8_t slots)
{
    if (slots)
        return slots == 8 ? 1622 : 1621;
    if (!has(HAS_RD))
        return 0;
    writeNibble(0, 0x5);
    writeNibble(32, 0xA);
    return readNibble(0) == 0x5 && readNibble(32) == 0xA ? 1622 : 1621;
}

// Each of the three outputs also gives the clock's rate. IRQ gives it best, so it comes last.
static void findClockOutputs()
{
    if (has(HAS_COM0))
        bench.periodUs = scanCom0().frameUs / 2;

    send(TONE_4K);
    send(toneOnCommand());
    const uint32_t byTone = timePeriods(BZ_PIN, 128) / 4;
    record(HAS_BZ, byTone);
    record(HAS_BZ_N, timePeriods(BZ_N_PIN, 1));
    send(TONE_OFF);

    send(TIMER_EN);
    send(IRQ_EN);
    const uint32_t byTimer = timePeriods(IRQ_PIN, 4) / 4;
    record(HAS_IRQ, byTimer);
    if (byTimer || byTone)
        bench.periodUs = byTimer ? byTimer : byTone;
    record(SEES_CLOCK, bench.periodUs);
}

static bool powerCycleResets()
{
    restoreSettings();
    send(armIndicator());
    cyclePower();
    return !indicatorMoves();
}

void surveyBench(uint16_t chip)
{
    bench = {};
    bench.chip = chip;
    powerUp();
    startAdc();
    bench.dataPulledUp = dataHasPullUp();
    restoreSettings();

    record(HAS_RD | SEES_RAM, ramShowsIn([] { return readNibble(0); }));
    clearRam();
    const bool com0Moves = lcdPinWired(COM0_PIN);
    const uint8_t slots = com0Moves ? scanCom0().slots : 0;
    record(HAS_COM0, slots);
    bench.com0Unreadable = com0Moves && !slots;
    const uint16_t detected = detectChip(slots);
    bench.chip = chip ? chip : detected;
    bench.seemsOtherChip = detected && detected != bench.chip;
    restoreSettings();
    findClockOutputs();

    if (has(HAS_COM0)) {
        record(HAS_COM3, lcdPinWired(COM3_PIN));
        writeNibble(0, 0xF);
        // Another SEG pin would swing too, but it would not follow address 0.
        record(HAS_SEG0 | SEES_RAM, lcdPinWired(SEG0_PIN) && ramShowsIn(nibbleOnSeg0));
    }
    record(HAS_VDD, has(SEES_CLOCK) && powerCycleResets());
    restoreSettings();
}

bool stillAnswers()
{
    const uint16_t before = bench.wires;
    surveyBench(bench.chip);
    return (bench.wires & before) == before;
}
