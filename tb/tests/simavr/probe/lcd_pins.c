#include "lcd_pins.h"

#include <math.h>

enum { SEGS = 32 };

static bool on_rail(const ht162x_outputs *outputs, unsigned level)
{
    return level == 0 || level == outputs->bias;
}

/* A SEG that jumps from one rail to the other drags the COMs along, by its share of the glass. */
static double kick(const ht162x_outputs *before, const ht162x_outputs *after)
{
    double sum = 0;
    for (size_t seg = 0; seg < SEGS; seg++)
        if (on_rail(before, before->seg[seg]) && on_rail(after, after->seg[seg]))
            sum += (after->seg[seg] != 0) - (before->seg[seg] != 0);
    return sum / SEGS;
}

void lcd_pins_drive(struct lcd_pins *pins, double seconds, const ht162x_outputs *outputs)
{
    const ht162x_outputs *before = &pins->outputs;
    const uint8_t levels[LCD_PINS] = {before->com[0], before->com[3], before->seg[0]};
    double com_kick = kick(before, outputs);
    for (size_t pin = 0; pin < LCD_PINS; pin++) {
        double goal = levels[pin] ? (double)levels[pin] / before->bias : 0;
        double ohms = pins->switch_ohms + (on_rail(before, levels[pin]) ? 0 : pins->ladder_ohms);
        double left = exp((pins->seconds - seconds) / (ohms * pins->farads));
        pins->voltage[pin] = goal + (pins->voltage[pin] - goal) * left;
        if (pin != LCD_SEG0)
            pins->voltage[pin] = fmin(fmax(pins->voltage[pin] + com_kick, 0), 1);
    }
    pins->seconds = seconds;
    pins->outputs = *outputs;
}
