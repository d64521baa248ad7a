#include "analyser/bus/polarity.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/bus/bus.h"

enum { ENOUGH_FRAMES = 200 };

struct tally {
    uint64_t frames, good;  /* whole ones */
    uint64_t valid_ids;     /* of the whole frames, good or not */
    bool good_at_end;       /* of a frame that the capture may have cut */
    uint64_t unsteady_bits; /* DATA changed along with the rise of WR */
    uint64_t rd_low_frames, rd_pulses;
};

/* Drivers that use an SPI port pad their frames to whole bytes. */
static bool is_good(const ht162x_chip *chip, const struct frame *frame)
{
    unsigned id = frame_id(frame);
    bool padded = id != ID_READ && frame->bits % 8 == 0 && frame_is_useful(chip, id, frame->bits);
    bool in_ram =
        id == ID_COMMAND || frame_field(frame, ID_BITS, chip->address_bits) < chip->nibbles;
    return in_ram && (padded || frame_is_exact(chip, id, frame->bits));
}

static void count_frame(struct tally *tally, const ht162x_chip *chip, const struct bus *bus,
                        bool whole)
{
    tally->good_at_end |= !whole && is_good(chip, &bus->frame);
    if (!whole || bus->frame.bits < ID_BITS)
        return;
    unsigned id = frame_id(&bus->frame);
    tally->frames++;
    tally->valid_ids += id == ID_COMMAND || id == ID_WRITE || id == ID_READ;
    tally->good += is_good(chip, &bus->frame);
    tally->rd_low_frames += !(bus->pins & HT162X_RD);
}

static bool count_frames(struct tally *tally, const struct wiring *wiring, struct spool *spool,
                         const ht162x_chip *chip, struct error *error)
{
    struct bus bus = {.pins = HT162X_IDLE};
    bool was_idle = false;
    struct sample sample;
    enum read_result result = READ_OK;
    *tally = (struct tally){0};
    if (!spool_rewind(spool, error))
        return false;
    while (tally->frames < ENOUGH_FRAMES &&
           (result = spool_next(spool, &sample, error)) == READ_OK) {
        unsigned pins = wiring_pins(wiring, sample.levels);
        if (bus_ends_on_last_bit(&bus, chip, pins))
            bus_step(&bus, pins & ~(unsigned)HT162X_CS);
        bus_step(&bus, pins);
        if (bus.rose & HT162X_CS)
            count_frame(tally, chip, &bus, was_idle);
        was_idle |= !bus_selected(&bus);
        tally->unsteady_bits += bus.rose & HT162X_WR && (bus.rose | bus.fell) & HT162X_DATA;
        tally->rd_pulses += bus.rose & HT162X_RD && bus_is_readable(&bus, chip);
    }
    if (bus_selected(&bus))
        count_frame(tally, chip, &bus, false);
    return result != READ_ERROR;
}

static bool is_convincing(const struct tally *tally)
{
    return 2 * tally->good + tally->good_at_end > tally->frames;
}

static bool does_far_better(const struct tally *tally, const struct tally *given)
{
    /* Even a faulty driver's frames are better than none. */
    if (!given->frames && !given->good_at_end && tally->frames > 1 &&
        tally->valid_ids == tally->frames)
        return true;
    bool few_faults_left = 4 * (tally->frames - tally->good) < given->frames - given->good;
    return 4 * tally->good >= 3 * tally->frames && tally->good > given->good &&
           (few_faults_left || tally->good > 2 * given->good);
}

bool polarity_find(struct polarity *polarity, const struct wiring *wiring, struct spool *spool,
                   const ht162x_chip *chip, struct error *error)
{
    enum { CS = HT162X_CS, WR = HT162X_WR, DATA = HT162X_DATA, ALL = CS | WR | DATA };
    static const unsigned likeliest_first[] = {ALL, CS, WR, DATA, CS | WR, CS | DATA, WR | DATA};
    struct tally best;
    if (!count_frames(&best, wiring, spool, chip, error))
        return false;
    const struct tally given = best;
    size_t tries =
        10 * given.good > 9 * given.frames ? 0 : sizeof likeliest_first / sizeof likeliest_first[0];
    unsigned flipped = 0;
    for (size_t i = 0; i < tries; i++) {
        struct wiring other = *wiring;
        struct tally tally;
        other.inverted ^= likeliest_first[i];
        if (!count_frames(&tally, &other, spool, chip, error))
            return false;
        bool better = !flipped || tally.good > best.good ||
                      (tally.good == best.good && tally.unsteady_bits < best.unsteady_bits);
        if (better && does_far_better(&tally, &given)) {
            best = tally;
            flipped = likeliest_first[i];
        }
    }
    /* RD rests high, but a board that never reads may tie it low. */
    if (best.good && best.rd_low_frames == best.frames && (best.rd_pulses || flipped == ALL))
        flipped |= HT162X_RD;
    *polarity = (struct polarity){wiring->inverted ^ flipped, best.frames, is_convincing(&best)};
    return true;
}

struct invert_text invert_text(unsigned inverted, unsigned present)
{
    struct invert_text text = {.option = "--invert"};
    char *names = text.names;
    char *option = text.option + strlen(text.option);
    uint64_t left = inverted & present;
    bool all = left == (present & BUS_PINS);
    for (bool first = true; left; first = false) {
        const struct pin_label *label = &pin_labels[take_probe(&left)];
        names += sprintf(names, "%s%s", first ? "" : left ? ", " : " and ", label->name);
        if (!all)
            option += sprintf(option, "%s%s", first ? "-only " : ",", label->flag + strlen("--"));
    }
    return text;
}

bool parse_bus_pins(const char *text, unsigned *pins)
{
    *pins = 0;
    for (size_t length; *(text += strspn(text, ", ")); text += length) {
        length = strcspn(text, ", ");
        enum pin pin = 0;
        while (pin < PIN_OSC && (strlen(pin_labels[pin].name) != length ||
                                 !same_start(text, pin_labels[pin].name, length)))
            pin++;
        if (pin == PIN_OSC)
            return false;
        *pins |= 1U << pin;
    }
    return *pins;
}
