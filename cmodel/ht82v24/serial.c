/* The serial port (S1 to S4). */
#include "blocks.h"

enum { HEADER_BITS = 7, FRAME_BITS = 16 };
enum frame_field { DATA = 0x1FF, ADDRESS = 7 << 12, READ = 1 << 15 };

static uint16_t *addressed(const struct ht82v24_serial *serial, struct ht82v24_registers *registers)
{
    return &registers->at[field_of(serial->frame, ADDRESS)];
}

/* Where the next bit to travel, in either direction, stands in the frame. */
static unsigned next_bit(const struct ht82v24_serial *serial)
{
    return 1U << (FRAME_BITS - 1 - serial->bits);
}

static void take_bit(struct ht82v24_serial *serial, struct ht82v24_registers *registers, bool bit)
{
    if (bit)
        serial->frame |= next_bit(serial);
    if (++serial->bits == FRAME_BITS && !(serial->frame & READ))
        *addressed(serial, registers) = serial->frame & DATA;
}

void ht82v24_serial_clock(struct ht82v24_serial *serial, struct ht82v24_registers *registers,
                          const struct edges *edges)
{
    if (edges->high & HT82V24_SLOAD) {
        *serial = (struct ht82v24_serial){0};
        return;
    }
    if (serial->bits >= FRAME_BITS)
        return;

    if (edges->rose & HT82V24_SCLK) {
        take_bit(serial, registers, edges->high & HT82V24_SDATA);
    } else if ((edges->fell & HT82V24_SCLK) && (serial->frame & READ) &&
               serial->bits >= HEADER_BITS) {
        serial->bit_out = *addressed(serial, registers) & next_bit(serial);
        serial->driving = true;
    }
}
