#include "tests/learn/label_trial.h"

#include <stdlib.h>
#include <string.h>

enum { UNSEEN_READINGS = 50, POINT = HT162X_STROKES };

struct meter {
    const struct label_trial *trial;
    struct random *random;
    unsigned numerals[10];
};

struct reading {
    uint8_t ram[HT162X_MAX_NIBBLES];
    struct seen_picture picture;
    char text[MAX_LABEL_BYTES + 1];
    size_t length;
};

static void light(const struct meter *meter, struct reading *reading, ht162x_pixel pixel)
{
    set_in_ram(meter->trial->chip, reading->ram, pixel, true);
}

static void show(const struct meter *meter, struct reading *reading,
                 const ht162x_character *character, char glyph)
{
    unsigned shape = glyph == '-' ? 1 << HT162X_STROKE_G : meter->numerals[glyph - '0'];
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
        if (shape >> stroke & 1)
            light(meter, reading, character->strokes[stroke]);
    if (shape >> HT162X_STROKE_G & 1)
        light(meter, reading, character->strokes[HT162X_STROKE_G2]);
    reading->text[reading->length++] = glyph;
}

/* A random number without leading zeros, on `count` characters. */
static void show_number(const struct meter *meter, struct reading *reading,
                        const ht162x_character *characters, size_t count)
{
    const struct label_trial *trial = meter->trial;
    size_t units = count - 1;
    for (size_t i = 0, points = 0; i + 1 < count; i++)
        if (characters[i].point &&
            (!trial->moving_points || random_one_in(meter->random, (unsigned)++points + 1)))
            units = i;
    bool has_sign = !characters[0].strokes[HT162X_STROKE_B];
    bool negative = trial->signs && units > 0 && characters[0].strokes[HT162X_STROKE_G] &&
                    random_one_in(meter->random, 2);
    if (negative && has_sign)
        show(meter, reading, characters, '-');
    bool begun = false;
    for (size_t i = has_sign || negative; i < count; i++) {
        unsigned top = i == has_sign && trial->top ? trial->top : 9;
        unsigned numeral =
            random_below(meter->random, characters[i].strokes[HT162X_STROKE_A] ? top + 1 : 2);
        if (!begun && !numeral && i < units)
            continue;
        if (!begun && negative && !has_sign)
            show(meter, reading, &characters[i - 1], '-');
        begun = true;
        show(meter, reading, &characters[i], (char)('0' + numeral));
        if (i == units && i + 1 < count) {
            light(meter, reading, characters[i].point);
            reading->text[reading->length++] = '.';
        }
    }
}

static struct reading random_reading(const struct meter *meter)
{
    const ht162x_panel *panel = meter->trial->panel;
    struct reading reading = {0};
    for (size_t start = 0, end = 1; start < panel->character_count; start = end++) {
        while (end < panel->character_count && !panel->characters[end].starts_row)
            end++;
        if (start)
            reading.text[reading.length++] = ' ';
        show_number(meter, &reading, panel->characters + start, end - start);
    }
    for (size_t i = 0; i < panel->icon_count; i++)
        if (random_one_in(meter->random, 2))
            light(meter, &reading, panel->icons[i].pixel);
    const ht162x_chip *chip = meter->trial->chip;
    reading.picture = picture_of_ram(chip, reading.ram, NULL, chip->coms);
    return reading;
}

static void mistype(char *text, struct random *random)
{
    char *at;
    do
        at = text + random_below(random, (unsigned)strlen(text));
    while (*at < '0' || *at > '9');
    *at = (char)('0' + (*at - '0' + 1 + (int)random_below(random, 9)) % 10);
}

static bool same_but_for_blanks(const char *one, const char *other)
{
    for (;; one++, other++) {
        one += strspn(one, " ");
        other += strspn(other, " ");
        if (*one != *other || !*one)
            return *one == *other;
    }
}

static ht162x_pixel part_of(const ht162x_character *character, unsigned part)
{
    return part == POINT ? character->point : character->strokes[part];
}

/* A character is held against the real one with which it has the most sure parts in common. */
static void score_character(const ht162x_panel *real, const ht162x_character *character,
                            unsigned unsure, struct label_score *score)
{
    unsigned sure = 0, most_right = 0;
    for (size_t i = 0; i < real->character_count; i++) {
        unsigned right = sure = 0;
        for (unsigned part = 0; part <= POINT; part++) {
            ht162x_pixel pixel = part_of(character, part);
            /* A sign and a half digit read the same as one character or as two. */
            bool is_sign = part == HT162X_STROKE_G && !character->strokes[HT162X_STROKE_F] &&
                           i > 0 && pixel == real->characters[i - 1].strokes[part];
            if (!pixel || unsure & (part == POINT ? UNSURE_POINT : unsure_stroke(part)))
                continue;
            sure++;
            right += is_sign || pixel == part_of(&real->characters[i], part);
        }
        most_right = right > most_right ? right : most_right;
    }
    score->sure += sure;
    score->wrong_but_sure += sure - most_right;
}

static void score_result(const struct meter *meter, const struct label_set *labels,
                         const struct learnt *learnt, struct label_score *score)
{
    const ht162x_panel panel = learnt_panel(learnt);
    for (unsigned done = 0, tries = 0; done < UNSEEN_READINGS && tries < 1000; tries++) {
        struct reading reading = random_reading(meter);
        bool is_seen = false;
        for (size_t i = 0; i < labels->count; i++)
            is_seen |= strcmp(labels->labels[i].text, reading.text) == 0;
        if (is_seen)
            continue;
        char text[HT162X_TEXT_SIZE];
        done++;
        score->unseen++;
        score->read_right += same_but_for_blanks(
            ht162x_panel_text(&panel, &reading.picture.lit, text), reading.text);
    }
    for (size_t i = 0; i < learnt->character_count; i++)
        score_character(meter->trial->panel, &learnt->characters[i], learnt->unsure[i], score);
    for (size_t i = 0; i < learnt->doubt_count; i++) {
        const char *line = strstr(learnt->doubts[i].text, "on line ");
        if (line && strtoul(line + strlen("on line "), NULL, 10) <= meter->trial->typos)
            score->typos_named++;
        else if (line)
            score->blamed_wrongly++;
    }
}

void run_label_trial(const struct label_trial *trial, struct random *random,
                     struct label_score *score)
{
    struct meter meter = {trial, random, {0x3F, 6, 0x5B, 0x4F, 0x66, 0x6D, 0x7C, 7, 0x7F, 0x67}};
    meter.numerals[6] |= random_below(random, 2) << HT162X_STROKE_A;
    meter.numerals[7] |= random_below(random, 2) << HT162X_STROKE_F;
    meter.numerals[9] |= random_below(random, 2) << HT162X_STROKE_D;
    struct error error;
    struct picture_set *pictures = picture_set_new(trial->chip, false, &error);
    struct label_set labels = {.labels = calloc(trial->labels, sizeof *labels.labels)};
    struct learnt *learnt = calloc(1, sizeof *learnt);
    if (!pictures || !labels.labels || !learnt)
        abort();
    for (unsigned line = 1; line <= trial->labels + trial->unlabelled; line++) {
        struct reading reading = random_reading(&meter);
        picture_set_add(pictures, &reading.picture, line);
        if (line > trial->labels)
            continue;
        struct label *label = &labels.labels[labels.count++];
        *label = (struct label){.line = line, .picture = reading.picture};
        memcpy(label->text, reading.text, sizeof label->text);
        if (line <= trial->typos)
            mistype(label->text, random);
    }
    score->trials++;
    score->typos += trial->typos;
    if (!learn_from_labels(&labels, pictures, learnt, &error)) {
        score->refused++;
        learnt->character_count = learnt->doubt_count = 0;
    }
    score_result(&meter, &labels, learnt, score);
    free(learnt);
    label_set_free(&labels);
    free(pictures);
}

struct label_score score_generated_panels(struct label_trial trial, enum wiring wiring,
                                          unsigned digits, unsigned count)
{
    static const unsigned commons[] = {2, 3, 4, 8};
    struct label_score score = {0};
    for (unsigned seed = 0; seed < count; seed++) {
        struct random random = {seed};
        trial.chip = ht162x_chip_find(commons[seed % 4] > 4 ? "ht1622" : "ht1621");
        const struct device device =
            device_generate(&random, trial.chip, commons[seed % 4], wiring, digits);
        ht162x_icon icons[MAX_ICONS];
        for (size_t i = 0; i < device.icon_count; i++)
            icons[i] = (ht162x_icon){"icon", device.icons[i]};
        const ht162x_panel panel = {.characters = device.characters,
                                    .character_count = device.character_count,
                                    .icons = icons,
                                    .icon_count = device.icon_count};
        trial.panel = &panel;
        run_label_trial(&trial, &random, &score);
    }
    return score;
}
