/* A made-up device with a known glass, and the frames that its host writes. */
#ifndef TB_TESTS_LEARN_DEVICE_H
#define TB_TESTS_LEARN_DEVICE_H

#include "analyser/base/random.h"
#include "analyser/learn/learnt.h"

enum wiring { REGULAR, COM_A_DIGIT, SCATTERED, WIRINGS };
enum readings { COUNTER, STRIDES, DRIFT, UNIFORM, NARROW_RANGE, READING_KINDS };
enum framing { ONE_FRAME, NIBBLE_FRAMES, NO_PAUSE, CLEAR_FIRST, SHUFFLED_FRAMES, FRAMINGS };

enum { MAX_ICONS = 16 };

struct device {
    const ht162x_chip *chip;
    unsigned commons;
    ht162x_character characters[HT162X_MAX_CHARACTERS]; /* a field or a row starts a number */
    size_t character_count;
    ht162x_pixel icons[MAX_ICONS];
    size_t icon_count;
};

struct behaviour {
    enum readings readings;
    enum framing framing;
    unsigned pictures;
    unsigned other_shapes; /* bits 0 to 2 for those of 6, 7 and 9 */
    bool blanks_zeros;
    bool has_point; /* before the last digit, if there is a pixel for it */
    bool has_words; /* a lamp test, and now and then "Err" or a minus sign */
};

struct frame {
    uint64_t pause_ns; /* before it */
    unsigned address, count;
    const uint8_t *nibbles;
};

struct listener {
    void (*hear)(void *context, const struct frame *frame);
    void *context;
};

/* One number of `digits` digits, or numbers of four if there are more than eight. They must fit. */
struct device device_generate(struct random *random, const ht162x_chip *chip, unsigned commons,
                              enum wiring wiring, unsigned digits);
struct device device_of_panel(const ht162x_panel *panel, const ht162x_chip *chip);
/* Does nothing for no pixel, or for a printed one. */
void set_in_ram(const ht162x_chip *chip, uint8_t *ram, ht162x_pixel pixel, bool lit);
bool is_whole_digit(const ht162x_character *character);
/* Sets `shown` to the numerals that each character showed, a bit for each. */
void device_run(const struct device *device, const struct behaviour *behaviour,
                struct random *random, struct listener listener,
                unsigned shown[HT162X_MAX_CHARACTERS]);

#endif
