#include "bus.h"

// RD needs 6.67 us at 3 V. The rest lets a pull-up raise DATA.
static const unsigned PULSE_US = 8;

static const Pin INPUT_PINS[] = {DATA_PIN, IRQ_PIN, BZ_PIN, BZ_N_PIN};
// In the order in which they go low, so that the chip sees no bit.
static const Pin OUTPUT_PINS[] = {WR_PIN, RD_PIN, CS_PIN, VDD_PIN};

static bool mayDriveData;

static void drive(Pin pin, bool high)
{
    digitalWrite(pin, high);
    pinMode(pin, OUTPUT);
}

void powerUp()
{
    drive(VDD_PIN, HIGH);
    drive(CS_PIN, HIGH);
    drive(WR_PIN, HIGH);
    drive(RD_PIN, HIGH);
    for (Pin pin : INPUT_PINS)
        pinMode(pin, INPUT_PULLUP);
    delay(10); // the HT1622 needs 1 ms once its supply has risen
}

void cyclePower()
{
    // Any pin that stayed high would feed the chip through its protection diode.
    for (Pin pin : INPUT_PINS)
        pinMode(pin, INPUT);
    for (Pin pin : OUTPUT_PINS)
        drive(pin, LOW);
    delay(40); // the HT1622 needs 20 ms at 0 V
    powerUp();
}

bool dataHasPullUp()
{
    drive(DATA_PIN, LOW);
    delayMicroseconds(PULSE_US);
    pinMode(DATA_PIN, INPUT);
    delayMicroseconds(200);
    const bool rose = digitalRead(DATA_PIN);
    releaseData();
    return rose;
}

void releaseData()
{
    mayDriveData = false;
    pinMode(DATA_PIN, INPUT_PULLUP);
}

void setStrobe(Pin pin, bool high)
{
    if (pin == RD_PIN && !high)
        releaseData();
    digitalWrite(pin, high);
    delayMicroseconds(PULSE_US);
}

void beginFrame(uint8_t id)
{
    digitalWrite(CS_PIN, LOW);
    mayDriveData = true;
    sendBits(id, 3);
}

void beginFrame(uint8_t id, uint8_t address)
{
    beginFrame(id);
    sendBits(address, 6);
}

void endFrame()
{
    releaseData();
    digitalWrite(CS_PIN, HIGH);
    delayMicroseconds(PULSE_US);
}

void sendBits(uint16_t bits, uint8_t count)
{
    while (count--) {
        if (mayDriveData)
            drive(DATA_PIN, bits >> count & 1);
        setStrobe(WR_PIN, LOW);
        setStrobe(WR_PIN, HIGH);
    }
}

void sendNibble(uint8_t nibble)
{
    for (uint8_t i = 0; i < 4; i++)
        sendBits(nibble >> i, 1);
}

uint8_t readBits(uint8_t count)
{
    uint8_t bits = 0;
    for (uint8_t i = 0; i < count; i++) {
        setStrobe(RD_PIN, LOW);
        setStrobe(RD_PIN, HIGH);
        bits |= digitalRead(DATA_PIN) << i;
    }
    return bits;
}

void send(Command command)
{
    beginFrame(COMMAND_ID);
    sendBits(command << 1, 9);
    endFrame();
}

void writeNibble(uint8_t address, uint8_t nibble)
{
    beginFrame(WRITE_ID, address);
    sendNibble(nibble);
    endFrame();
}

uint8_t readNibble(uint8_t address)
{
    beginFrame(READ_ID, address);
    const uint8_t nibble = readBits(4);
    endFrame();
    return nibble;
}
