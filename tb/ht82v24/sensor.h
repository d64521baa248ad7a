/* A three-colour line sensor's outputs during one pixel.
 *
 *     CCD  _/~~\________            CIS                ________
 *                       \______          _____________/
 *          reset  reference  video        dark          video
 */
#ifndef TB_HT82V24_SENSOR_H
#define TB_HT82V24_SENSOR_H

#include <ht82v24.h>

/* What the light has put in a pixel. */
struct afe_signal {
    double volts[HT82V24_CHANNELS];
};

enum afe_sensor { AFE_CCD, AFE_CIS };

/* Sets the four voltages among `inputs`. A pixel lasts eight eighths: one of reset, four of
 * reference and three of video. A CCD's reference differs from pixel to pixel by its reset noise,
 * so only a reference sample in the same pixel cancels it. */
void afe_sensor_drive(enum afe_sensor sensor, uint64_t pixel_number,
                      const struct afe_signal *signal, unsigned eighth, ht82v24_inputs *inputs);

int32_t afe_voltage(double volts);

#endif
