/* Sends frames. Each change of the pins is a step of its own, so the speed of the CPU has no say.
 */
#include "htlcd_private.h"

enum { IDLE = HTLCD_CS | HTLCD_WR | HTLCD_DATA, POWER_UP_US = 1000 };

static void step(const htlcd_driver *driver, uint8_t levels)
{
    driver->set_pins(driver->context, levels);
}

static APART void send_bit(const htlcd_driver *driver, bool bit)
{
    const uint8_t data = bit ? HTLCD_DATA : 0;
    step(driver, data);
    step(driver, data | HTLCD_WR);
}

static void send_top_bits(const htlcd_driver *driver, uint8_t bits, uint8_t count)
{
    for (; count--; bits = (uint8_t)(bits << 1))
        send_bit(driver, bits & 0x80);
}

static void start_frame(const htlcd_driver *driver, uint8_t id)
{
    step(driver, IDLE & ~HTLCD_CS);
    send_top_bits(driver, (uint8_t)(id << (8 - ID_BITS)), ID_BITS);
}

void htlcd_command(const htlcd_driver *driver, uint8_t code)
{
    start_frame(driver, ID_COMMAND);
    send_top_bits(driver, code, COMMAND_BITS);
    step(driver, IDLE);
}

void htlcd_show(const htlcd_driver *driver)
{
    const htlcd_chip *chip = &driver->picture.panel->chip;
    start_frame(driver, ID_WRITE);
    send_top_bits(driver, 0, chip->address_bits);
    for (uint8_t i = 0; i < chip->nibbles / 2; i++)
        for (uint8_t bit = 1; bit; bit = (uint8_t)(bit << 1))
            send_bit(driver, driver->picture.ram[i] & bit);
    step(driver, IDLE);
}

void htlcd_start(const htlcd_driver *driver)
{
    for (uint8_t steps = POWER_UP_US / HTLCD_STEP_US; steps; steps--)
        step(driver, IDLE);
    if (driver->picture.panel->chip.traits & HTLCD_HAS_BIAS)
        htlcd_command(driver, BIAS_4_COM);
    htlcd_command(driver, SYS_EN);
    htlcd_show(driver);
    htlcd_command(driver, LCD_ON);
}
