#include "ht82v24/card.h"

#include <math.h>

/* A place on the card, in pixels and in fractions of its size. */
struct spot {
    unsigned column;
    double x, y;
    double aspect;
};

static double bar(unsigned index, unsigned channel)
{
    static const unsigned bars[] = {7, 3, 6, 2, 5, 1, 4, 0}; /* AFE_USE_ bits, brightest first */
    return bars[index % 8] >> channel & 1;
}

static double zone_plate(struct spot spot)
{
    double across = (spot.x - 0.25) * spot.aspect;
    double down = spot.y - 0.5;
    return 0.5 + 0.5 * cos(700 * (across * across + down * down));
}

static double hue_sweep(struct spot spot, unsigned channel)
{
    double hue = 2 * spot.x - 1;
    double full = fmin(1, fmax(0, 0.5 + cos(2 * M_PI * (hue - channel / 3.0))));
    return full * (0.7 - spot.y) / 0.4;
}

static double ramp(struct spot spot, unsigned channel)
{
    unsigned row = (unsigned)((spot.y - 0.7) / 0.3 * 4);
    return row == channel || row >= HT82V24_CHANNELS ? spot.x : 0;
}

/* From 0 to 1, as the eye sees it. */
static double brightness(struct spot spot, unsigned channel)
{
    if (spot.y < 0.05)
        return 0.3 + 0.7 * bar(spot.column, channel);
    if (spot.y < 0.3)
        return bar((unsigned)(spot.x * 8), channel);
    if (spot.y < 0.7)
        return spot.x < 0.5 ? zone_plate(spot) : hue_sweep(spot, channel);
    return ramp(spot, channel);
}

void afe_draw_card(struct afe_picture *picture)
{
    const double gamma = 2.2;
    struct afe_pixel *pixel = picture->pixels;
    for (unsigned row = 0; row < picture->height; row++) {
        for (unsigned column = 0; column < picture->width; column++, pixel++) {
            struct spot spot = {column, (column + 0.5) / picture->width,
                                (row + 0.5) / picture->height,
                                (double)picture->width / picture->height};
            for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++)
                pixel->code[channel] =
                    (uint16_t)lround(pow(brightness(spot, channel), gamma) * UINT16_MAX);
        }
    }
}
