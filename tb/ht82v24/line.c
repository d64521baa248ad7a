#include "ht82v24/line.h"

#include "ht82v24/wave.h"

/* One pixel of one channel in ADI mode, a tick to a column. Longer pixels stretch in proportion,
 * except that ADCCLK keeps its rate, and the video sample its place by the last rise.
 *
 *     tick      0 1 2 3 4 5 6 7
 *     ADCCLK    ~~~~________~~~~
 *     CDSCLK1   ____~~~~________
 *     CDSCLK2   __________~~~~__
 */
enum { TICK_NS = 10, CLOCK_TICKS = 8, HALF_TICKS = 4, FALL_TICK = 2, RISE_TICK = 6 };

struct line {
    const struct afe_setup *setup;
    const struct afe_format_facts *format;
    unsigned order[HT82V24_CHANNELS];
    unsigned channel_count;
    unsigned pixel_clocks;
    unsigned pixel_ticks;
    unsigned vsmp_lead;     /* clocks from the VSMP pulse to the video sample */
    size_t dark_pixels;     /* before the first, to fill the chip's delays */
    size_t first_code_tick; /* when the first code comes on to the pins */
    unsigned code;          /* so far */
};

static struct line plan_line(const struct afe_setup *setup, const ht82v24_latencies *latencies)
{
    struct line line = {.setup = setup, .format = &afe_formats[setup->format]};
    line.channel_count = afe_channel_order(setup, line.order);
    line.pixel_ticks = line.channel_count * line.format->conversion_time * HALF_TICKS;
    line.pixel_clocks = line.pixel_ticks / CLOCK_TICKS;
    line.dark_pixels = 1;

    size_t latency = latencies->adi;
    if (line.format->wm) {
        latency = latencies->wm + (setup->del ? latencies->del : 0);
        line.vsmp_lead = latencies->video + setup->vdel + !setup->posneg;
        line.dark_pixels +=
            (line.vsmp_lead + latencies->reference + setup->cdsref) / line.pixel_clocks + 1;
    }
    size_t first_selection = (line.dark_pixels + 1) * line.pixel_ticks - CLOCK_TICKS + RISE_TICK;
    line.first_code_tick = first_selection + latency * CLOCK_TICKS;
    return line;
}

static void drive_clocks(struct afe_lockstep *afe, const struct line *line, size_t tick)
{
    size_t since_fall = tick - FALL_TICK;
    afe_set_pins(afe, HT82V24_ADCCLK, since_fall % CLOCK_TICKS >= HALF_TICKS);
    if (line->format->wm) {
        size_t clock = since_fall / CLOCK_TICKS;
        afe_set_pins(afe, HT82V24_VSMP, (clock + line->vsmp_lead + 1) % line->pixel_clocks == 0);
        return;
    }
    size_t phase = tick % line->pixel_ticks;
    size_t eighth = phase / line->pixel_clocks;
    size_t last_rise = line->pixel_ticks - CLOCK_TICKS + RISE_TICK;
    afe_set_pins(afe, HT82V24_CDSCLK1, eighth == 2 || eighth == 3);
    afe_set_pins(afe, HT82V24_CDSCLK2,
                 phase >= last_rise - line->pixel_clocks && phase <= last_rise);
}

/* Takes a part at the very end of its time on the pins, as a register clocked by ADCCLK would.
 * `elapsed` counts ticks from when the first code came out. */
static void receive(struct afe_lockstep *afe, struct line *line, size_t elapsed,
                    struct afe_pixel *pixels)
{
    const struct afe_format_facts *format = line->format;
    size_t part_ticks = (size_t)format->part_time * HALF_TICKS;
    if (elapsed % part_ticks)
        return;
    size_t part = elapsed / part_ticks - 1;
    unsigned d = afe->rtl_outputs.d_oe ? afe->rtl_outputs.d : 0xFF; /* pulled up */
    line->code = line->code << format->part_bits | d >> (8 - format->part_bits);
    if ((part + 1) % format->parts)
        return;

    size_t conversion = part / format->parts;
    unsigned channel = line->order[conversion % line->channel_count];
    uint16_t code = (uint16_t)(line->code << (16 - format->parts * format->part_bits));
    pixels[conversion / line->channel_count].code[channel] = code;
    afe_wave_note(afe, "%c %04X", "RGB"[channel], code);
}

void afe_read_line(struct afe_lockstep *afe, const struct afe_setup *setup,
                   const struct afe_signal *signals, struct afe_pixel *pixels, size_t count)
{
    static const struct afe_signal dark;
    struct line line = plan_line(setup, &afe->model.latencies);
    size_t last_tick = line.first_code_tick + count * line.pixel_ticks;
    uint64_t first_pixel_number = afe->steps;
    afe_wave_note(afe, "new line");

    for (size_t tick = FALL_TICK; tick < last_tick + HALF_TICKS; tick++) {
        size_t pixel = tick / line.pixel_ticks;
        bool lit = pixel >= line.dark_pixels && pixel - line.dark_pixels < count;
        if (tick > line.first_code_tick)
            receive(afe, &line, tick - line.first_code_tick, pixels);
        afe_sensor_drive(setup->sha ? AFE_CIS : AFE_CCD, first_pixel_number + pixel,
                         lit ? &signals[pixel - line.dark_pixels] : &dark,
                         (unsigned)(tick % line.pixel_ticks / line.pixel_clocks), &afe->inputs);
        drive_clocks(afe, &line, tick);
        afe_step(afe, TICK_NS);
    }
    afe_set_pins(afe, HT82V24_ADCCLK | HT82V24_CDSCLK1 | HT82V24_CDSCLK2, false);
    afe_step(afe, HALF_TICKS * TICK_NS);
}
