#include "tests/learn/device.h"

#include <string.h>

enum { PICTURE_NS = 100000000, DIGIT_PIXELS = 8, MAX_NUMBER_DIGITS = 9 };

/* Kept apart from the shapes that learning uses, so that a slip in either shows. */
static const char *const NUMERAL_STROKES[] = {"abcdef", "bc",     "abdeg", "abcdg",   "bcfg",
                                              "acdfg",  "acdefg", "abc",   "abcdefg", "abcdfg"};

static void shuffle(struct random *random, unsigned *items, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        unsigned other = random_below(random, i + 1);
        items[i] = items[other];
        items[other] = i;
    }
}

static void add_icons(struct device *device, struct random *random, unsigned count)
{
    const ht162x_panel panel = {.characters = device->characters,
                                .character_count = device->character_count};
    const ht162x_pixels used = ht162x_panel_pixels(&panel);
    unsigned order[MAX_PIXELS] = {0}, pixels = device->chip->segs * device->commons;
    shuffle(random, order, pixels);
    for (unsigned i = 0; i < pixels && device->icon_count < count; i++) {
        ht162x_pixel pixel = HT162X_PIXEL(order[i] / device->commons, order[i] % device->commons);
        if (!ht162x_pixel_lit(&used, pixel))
            device->icons[device->icon_count++] = pixel;
    }
}

struct device device_generate(struct random *random, const ht162x_chip *chip, unsigned commons,
                              enum wiring wiring, unsigned digits)
{
    struct device device = {.chip = chip, .commons = commons};
    device.character_count = digits = wiring == COM_A_DIGIT && digits > commons ? commons : digits;
    const unsigned step = (DIGIT_PIXELS + commons - 1) / commons * commons;
    const unsigned start = commons * random_below(random, chip->segs - digits * step / commons + 1);
    const bool descends = random_one_in(random, 2);
    unsigned order[MAX_PIXELS] = {0};
    shuffle(random, order,
            wiring == REGULAR     ? step
            : wiring == SCATTERED ? chip->segs * commons
                                  : chip->segs);
    for (unsigned i = 0; i < digits; i++) {
        ht162x_character *character = &device.characters[i];
        unsigned place = descends ? digits - 1 - i : i;
        character->starts_row = digits > 8 && i && i % 4 == 0;
        for (unsigned part = 0; part < DIGIT_PIXELS; part++) {
            unsigned at = wiring == REGULAR     ? start + place * step + order[part]
                          : wiring == SCATTERED ? order[i * DIGIT_PIXELS + part]
                                                : order[part] * commons + place;
            *(part < DIGIT_STROKES ? &character->strokes[part] : &character->point) =
                HT162X_PIXEL(at / commons, at % commons);
        }
    }
    add_icons(&device, random, random_below(random, MAX_ICONS));
    return device;
}

struct device device_of_panel(const ht162x_panel *panel, const ht162x_chip *chip)
{
    struct device device = {.chip = chip, .character_count = panel->character_count};
    memcpy(device.characters, panel->characters,
           panel->character_count * sizeof *panel->characters);
    const ht162x_panel characters = {.characters = panel->characters,
                                     .character_count = panel->character_count};
    const ht162x_pixels used = ht162x_panel_pixels(panel), drawn = ht162x_panel_pixels(&characters);
    for (size_t i = 0; i < panel->icon_count && device.icon_count < MAX_ICONS; i++)
        if (!ht162x_pixel_lit(&drawn, panel->icons[i].pixel))
            device.icons[device.icon_count++] = panel->icons[i].pixel;
    for (unsigned com = 0; com < chip->coms; com++)
        device.commons = used.com[com] ? com + 1 : device.commons;
    return device;
}

bool is_whole_digit(const ht162x_character *character)
{
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        for (unsigned other = 0; other < stroke; other++)
            if (!character->strokes[stroke] ||
                character->strokes[stroke] == character->strokes[other])
                return false;
    return true;
}

struct number {
    const ht162x_character *digits[MAX_NUMBER_DIGITS];
    unsigned length, limit, value, stride;
};

struct run {
    const struct device *device;
    const struct behaviour *behaviour;
    struct random *random;
    struct number numbers[HT162X_MAX_CHARACTERS];
    size_t number_count;
    bool icon_lit[MAX_ICONS];
    uint8_t ram[HT162X_MAX_NIBBLES];
    unsigned *shown;
};

static void find_numbers(struct run *run)
{
    struct number *number = NULL;
    for (size_t i = 0; i < run->device->character_count; i++) {
        const ht162x_character *character = &run->device->characters[i];
        if (character->starts_row || character->field ||
            (number && number->length == MAX_NUMBER_DIGITS))
            number = NULL;
        if (!is_whole_digit(character))
            continue;
        if (!number)
            *(number = &run->numbers[run->number_count++]) = (struct number){.limit = 1};
        number->digits[number->length++] = character;
        number->limit *= 10;
        number->value = random_below(run->random, number->limit);
        number->stride = random_below(run->random, number->limit) / 10 * 10 + 7;
    }
}

static void next_value(const struct run *run, struct number *number)
{
    const unsigned limit = number->limit, reach = limit > 1000 ? 40 : limit > 100 ? 12 : 3;
    const unsigned any = random_below(run->random, limit);
    const unsigned next[READING_KINDS] = {[COUNTER] = number->value + 1,
                                          [STRIDES] = number->value + number->stride,
                                          [DRIFT] = number->value + limit - reach +
                                                    random_below(run->random, 2 * reach + 1),
                                          [UNIFORM] = any,
                                          [NARROW_RANGE] = limit > 10 ? limit / 10 + any / 5 : any};
    number->value = next[run->behaviour->readings] % limit;
}

void set_in_ram(const ht162x_chip *chip, uint8_t *ram, ht162x_pixel pixel, bool lit)
{
    if (!pixel || pixel == HT162X_PRINTED)
        return;
    unsigned bit = HT162X_PIXEL_SEG(pixel) * chip->coms + HT162X_PIXEL_COM(pixel);
    ram[bit / 4] = (uint8_t)((ram[bit / 4] & ~(1U << bit % 4)) | (unsigned)lit << bit % 4);
}

static void light(struct run *run, ht162x_pixel pixel)
{
    set_in_ram(run->device->chip, run->ram, pixel, true);
}

static void draw(struct run *run, const ht162x_character *character, const char *strokes)
{
    for (; *strokes; strokes++) {
        light(run, character->strokes[*strokes - 'a']);
        if (*strokes == 'g')
            light(run, character->strokes[HT162X_STROKE_G2]);
    }
}

static const char *strokes_of(unsigned numeral, unsigned other_shapes)
{
    if (numeral == 6 && other_shapes & 1)
        return "cdefg";
    if (numeral == 7 && other_shapes & 2)
        return "abcf";
    return numeral == 9 && other_shapes & 4 ? "abcfg" : NUMERAL_STROKES[numeral];
}

static void draw_number(struct run *run, const struct number *number)
{
    const struct behaviour *behaviour = run->behaviour;
    const ht162x_character *const *last = &number->digits[number->length - 1];
    if (behaviour->has_words && number->length >= 3 && random_one_in(run->random, 30)) {
        draw(run, last[-2], "adefg");
        draw(run, last[-1], "eg");
        draw(run, last[0], "eg");
        return;
    }
    const bool has_point = behaviour->has_point && number->length > 1 && last[-1]->point;
    if (has_point)
        light(run, last[-1]->point);
    for (unsigned place = 0, rest = number->value; place < number->length; place++, rest /= 10) {
        const ht162x_character *digit = *(last - place);
        if (behaviour->blanks_zeros && !rest && place > has_point) {
            draw(run, digit, behaviour->has_words && random_one_in(run->random, 4) ? "g" : "");
            return;
        }
        draw(run, digit, strokes_of(rest % 10, behaviour->other_shapes));
        run->shown[digit - run->device->characters] |= 1U << rest % 10;
    }
}

static void draw_picture(struct run *run)
{
    memset(run->ram, 0, sizeof run->ram);
    for (size_t i = 0; i < run->number_count; i++) {
        next_value(run, &run->numbers[i]);
        draw_number(run, &run->numbers[i]);
    }
    /* Some icons flicker, and others change seldom. */
    for (size_t i = 0; i < run->device->icon_count; i++) {
        run->icon_lit[i] ^= random_one_in(run->random, 2U << i % 4 * 2);
        if (run->icon_lit[i])
            light(run, run->device->icons[i]);
    }
}

static void send_picture(struct run *run, struct listener listener)
{
    static const uint8_t dark[HT162X_MAX_NIBBLES];
    const enum framing framing = run->behaviour->framing;
    const unsigned nibbles = run->device->chip->nibbles;
    if (framing == ONE_FRAME || framing == CLEAR_FIRST)
        listener.hear(listener.context, &(struct frame){PICTURE_NS, 0, nibbles,
                                                        framing == ONE_FRAME ? run->ram : dark});
    unsigned order[HT162X_MAX_NIBBLES] = {0};
    shuffle(&(struct random){0}, order, nibbles);
    for (unsigned i = 0; framing != ONE_FRAME && i < nibbles; i++) {
        unsigned address = framing == SHUFFLED_FRAMES ? order[i] : i;
        bool pauses = !i && framing != NO_PAUSE && framing != CLEAR_FIRST;
        listener.hear(listener.context,
                      &(struct frame){pauses ? PICTURE_NS : 0, address, 1, run->ram + address});
    }
}

void device_run(const struct device *device, const struct behaviour *behaviour,
                struct random *random, struct listener listener,
                unsigned shown[HT162X_MAX_CHARACTERS])
{
    struct run run = {.device = device, .behaviour = behaviour, .random = random, .shown = shown};
    memset(shown, 0, HT162X_MAX_CHARACTERS * sizeof *shown);
    find_numbers(&run);
    if (behaviour->has_words) {
        memset(run.ram, 0xF, sizeof run.ram);
        send_picture(&run, listener);
    }
    for (unsigned i = 0; i < behaviour->pictures; i++) {
        draw_picture(&run);
        send_picture(&run, listener);
    }
}
