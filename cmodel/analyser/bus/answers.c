#include "analyser/bus/answers.h"

void answers_observe(struct answers *answers, const ht162x_chip *chip, uint64_t time_ns,
                     const struct bus *bus)
{
    if ((bus->rose | bus->fell) & (HT162X_CS | HT162X_WR)) {
        answers->pulses = 0;
        answers->data_moved = false;
    }
    if (bus->fell & HT162X_RD && bus_is_readable(bus, chip)) {
        answers->pulses++;
        if (!answers->bits_asked++)
            answers->first_asked_ns = time_ns;
    }
    /* A rise in the first pulse may be no more than the pull-up, after the host let go. */
    if (answers->pulses)
        answers->data_moved |= (bus->fell | (answers->pulses > 1 ? bus->rose : 0)) & HT162X_DATA;
    answers->seen |= answers->data_moved && bus->rose & HT162X_RD;
}
