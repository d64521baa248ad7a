// The pins, and frames on the bus. The timing suits both chips, at 3 V and at 5 V.
#ifndef PROBE_BUS_H
#define PROBE_BUS_H

#include <Arduino.h>

enum Pin : uint8_t {
    IRQ_PIN = 2,
    BZ_PIN = 3,
    CS_PIN = 4,
    WR_PIN = 5,
    DATA_PIN = 6,
    RD_PIN = 7,
    VDD_PIN = 8,
    BZ_N_PIN = 9,
    COM0_PIN = A0,
    COM3_PIN = A1,
    SEG0_PIN = A2,
};

enum Id : uint8_t { COMMAND_ID = 4, WRITE_ID = 5, READ_ID = 6 };

// Any code that a chip's datasheet leaves out might start a test mode, so none is here.
enum Command : uint8_t {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    TIMER_DIS = 0x04,
    WDT_DIS = 0x05,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_OFF = 0x08,
    CLR_TIMER = 0x0D,
    CLR_WDT = 0x0F,
    RC_SOURCE = 0x18,
    EXT_SOURCE = 0x1C,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_DIS = 0x80,
    IRQ_EN = 0x88,
    RATE_F1 = 0xA0,
    RATE_F4 = 0xA2,
    RATE_F128 = 0xA7,
    NORMAL = 0xE3,
    // The rest are for the HT1621 only.
    TONE_ON = 0x09,
    XTAL_SOURCE = 0x14,
    BIAS_2_COM = 0x21,
    BIAS_3_COM = 0x25,
    BIAS_4_COM = 0x29,
    BIAS_AB_11 = 0x2D,
};

void powerUp();
// Resets the chip, if its VDD comes from VDD_PIN.
void cyclePower();
// Whether DATA rises by itself, as it does on a chip that has power (S2).
bool dataHasPullUp();

void beginFrame(uint8_t id);
void beginFrame(uint8_t id, uint8_t address);
void endFrame();
// Moves WR or RD, and waits for as long as a pulse must last. Lowering RD releases DATA.
void setStrobe(Pin pin, bool high);
// Leaves DATA to the pull-ups until the frame ends, so every later bit is sent as a 1.
void releaseData();
void sendBits(uint16_t bits, uint8_t count); // most significant first
void sendNibble(uint8_t nibble);
uint8_t readBits(uint8_t count); // least significant first

void send(Command command);
// Each command gets a frame of its own, so that a lost bit cannot shift the next one into TEST.
template <typename... More> void send(Command first, More... more)
{
    send(first);
    send(more...);
}

void writeNibble(uint8_t address, uint8_t nibble);
uint8_t readNibble(uint8_t address);

#endif
