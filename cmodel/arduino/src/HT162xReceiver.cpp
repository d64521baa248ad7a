// Interrupts put the bits of the bus in a queue, and pass() takes them out. After any loss they are
// deaf until pass() has caught up, so that the loss is reported in its place.
#include "HT162xLCD.h"
#include "HT162xQueue.h"

// HT162xPolling.S uses these too.
extern "C" {
extern volatile uint8_t ht162xQueue[256];
volatile uint8_t ht162xHead __attribute__((used)), ht162xTail __attribute__((used));
}
static bool isExact;

#ifdef HT162X_POLLS_THE_BUS

extern "C" {
volatile uint8_t ht162xPinsAtExit __attribute__((used));
}
enum { CS_PIN = _BV(PIND2), CS_FELL = _BV(INTF0), WR_ROSE = _BV(INTF1) };

static void clearFlags(uint8_t flags)
{
    EIFR = flags;
    EIFR = 0; // does nothing on a chip, but is what clears them in simavr
}

static void startHearing()
{
    ht162xPinsAtExit = CS_PIN;
    clearFlags(CS_FELL | WR_ROSE);
    EIMSK |= _BV(INT0);
}

static bool attach(uint8_t cs, uint8_t wr, uint8_t data)
{
    if (cs != 2 || wr != 3 || data != 4)
        return false;
    EICRA = _BV(ISC01) | _BV(ISC11) | _BV(ISC10);
    return true;
}

static bool isDeaf()
{
    // WR has risen outside the interrupt: for another chip, or in a frame that had stood still.
    if (EIFR & WR_ROSE && ht162xHead == ht162xTail) {
        noInterrupts();
        if (!(ht162xPinsAtExit & CS_PIN) && EIFR & WR_ROSE)
            EIMSK &= ~_BV(INT0);
        else if (EIFR == WR_ROSE)
            clearFlags(WR_ROSE);
        interrupts();
    }
    return !(EIMSK & _BV(INT0));
}

#else

#ifndef IRAM_ATTR
#define IRAM_ATTR
#endif

volatile uint8_t ht162xQueue[256];
static uint8_t csPin, wrPin, dataPin;
static volatile uint8_t bits; // 0 between frames
static volatile bool isHearing;

static void IRAM_ATTR store(uint8_t nextBits)
{
    const uint8_t next = ht162xHead + 1;
    ht162xQueue[ht162xHead] = bits;
    bits = nextBits;
    if (next == ht162xTail)
        isHearing = false;
    else
        ht162xHead = next;
}

static void IRAM_ATTR onCs()
{
    const bool isLow = !digitalRead(csPin);
    if (isHearing && bits)
        store(0);
    else if (!isLow)
        isHearing = false; // a whole frame has passed since the last edge
    bits = isLow ? HT162X_NO_BITS : 0;
}

static void IRAM_ATTR onWr()
{
    const bool bit = digitalRead(dataPin);
    if (!isHearing || !bits)
        return;
    // Once WR has fallen, DATA may have moved on to the next bit.
    if (!digitalRead(wrPin)) {
        isHearing = false;
        return;
    }
    bits = bits << 1 | bit;
    if (bits & HT162X_SEVEN_BITS)
        store(HT162X_NO_BITS);
}

static void startHearing()
{
    bits = 0;
    isHearing = true;
}

static bool attach(uint8_t cs, uint8_t wr, uint8_t data)
{
    if (int(digitalPinToInterrupt(cs)) < 0 || int(digitalPinToInterrupt(wr)) < 0)
        return false;
    csPin = cs;
    wrPin = wr;
    dataPin = data;
    pinMode(cs, INPUT);
    pinMode(wr, INPUT);
    pinMode(data, INPUT);
    attachInterrupt(digitalPinToInterrupt(cs), onCs, CHANGE);
    attachInterrupt(digitalPinToInterrupt(wr), onWr, RISING);
    return true;
}

static bool isDeaf()
{
    return !isHearing;
}

#endif

bool HT162xReceiver::begin(uint8_t cs, uint8_t wr, uint8_t data, bool hasNoOtherInterrupts)
{
    if (!attach(cs, wr, data))
        return false;
#ifdef HT162X_POLLS_THE_BUS
    isExact = hasNoOtherInterrupts;
#else
    (void)hasNoOtherInterrupts;
#endif
    startHearing();
    return true;
}

// A late frame has missed at most a few bits if nothing else can hold up the interrupt. Every valid
// frame starts with a 1, so one bit can be put back, and the frame's length gives away any more.
bool HT162xReceiver::pass(htlcd_listener &listener)
{
    static bool isInFrame, isLate;
    const bool wasDeaf = isDeaf();
    while (ht162xTail != ht162xHead) {
        const uint8_t entry = ht162xQueue[ht162xTail];
        ht162xTail = ht162xTail + 1;
        if (!isInFrame) {
            htlcd_hear_cs(&listener, false);
            listener.trusts_bits = isExact && entry != HT162X_LATE;
        }
        isInFrame = true;
        uint8_t bit = HT162X_SEVEN_BITS;
        while (bit > entry)
            bit >>= 1;
        bit >>= 1;
        if (isLate && (!isExact || !bit))
            htlcd_hear_loss(&listener);
        else if (isLate && !(entry & bit))
            htlcd_hear_bit(&listener, true);
        isLate = entry == HT162X_LATE;
        for (; bit; bit >>= 1)
            htlcd_hear_bit(&listener, entry & bit);
        if (!isLate && entry < HT162X_SEVEN_BITS) {
            htlcd_hear_cs(&listener, true);
            isInFrame = false;
            listener.is_busy |= ht162xTail != ht162xHead; // the pause has not begun
            return true;
        }
    }
    if (!wasDeaf)
        return false;
    startHearing();
    htlcd_hear_loss(&listener);
    if (isInFrame)
        htlcd_hear_cs(&listener, true);
    isInFrame = isLate = false;
    listener.is_busy = true;
    return true;
}
