// The experiments on the clock, the time base, the watchdog and the tone. They count in the chip's
// own ticks, so the rate of its RC oscillator does not matter.
#include "rules.h"

// In ticks, at F128.
static const uint16_t PERIOD = 256, TIME_OUT = 4 * PERIOD;

static void waitTicks(uint16_t ticks)
{
    waitUntil(micros(), ticksToUs(ticks));
}

static bool irqIsLow()
{
    return !digitalRead(IRQ_PIN);
}

// 0 if it does not change.
static uint16_t ticksToIrqChange(uint16_t limit)
{
    const uint32_t us = timeToChange(IRQ_PIN, ticksToUs(limit));
    return us ? max(usToTicks(us), 1U) : 0;
}

// Sends a command, and returns how long that took. It can be 25 ticks on a board at 8 MHz.
static uint32_t timeToSend(Command command)
{
    const uint32_t start = micros();
    send(command);
    return micros() - start;
}

static void clearChain()
{
    send(CLR_WDT);
    send(CLR_TIMER);
}

static void showTimer()
{
    send(TIMER_EN);
    send(IRQ_EN);
}

bool normalDoesNothing()
{
    send(armIndicator());
    send(NORMAL);
    const bool keptOn = indicatorMoves();
    restoreSettings();
    send(SYS_DIS);
    send(NORMAL);
    const bool keptOff = !clockRuns();
    MEASURED("NORMAL left a running chip running: %s; a stopped one stopped: %s", yesNo(keptOn),
             yesNo(keptOff));
    return keptOn && keptOff;
}

bool resetDisablesOutputs()
{
    cyclePower();
    send(IRQ_EN);
    send(SYS_EN);
    const bool fell = irqIsLow() || ticksToIrqChange(TIME_OUT + PERIOD);
    MEASURED("IRQ fell with only SYS EN and IRQ EN: %s", yesNo(fell));
    return !fell;
}

bool resetSelects4kHz()
{
    cyclePower();
    send(SYS_EN);
    send(TONE_ON);
    const uint16_t ticks = usToTicks(timePeriods(BZ_PIN, 16) / 16);
    MEASURED("the tone's period was %u ticks", ticks);
    return near(ticks, 8, 1);
}

bool resetClearsCounters()
{
    cyclePower();
    send(TIMER_DIS, WDT_EN, IRQ_EN, SYS_EN);
    const uint16_t ticks = ticksToIrqChange(TIME_OUT + PERIOD);
    MEASURED("the first time-out came after %u ticks", ticks);
    return near(ticks, TIME_OUT, 48);
}

// Only the HT1622's datasheet gives a range, 24 to 40 kHz. The Arduino's own clock may be 1% out,
// and the measurement adds to that.
bool rcIsNearNominal()
{
    const uint32_t hz = 256000000 / bench.periodUs;
    MEASURED("the tick ran at %lu Hz", hz);
    const bool inRange = hz >= 23760 && hz <= 40400;
    if (!inRange && hz >= 23520 && hz <= 40800)
        doubt = PSTR("the rate is within 2% of a limit");
    return inRange;
}

// A counter that ran on would be 16 ticks from its next change, and a cleared one 128.
bool countersKeepWhileStopped()
{
    showTimer();
    send(CLR_TIMER);
    const uint32_t cleared = micros();
    waitTicks(48);
    send(SYS_DIS);
    const uint16_t before = usToTicks(micros() - cleared);
    waitUntil(cleared, ticksToUs(PERIOD - 32));
    send(SYS_EN);
    const uint16_t after = ticksToIrqChange(2 * PERIOD);
    MEASURED("half a period took %u ticks before the stop and %u after", before, after);
    return near(before + after, PERIOD / 2, 24);
}

// The LCD stays off while the external source is selected, since nothing drives OSCI.
static bool runsAfterExternal(Command before, Command during)
{
    send(before, EXT_SOURCE, during, RC_SOURCE);
    return clockRuns();
}

bool sysEnIsRemembered()
{
    const bool kept = runsAfterExternal(SYS_EN, SYS_DIS);
    const bool taken = runsAfterExternal(SYS_DIS, SYS_EN);
    const bool unasked = runsAfterExternal(SYS_DIS, LCD_OFF);
    MEASURED("the RC ran if SYS EN came before EXT: %s; during: %s; never: %s", yesNo(kept),
             yesNo(taken), yesNo(unasked));
    return kept && taken && !unasked;
}

bool chainCountsWhileDisabled()
{
    clearChain();
    waitTicks(TIME_OUT + PERIOD);
    send(WDT_EN);
    send(IRQ_EN);
    const bool flag = irqIsLow();
    MEASURED("the watchdog timed out while disabled: %s", yesNo(flag));
    return flag;
}

// Clears the chain and brings the time base close to a change at F128, then lets it get there at
// F1. So IRQ changes just as the /128 stage wraps, in a tenth of the time. Returns when, or 0.
static uint32_t wrapAfterClear(uint32_t commandUs)
{
    const uint32_t closeUs = ticksToUs(PERIOD / 2 - 12);
    clearChain();
    waitUntil(micros(), closeUs - min(closeUs, commandUs));
    send(RATE_F1);
    // Whichever level IRQ had after the clear, a time base that overshot is too far from a change.
    const uint32_t when = ticksToIrqChange(24 * 128) ? micros() : 0;
    send(RATE_F128);
    return when;
}

// The second pair of clears comes half-way between two wraps, so it would move them by about 64
// ticks.
bool clearsSpareFirstStage()
{
    showTimer();
    const uint32_t commandUs = timeToSend(RATE_F128);
    const uint32_t pauseUs = ticksToUs(128 + 64) - commandUs * 3 / 2;
    const uint32_t first = wrapAfterClear(commandUs);
    waitUntil(first, pauseUs);
    const uint32_t second = wrapAfterClear(commandUs);
    if (!first || !second) {
        doubt = PSTR("the /128 stage could not be seen");
        MEASURED("IRQ did not change at F1");
        return false;
    }
    const int moved = int((usToTicks(second - first) + 64) % 128) - 64;
    MEASURED("the clears moved the /128 stage by %d ticks", moved);
    return near(moved, 0, 28);
}

bool timerStartsReleased()
{
    showTimer();
    send(CLR_TIMER);
    const bool low = irqIsLow();
    const uint16_t ticks = ticksToIrqChange(2 * PERIOD);
    MEASURED("after CLR TIMER, IRQ was %s for %u ticks", low ? "low" : "high", ticks);
    return !low && near(ticks, PERIOD / 2, 16);
}

bool timerDisSparesWatchdog()
{
    send(WDT_EN);
    send(IRQ_EN);
    waitTicks(TIME_OUT + PERIOD);
    const bool before = irqIsLow();
    send(TIMER_DIS);
    const bool after = irqIsLow();
    MEASURED("the watchdog held IRQ low before TIMER DIS: %s; after: %s", yesNo(before),
             yesNo(after));
    return before && after;
}

bool signalsAreOred()
{
    showTimer();
    send(WDT_EN);
    clearChain();
    const bool pulsed = ticksToIrqChange(PERIOD) && ticksToIrqChange(PERIOD);
    waitTicks(TIME_OUT);
    const bool held = irqIsLow() && !ticksToIrqChange(PERIOD);
    MEASURED("IRQ pulsed before the time-out: %s; stayed low after: %s", yesNo(pulsed),
             yesNo(held));
    return pulsed && held;
}

// Stops the tone at different points of its period, and counts how often a pin is left high.
static uint8_t highAfter(Command stop)
{
    uint8_t count = 0;
    for (uint8_t ticks = 0; ticks < 8; ticks++) {
        send(SYS_EN);
        send(toneOnCommand());
        timeToChange(BZ_PIN, FRAME_LIMIT_US);
        waitTicks(ticks);
        send(stop);
        waitTicks(16);
        count += digitalRead(BZ_PIN) || (has(HAS_BZ_N) && digitalRead(BZ_N_PIN));
    }
    return count;
}

bool silentBuzzerIsLow()
{
    const uint8_t toneOff = highAfter(TONE_OFF), sysDis = highAfter(SYS_DIS);
    MEASURED("%s was high after %u of 8 TONE OFF, and %u of 8 SYS DIS",
             has(HAS_BZ_N) ? "BZ or /BZ" : "BZ", toneOff, sysDis);
    return !toneOff && !sysDis;
}
