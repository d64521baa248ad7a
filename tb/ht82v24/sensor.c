#include "ht82v24/sensor.h"

#include <math.h>

#include "analyser/base/random.h"

enum { FIRST_REFERENCE_EIGHTH = 1, FIRST_VIDEO_EIGHTH = 5 };

static const double CLAMP_VOLTS = 4.0;
static const double FEED_THROUGH_VOLTS = 0.5;
static const double RESET_NOISE_VOLTS = 0.1; /* far above a real CCD's, so that a slip shows */
static const double CIS_DARK_VOLTS = 0.75;

int32_t afe_voltage(double volts)
{
    return (int32_t)lround(volts * HT82V24_VOLT);
}

static int32_t ccd_idle_level(unsigned eighth, struct random *noise)
{
    if (eighth < FIRST_REFERENCE_EIGHTH)
        return afe_voltage(CLAMP_VOLTS + FEED_THROUGH_VOLTS);
    return afe_voltage(CLAMP_VOLTS - RESET_NOISE_VOLTS / 2) +
           (int32_t)random_below(noise, (unsigned)afe_voltage(RESET_NOISE_VOLTS));
}

void afe_sensor_drive(enum afe_sensor sensor, uint64_t pixel_number,
                      const struct afe_signal *signal, unsigned eighth, ht82v24_inputs *inputs)
{
    struct random noise = {pixel_number};
    inputs->voffset = afe_voltage(sensor == AFE_CIS ? CIS_DARK_VOLTS : CLAMP_VOLTS);
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++) {
        int32_t video = eighth >= FIRST_VIDEO_EIGHTH ? afe_voltage(signal->volts[channel]) : 0;
        inputs->vin[channel] =
            sensor == AFE_CIS ? inputs->voffset + video : ccd_idle_level(eighth, &noise) - video;
    }
}
