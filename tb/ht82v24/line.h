/* A scanner controller's work for one line: it clocks the sensor and the chip, and puts the codes
 * together from D7 to D0. ADCCLK is 12.5 MHz, and every pulse is within the datasheet's limits. */
#ifndef TB_HT82V24_LINE_H
#define TB_HT82V24_LINE_H

#include <stddef.h>

#include "ht82v24/sensor.h"
#include "ht82v24/setup.h"

struct afe_pixel {
    uint16_t code[HT82V24_CHANNELS];
};

/* The chip must have been configured with `setup`. The sensor is a CIS for SHA, and otherwise a
 * CCD. The codes of channels that are not in use are left as they are. */
void afe_read_line(struct afe_lockstep *afe, const struct afe_setup *setup,
                   const struct afe_signal *signals, struct afe_pixel *pixels, size_t count);

#endif
