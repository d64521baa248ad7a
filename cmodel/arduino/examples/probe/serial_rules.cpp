// The experiments on RAM and the serial interface.
#include "rules.h"

static uint8_t patternAt(uint8_t address)
{
    return (address * 7 + 5) & 0xF;
}

bool commandsKeepRam()
{
    const uint8_t nibbles = !has(HAS_RD) ? 1 : bench.chip == 1621 ? 32 : 64;
    for (uint8_t address = 0; address < nibbles; address++)
        writeNibble(address, patternAt(address));
    send(LCD_ON, LCD_OFF, SYS_DIS, SYS_EN, CLR_TIMER, CLR_WDT, TIMER_EN, WDT_EN, IRQ_EN, TONE_2K,
         TONE_4K, RATE_F1, RATE_F4, EXT_SOURCE, NORMAL);
    if (bench.chip == 1621)
        send(TONE_ON, XTAL_SOURCE, BIAS_2_COM, BIAS_3_COM);
    restoreSettings();

    uint8_t changed = firstNibble() != patternAt(0);
    for (uint8_t address = 1; address < nibbles; address++)
        changed += readNibble(address) != patternAt(address);
    MEASURED("commands changed %u of %u nibbles", changed, nibbles);
    return changed == 0;
}

bool commandActsOnNinthBit()
{
    const Command on = armIndicator();
    beginFrame(COMMAND_ID);
    sendBits(on, 8);
    endFrame();
    const bool afterEight = indicatorMoves();

    beginFrame(COMMAND_ID);
    sendBits(on << 1, 9);
    const bool afterNine = indicatorMoves();
    endFrame();
    MEASURED("acted on 8 bits: %s; on 9 bits, with CS still low: %s", yesNo(afterEight),
             yesNo(afterNine));
    return !afterEight && afterNine;
}

bool unfinishedNibbleIsDropped()
{
    writeNibble(0, 0x8);
    beginFrame(WRITE_ID, 0);
    sendBits(0x7, 3);
    endFrame();
    const uint8_t nibble = firstNibble();
    MEASURED("0x8 is 0x%X after three bits of 1", nibble);
    return nibble == 0x8;
}

// Leaves a frame open at address 0, which holds 0x3. The next address holds 0x9.
static void beginOnKnownRam(Id id)
{
    writeNibble(0, 0x3);
    writeNibble(1, 0x9);
    beginFrame(id, 0);
}

bool readingRepeats()
{
    beginOnKnownRam(WRITE_ID);
    const uint8_t first = readBits(4), second = readBits(4);
    endFrame();
    MEASURED("0x3 was read as 0x%X, then as 0x%X", first, second);
    return first == 0x3 && second == 0x3;
}

bool readingRestartsAfterWrite()
{
    beginOnKnownRam(WRITE_ID);
    readBits(2);
    sendNibble(0xF);
    const uint8_t next = readBits(4);
    endFrame();
    MEASURED("after half a read and a write, 0x9 was read as 0x%X", next);
    return next == 0x9;
}

bool wrIsIgnoredInRead()
{
    beginOnKnownRam(READ_ID);
    uint8_t both = readBits(1);
    sendBits(0x1F, 5);
    both |= readBits(7) << 1;
    endFrame();
    const uint8_t kept = readNibble(0);
    MEASURED("0x93 was read as 0x%02X across WR pulses; 0x3 is then 0x%X", both, kept);
    return both == 0x93 && kept == 0x3;
}

// The experiments on S12 have the chip put out 0, so that DATA is high only when it is released.
// The last five bits of this address can be left to the pull-up.
static const uint8_t ONES_ADDRESS = 0x1F;

bool dataWaitsForRd()
{
    writeNibble(ONES_ADDRESS, 0);
    beginFrame(READ_ID);
    sendBits(0, 1);
    releaseData();
    sendBits(ONES_ADDRESS, 5);
    const bool early = !digitalRead(DATA_PIN);
    const uint8_t nibble = readBits(4);
    endFrame();
    MEASURED("DATA was driven before RD fell: %s; 0x0 was read as 0x%X", yesNo(early), nibble);
    return !early && nibble == 0;
}

// Completes the nibble that the low WR has begun.
static void endWithOnes()
{
    setStrobe(WR_PIN, HIGH);
    sendBits(0x7, 3);
    endFrame();
}

bool wrReleasesData()
{
    writeNibble(0, 0);
    beginFrame(WRITE_ID, 0);
    const bool before = readBits(1);
    setStrobe(WR_PIN, LOW);
    const bool after = digitalRead(DATA_PIN);
    endWithOnes();
    MEASURED("DATA was %u before WR fell, and %u after", before, after);
    return !before && after;
}

bool rdReleasesData()
{
    writeNibble(0, 0);
    beginFrame(WRITE_ID, 0);
    setStrobe(WR_PIN, LOW);
    setStrobe(RD_PIN, LOW);
    const bool before = digitalRead(DATA_PIN);
    setStrobe(RD_PIN, HIGH);
    const bool after = digitalRead(DATA_PIN);
    endWithOnes();
    MEASURED("with WR low, DATA was %u before RD rose, and %u after", before, after);
    return !before && after;
}

bool rdIsIgnoredInAddress()
{
    writeNibble(0, 0);
    writeNibble(ONES_ADDRESS, 0x2);
    beginFrame(READ_ID);
    sendBits(0, 1);
    const bool driven = !readBits(1);
    sendBits(ONES_ADDRESS, 5);
    const uint8_t nibble = readBits(4);
    endFrame();
    MEASURED("RD in the address drove DATA: %s; 0x2 was read as 0x%X", yesNo(driven), nibble);
    return !driven && nibble == 0x2;
}

// What follows each ID would write 0xA to address 0, or be SYS EN. It never has two 1s in a row, so
// a chip that takes it from any other bit cannot find TEST in it.
bool otherIdsAreIgnored()
{
    writeNibble(0, 0);
    send(SYS_DIS);
    bool answered = false;
    static const uint8_t otherIds[] = {0, 1, 2, 3, 7};
    for (uint8_t id : otherIds) {
        beginFrame(id, 0);
        sendNibble(0xA);
        answered |= readBits(4) != 0xF;
        endFrame();
    }
    const bool obeyed = has(SEES_CLOCK) && clockRuns();
    const bool wrote = firstNibble() != 0;
    MEASURED("taken as a write: %s; as a read: %s; as a command: %s", yesNo(wrote),
             has(HAS_RD) ? yesNo(answered) : "unseen", has(SEES_CLOCK) ? yesNo(obeyed) : "unseen");
    return !wrote && !answered && !obeyed;
}

// Returns what is at address 0, which held 0x5, after two nibbles of 0xA from `address` on.
static uint8_t firstNibbleAfterWriting(uint8_t address)
{
    writeNibble(0, 0x5);
    beginFrame(WRITE_ID, address);
    sendNibble(0xA);
    sendNibble(0xA);
    endFrame();
    const uint8_t nibble = firstNibble();
    MEASURED("0x5 at address 0 is 0x%X after writing 0xA on from address %u", nibble, address);
    return nibble;
}

bool addressWraps()
{
    return firstNibbleAfterWriting(63) == 0xA;
}

bool writeBeyondRamIsDropped()
{
    return firstNibbleAfterWriting(31) == 0x5;
}

bool readBeyondRamIsZero()
{
    writeNibble(32, 0xA);
    writeNibble(0, 0x5);
    const uint8_t nibble = readNibble(32);
    MEASURED("address 32 was read as 0x%X", nibble);
    return nibble == 0;
}
