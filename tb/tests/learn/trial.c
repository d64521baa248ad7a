#include "tests/learn/trial.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/bits.h"
#include "analyser/learn/digits/digits.h"
#include "analyser/learn/write_log.h"

enum { BIT_NS = 4000, HEAD_BITS = 12, ALL_NUMERALS = 0x3FF };

struct behaviour random_behaviour(struct random *random)
{
    struct behaviour behaviour;
    behaviour.readings = random_below(random, READING_KINDS);
    behaviour.framing = random_below(random, FRAMINGS);
    behaviour.pictures = 60U << random_below(random, 5);
    behaviour.other_shapes = random_below(random, 8);
    behaviour.blanks_zeros = random_one_in(random, 2);
    behaviour.has_point = random_one_in(random, 2);
    behaviour.has_words = random_one_in(random, 3);
    return behaviour;
}

struct device random_device(struct random *random, enum wiring wiring)
{
    const unsigned commons = (unsigned[]){2, 3, 4, 8}[random_below(random, 4)];
    const unsigned digits = 2 + random_below(random, commons == 2 ? 6 : commons == 3 ? 7 : 11);
    return device_generate(random, ht162x_chip_find(commons == 8 ? "ht1622" : "ht1621"), commons,
                           wiring, digits);
}

struct recorder {
    struct write_log *log;
    uint64_t time_ns;
};

static void record(void *context, const struct frame *frame)
{
    struct recorder *recorder = context;
    recorder->time_ns += frame->pause_ns + (uint64_t)HEAD_BITS * BIT_NS;
    write_log_event(recorder->log, &(ht162x_event){.kind = HT162X_EVENT_FRAME_START});
    for (unsigned i = 0; i < frame->count; i++)
        write_log_event(recorder->log, &(ht162x_event){.kind = HT162X_EVENT_WRITE,
                                                       .time_ns = recorder->time_ns += 4UL * BIT_NS,
                                                       .address = frame->address + i,
                                                       .value = frame->nibbles[i]});
}

static bool is_stroke(const ht162x_character *truth, unsigned stroke, ht162x_pixel pixel)
{
    return truth->strokes[stroke] == pixel ||
           (stroke == HT162X_STROKE_G && truth->strokes[HT162X_STROKE_G2] == pixel);
}

/* The true character that shares the most strokes, and those strokes as bits. */
static const ht162x_character *match(const struct device *device, const ht162x_character *found,
                                     unsigned *right_strokes)
{
    const ht162x_character *best = NULL;
    *right_strokes = 0;
    for (size_t i = 0; i < device->character_count; i++) {
        unsigned right = 0;
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            right |= (unsigned)is_stroke(&device->characters[i], stroke, found->strokes[stroke])
                     << stroke;
        if (count_ones(right) > count_ones(*right_strokes)) {
            *right_strokes = right;
            best = &device->characters[i];
        }
    }
    return best;
}

static void mark_claim(struct score *score, bool unsure, bool right)
{
    score->sure += !unsure;
    score->wrong_but_sure += !unsure && !right;
}

static void mark(const struct device *device, const struct learnt *learnt, const unsigned *shown,
                 struct score *score)
{
    bool learnt_right[HT162X_MAX_CHARACTERS] = {0}, in_order[HT162X_MAX_CHARACTERS] = {0};
    const ht162x_character *previous = NULL;
    for (size_t i = 0; i < learnt->character_count; i++) {
        const ht162x_character *found = &learnt->characters[i];
        unsigned right, unsure = learnt->unsure[i];
        const ht162x_character *truth = match(device, found, &right);
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            mark_claim(score, unsure >> stroke & 1, right >> stroke & 1);
        bool follows = previous && truth == previous + 1;
        if (i)
            mark_claim(score, unsure & UNSURE_PLACE, follows);
        if (found->point) {
            score->points++;
            score->points_right += truth && truth->point == found->point;
            mark_claim(score, unsure & UNSURE_POINT, truth && truth->point == found->point);
        }
        if (right == UNSURE_STROKES) {
            learnt_right[truth - device->characters] = true;
            in_order[truth - device->characters] = follows && !found->starts_row;
        }
        previous = truth;
    }
    for (size_t i = 0; i < device->character_count; i++) {
        const ht162x_character *truth = &device->characters[i];
        bool full = shown[i] == ALL_NUMERALS, partial = shown[i] && !full;
        bool pair =
            i && learnt_right[i - 1] && learnt_right[i] && !truth->starts_row && !truth->field;
        score->full += full;
        score->full_right += full && learnt_right[i];
        score->partial += partial;
        score->partial_right += partial && learnt_right[i];
        score->pairs += pair;
        score->pairs_right += pair && in_order[i];
    }
}

/* Clearing a whole new set for every trial would take longer than the trial. */
static struct picture_set *empty_set(const ht162x_chip *chip)
{
    static struct picture_set set;
    set.chip = chip;
    set.timed = true;
    set.count = set.showing_count = 0;
    memset(set.slots, 0, sizeof set.slots);
    return &set;
}

const struct learnt *run_trial(const struct device *device, const struct behaviour *behaviour,
                               struct random *random, struct score *score)
{
    static struct learnt learnt;
    struct error error;
    struct recorder recorder = {write_log_new(device->chip, &error), 0};
    struct picture_set *set = empty_set(device->chip);
    if (!recorder.log)
        abort();
    unsigned shown[HT162X_MAX_CHARACTERS];
    device_run(device, behaviour, random, (struct listener){record, &recorder}, shown);
    write_log_pictures(recorder.log, device->commons, set);
    memset(&learnt, 0, sizeof learnt);
    learn_digits(set, &learnt, &error);
    mark(device, &learnt, shown, score);
    free(recorder.log);
    return &learnt;
}
