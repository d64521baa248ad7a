/* The fields of a frame (S3 to S14). */
#include "serial.h"

static void expect(struct ht162x_serial *serial, enum phase phase, unsigned field_bits)
{
    serial->phase = phase;
    serial->field_bits = field_bits;
}

static void step_address(struct ht162x_core *core)
{
    core->serial.address = past_multiple(core->serial.address + 1, 1U << core->chip->address_bits);
    core->serial.next_bit_out = 0;
}

/* Nibbles alone travel lowest bit first. */
static unsigned reverse_nibble(unsigned bits)
{
    return (bits & 1) << 3 | (bits & 2) << 1 | (bits & 4) >> 1 | (bits & 8) >> 3;
}

unsigned ht162x_serial_nibble_with(const struct ht162x_serial *serial, bool last_bit)
{
    return reverse_nibble(serial->shifted << 1 | last_bit);
}

static void take_id(struct ht162x_core *core, unsigned id)
{
    struct ht162x_serial *serial = &core->serial;
    serial->id = serial->field = id;
    if (id == ID_COMMAND)
        expect(serial, IN_COMMANDS, COMMAND_BITS);
    else if (id == ID_WRITE || id == ID_READ)
        expect(serial, IN_ADDRESS, core->chip->address_bits);
    else
        expect(serial, IN_BAD_FRAME, NO_FIELD);
}

static void take_address(struct ht162x_serial *serial, unsigned address)
{
    serial->address = serial->field = address;
    if (serial->id == ID_WRITE)
        expect(serial, IN_WRITE, NIBBLE_BITS);
    else
        expect(serial, IN_READ, NO_FIELD);
}

static void take_nibble(struct ht162x_core *core, unsigned nibble)
{
    core->serial.field = nibble;
    if (core->serial.address < core->chip->nibbles)
        core->ram[core->serial.address] = (uint8_t)nibble;
    step_address(core);
}

unsigned ht162x_serial_end_field(struct ht162x_core *core)
{
    struct ht162x_serial *serial = &core->serial;
    unsigned bits = serial->shifted;
    serial->shifted = serial->bits = 0;

    switch (serial->phase) {
    case IN_ID:
        take_id(core, bits);
        return TOOK_ID;
    case IN_WRITE:
        take_nibble(core, reverse_nibble(bits));
        return TOOK_NIBBLE;
    case IN_COMMANDS:
        serial->field = bits >> 1;
        ht162x_command_execute(core, (uint8_t)serial->field);
        return TOOK_COMMAND;
    default:
        if (serial->phase == IN_ADDRESS)
            take_address(serial, bits);
        return 0;
    }
}

unsigned ht162x_serial_give_bit(struct ht162x_core *core)
{
    struct ht162x_serial *serial = &core->serial;
    /* Nothing is ever stored beyond the chip's RAM, so that reads as 0. */
    serial->nibble_out = core->ram[serial->address];
    serial->data_out = serial->nibble_out >> serial->next_bit_out & 1;
    serial->driving = true;
    if (++serial->next_bit_out < NIBBLE_BITS)
        return GAVE_BIT;

    serial->next_bit_out = 0;
    if (serial->phase == IN_READ)
        step_address(core);
    return GAVE_BIT | GAVE_NIBBLE;
}
