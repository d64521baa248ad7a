#include "simavr/pin_names.h"

#include <ctype.h>
#include <string.h>

#include "analyser/base/units.h"

static bool parse_port_pin(const char *name, ht162x_part_pin *pin)
{
    if (strlen(name) != 3 || toupper((unsigned char)name[0]) != 'P' ||
        !isalpha((unsigned char)name[1]) || name[2] < '0' || name[2] > '7')
        return false;
    *pin = (ht162x_part_pin){(char)toupper((unsigned char)name[1]), (uint8_t)(name[2] - '0')};
    return true;
}

/* 3 or D3 is a board's digital pin 3, and A3 its analogue pin. */
static bool parse_board_pin(const char *name, const struct pinout *pinout, ht162x_part_pin *pin)
{
    int prefix = toupper((unsigned char)name[0]);
    unsigned first = prefix == 'A' ? pinout->a0 : 0;
    uint64_t number;
    if (!parse_count(name + (prefix == 'A' || prefix == 'D'), &number) ||
        number >= pinout_count(pinout) - first)
        return false;
    *pin = pinout_pin(pinout, first + (unsigned)number);
    return true;
}

static bool choose_pin(const char *option, const char *name, const struct pinout *pinout,
                       avr_t *avr, ht162x_part_pin *pin, struct error *error)
{
    if (!parse_port_pin(name, pin)) {
        if (!parse_board_pin(name, pinout, pin))
            return FAIL(
                error, "--%s %.40s: expected a pin such as PB3, or the %s's 0 to %u or A0 to A%u",
                option, name, pinout->name, pinout->a0 - 1, pinout_count(pinout) - pinout->a0 - 1);
        if (!pinout_fits(pinout, avr->mmcu))
            return FAIL(error,
                        "--%s %.40s: an %s lacks the %s's pin numbers; give --board, or name the "
                        "pin as in PB3",
                        option, name, avr->mmcu, pinout->name);
    }
    if (!avr_io_getirq(avr, (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(pin->port), 0))
        return FAIL(error, "--%s %s: an %s has no port %c", option, name, avr->mmcu, pin->port);
    return true;
}

bool check_pins_named(const struct pin_names *names, struct error *error)
{
    return (names->cs && names->wr && names->data) ||
           FAIL(error, "name the pins with --cs, --wr and --data, as in --cs PB2 or --cs 10");
}

bool choose_pins(const struct pin_names *names, const struct pinout *pinout, avr_t *avr,
                 ht162x_part_wiring *wiring, struct error *error)
{
    const struct {
        const char *option;
        const char *name;
        ht162x_part_pin *pin;
    } wires[] = {
        {"cs", names->cs, &wiring->cs},    {"wr", names->wr, &wiring->wr},
        {"rd", names->rd, &wiring->rd},    {"data", names->data, &wiring->data},
        {"irq", names->irq, &wiring->irq},
    };
    for (size_t i = 0; i < sizeof wires / sizeof wires[0]; i++) {
        ht162x_part_pin *pin = wires[i].pin;
        if (!wires[i].name)
            continue;
        if (!choose_pin(wires[i].option, wires[i].name, pinout, avr, pin, error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (wires[j].pin->port == pin->port && wires[j].pin->bit == pin->bit)
                return FAIL(error, "--%s and --%s are both P%c%u", wires[j].option, wires[i].option,
                            pin->port, pin->bit);
    }
    return true;
}
