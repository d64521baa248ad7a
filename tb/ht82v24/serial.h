/* The controller's side of the serial port, at the chip's 10 MHz. */
#ifndef TB_HT82V24_SERIAL_H
#define TB_HT82V24_SERIAL_H

#include "ht82v24/lockstep.h"

/* The gain and offset registers are in the order of the channels. */
enum afe_register { AFE_CONFIGURATION, AFE_MUX, AFE_GAIN, AFE_OFFSET = 5, AFE_REGISTERS = 8 };

enum { AFE_FRAME_BITS = 16, AFE_FRAME_READ = 0x8000, AFE_DATA_MASK = 0x1FF };

static inline unsigned afe_frame(unsigned address, unsigned value)
{
    return address << 12 | value;
}

/* One SLOAD pulse around the low `count` bits, highest first. Returns what the RTL drove at each
 * rise of SCLK, and in `driven` at which of them it drove. */
uint32_t afe_transfer(struct afe_lockstep *afe, uint32_t bits, unsigned count, uint32_t *driven);
void afe_write(struct afe_lockstep *afe, unsigned address, unsigned value);
unsigned afe_read(struct afe_lockstep *afe, unsigned address);

#endif
