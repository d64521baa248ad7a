#include "simavr/pin_names.h"

#include <ctype.h>
#include <string.h>

#include "common/units.h"

enum { UNO_PORT_B = 8, UNO_A0 = 14, UNO_PINS = 20 };

static bool parse_port_pin(const char *name, ht162x_part_pin *pin)
{
    if (strlen(name) != 3 || toupper((unsigned char)name[0]) != 'P' ||
        !isalpha((unsigned char)name[1]) || name[2] < '0' || name[2] > '7')
        return false;
    *pin = (ht162x_part_pin){(char)toupper((unsigned char)name[1]), (uint8_t)(name[2] - '0')};
    return true;
}

/* D3 is Arduino's digital pin 3, which happens to be PD3 as well. */
static bool parse_uno_pin(const char *name, ht162x_part_pin *pin)
{
    int prefix = toupper((unsigned char)name[0]);
    unsigned first = prefix == 'A' ? UNO_A0 : 0;
    uint64_t number;
    if (!parse_count(name + (prefix == 'A' || prefix == 'D'), &number) ||
        number >= UNO_PINS - first)
        return false;
    number += first;
    if (number < UNO_PORT_B)
        *pin = (ht162x_part_pin){'D', (uint8_t)number};
    else if (number < UNO_A0)
        *pin = (ht162x_part_pin){'B', (uint8_t)(number - UNO_PORT_B)};
    else
        *pin = (ht162x_part_pin){'C', (uint8_t)(number - UNO_A0)};
    return true;
}

/* simavr calls each of these families by one name. */
static bool has_uno_pins(const avr_t *avr)
{
    static const char *const mcus[] = {"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"};
    for (size_t i = 0; i < sizeof mcus / sizeof mcus[0]; i++)
        if (strcmp(avr->mmcu, mcus[i]) == 0)
            return true;
    return false;
}

static bool choose_pin(const char *option, const char *name, avr_t *avr, ht162x_part_pin *pin,
                       struct error *error)
{
    if (!parse_port_pin(name, pin)) {
        if (!parse_uno_pin(name, pin))
            return FAIL(error,
                        "--%s %.40s: expected a pin such as PB3, or an Uno's 0 to 13 or A0 to A5",
                        option, name);
        if (!has_uno_pins(avr))
            return FAIL(error, "--%s %.40s: an %s lacks the Uno's pin numbers; name it as in PB3",
                        option, name, avr->mmcu);
    }
    if (!avr_io_getirq(avr, (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(pin->port), 0))
        return FAIL(error, "--%s %s: an %s has no port %c", option, name, avr->mmcu, pin->port);
    return true;
}

bool choose_pins(const struct pin_names *names, avr_t *avr, ht162x_part_wiring *wiring,
                 struct error *error)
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
    if (!names->cs || !names->wr || !names->data)
        return FAIL(error, "name the pins with --cs, --wr and --data, as in --cs PB2 or --cs 10");
    for (size_t i = 0; i < sizeof wires / sizeof wires[0]; i++) {
        ht162x_part_pin *pin = wires[i].pin;
        if (!wires[i].name)
            continue;
        if (!choose_pin(wires[i].option, wires[i].name, avr, pin, error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (wires[j].pin->port == pin->port && wires[j].pin->bit == pin->bit)
                return FAIL(error, "--%s and --%s are both P%c%u", wires[j].option, wires[i].option,
                            pin->port, pin->bit);
    }
    return true;
}
