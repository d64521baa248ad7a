/* Just enough of the serial protocol to judge a capture before any chip has seen it. */
#ifndef ANALYSER_BUS_BUS_H
#define ANALYSER_BUS_BUS_H

#include <ht162x.h>

#include "analyser/base/protocol.h"

enum { FRAME_HEAD_BITS = 64 };

/* The bits that WR has clocked since CS fell. */
struct frame {
    uint64_t bits;
    uint64_t head; /* the first of them, from the top bit down */
};

/* The pins, their latest edges, and the frame that is open or has just ended. */
struct bus {
    unsigned pins, rose, fell;
    struct frame frame;
};

static inline void frame_add_bit(struct frame *frame, bool bit)
{
    if (frame->bits < FRAME_HEAD_BITS)
        frame->head |= (uint64_t)bit << (FRAME_HEAD_BITS - 1 - frame->bits);
    frame->bits++;
}

/* `count` bits of the head, from bit `first` of the frame on. */
static inline unsigned frame_field(const struct frame *frame, unsigned first, unsigned count)
{
    return (unsigned)(frame->head << first >> (FRAME_HEAD_BITS - count));
}

static inline unsigned frame_id(const struct frame *frame)
{
    return frame_field(frame, 0, ID_BITS);
}

static inline bool bus_selected(const struct bus *bus)
{
    return !(bus->pins & HT162X_CS);
}

static inline void bus_step(struct bus *bus, unsigned pins)
{
    bus->rose = pins & ~bus->pins;
    bus->fell = bus->pins & ~pins;
    bus->pins = pins;
    if (bus->fell & HT162X_CS)
        bus->frame = (struct frame){0};
    if (bus_selected(bus) && bus->rose & HT162X_WR)
        frame_add_bit(&bus->frame, pins & HT162X_DATA);
}

/* Whether a frame with this ID is valid and has the bits to do anything. */
bool frame_is_useful(const ht162x_chip *chip, unsigned id, uint64_t bits);
/* Whether it is useful and has no bits left over. */
bool frame_is_exact(const ht162x_chip *chip, unsigned id, uint64_t bits);
/* Whether a falling edge of RD would now make the chip put out a bit. */
bool bus_is_readable(const struct bus *bus, const ht162x_chip *chip);
/* Whether these pins end the frame along with a WR edge that completes a command or a nibble. */
bool bus_ends_on_last_bit(const struct bus *bus, const ht162x_chip *chip, unsigned pins);

#endif
