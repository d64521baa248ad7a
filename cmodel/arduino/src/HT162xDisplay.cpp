#include "HT162xLCD.h"

#if defined(__AVR_ATmega328P__) && !defined(HT162XLCD_ANY_BOARD)

// digitalWrite and pinMode would take a tenth of the sketch's flash.
static void __attribute__((noinline)) setBit(uint8_t pin, int8_t offset, bool isSet)
{
    volatile uint8_t *bits = portOutputRegister(digitalPinToPort(pin)) + offset;
    const uint8_t bit = digitalPinToBitMask(pin), status = SREG;
    noInterrupts();
    *bits = isSet ? *bits | bit : *bits & ~bit;
    SREG = status;
}

static void setLevel(uint8_t pin, bool isHigh)
{
    setBit(pin, 0, isHigh);
}

static void makeHighOutput(uint8_t pin)
{
    setLevel(pin, true);
    setBit(pin, &DDRB - &PORTB, true);
}

#else

static void setLevel(uint8_t pin, bool isHigh)
{
    digitalWrite(pin, isHigh ? HIGH : LOW);
}

static void makeHighOutput(uint8_t pin)
{
    pinMode(pin, OUTPUT);
    setLevel(pin, true);
}

#endif

static void setPins(void *context, uint8_t levels)
{
    const uint8_t *pins = static_cast<const uint8_t *>(context);
    for (uint8_t i = 0; i < 3; i++, levels >>= 1)
        setLevel(pins[i], levels & 1);
    // Some cores count whole microseconds, and so may wait for nearly one less.
    delayMicroseconds(HTLCD_STEP_US + 1);
}

HT162xDisplay::HT162xDisplay(const htlcd_panel &panel) : driver{setPins, pins, {&panel, {}}}, pins{}
{
}

void HT162xDisplay::begin(uint8_t cs, uint8_t wr, uint8_t data)
{
    pins[0] = cs;
    pins[1] = wr;
    pins[2] = data;
    for (uint8_t pin : pins)
        makeHighOutput(pin);
    htlcd_start(&driver);
}

bool HT162xDisplay::print(const char *text, const char *field)
{
    const bool fits = htlcd_print(&driver.picture, field, text);
    if (!fits)
        htlcd_print(&driver.picture, field, "-");
    htlcd_show(&driver);
    return fits;
}

bool HT162xDisplay::printDigits(bool isNegative, uint32_t digits, uint8_t decimals,
                                const char *field)
{
    char text[HTLCD_NUMBER_SIZE];
    return print(htlcd_format(text, isNegative, digits, decimals), field);
}

bool HT162xDisplay::printFixed(long digits, uint8_t decimals, const char *field)
{
    return printDigits(digits < 0, digits < 0 ? 0UL - digits : digits, decimals, field);
}

bool HT162xDisplay::print(long number, const char *field)
{
    return printFixed(number, 0, field);
}

bool HT162xDisplay::print(unsigned long number, const char *field)
{
    return printDigits(false, number, 0, field);
}

bool HT162xDisplay::print(int number, const char *field)
{
    return printFixed(number, 0, field);
}

bool HT162xDisplay::print(unsigned number, const char *field)
{
    return printDigits(false, number, 0, field);
}

bool HT162xDisplay::print(double number, int decimals, const char *field)
{
    double size = fabs(number);
    for (int i = 0; i < decimals && i < HTLCD_MAX_DECIMALS; i++)
        size *= 10;
    // NAN fails this too.
    const bool isInRange = size < 4294967040.0 && decimals >= 0 && decimals <= HTLCD_MAX_DECIMALS;
    return printDigits(number < 0, isInRange ? uint32_t(size + 0.5) : 0,
                       isInRange ? decimals : HTLCD_MAX_DECIMALS + 1, field);
}

bool HT162xDisplay::setIcon(const char *name, bool isLit)
{
    const bool exists = htlcd_set_icon(&driver.picture, name, isLit);
    htlcd_show(&driver);
    return exists;
}

bool HT162xDisplay::setBar(const char *name, unsigned steps)
{
    const bool exists = htlcd_set_bar(&driver.picture, name, steps > 0xFFFF ? 0xFFFF : steps);
    htlcd_show(&driver);
    return exists;
}
