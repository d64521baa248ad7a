/* Learning without labels on generated devices, and on noise. */
#include <stdlib.h>

#include "analyser/learn/digits/digits.h"
#include "tests/learn/trial.h"
#include "tests/unit.h"

static struct device meter(struct random *random, enum wiring wiring, unsigned commons)
{
    return device_generate(random, ht162x_chip_find(commons == 8 ? "ht1622" : "ht1621"), commons,
                           wiring, 4);
}

TEST(scattered_digits_are_learnt_however_pictures_are_framed)
{
    const unsigned commons[] = {2, 3, 4, 8};
    for (unsigned seed = 0; seed < 2 * FRAMINGS; seed++) {
        struct random random = {seed};
        const struct device device = meter(&random, SCATTERED, commons[seed % COUNT_OF(commons)]);
        const struct behaviour behaviour = {UNIFORM, seed % FRAMINGS, 200, seed % 8,
                                            .has_words = seed % 3 == 0};
        struct score score = {0};
        run_trial(&device, &behaviour, &random, &score);
        assert_int_equal(score.full_right, 4);
        assert_int_equal(score.wrong_but_sure, 0);
    }
}

TEST(carries_order_scattered_digits_for_sure)
{
    for (unsigned seed = 0; seed < 4; seed++) {
        struct random random = {seed};
        const struct device device = meter(&random, SCATTERED, 4);
        struct score score = {0};
        const struct learnt *learnt =
            run_trial(&device, &(struct behaviour){COUNTER, .pictures = 10000}, &random, &score);
        assert_int_equal(score.pairs_right, 3);
        for (size_t i = 0; i < 4; i++)
            assert_int_equal(learnt->unsure[i], 0);
    }
}

TEST(a_leading_digit_with_two_numerals_follows_the_pattern_and_is_marked)
{
    for (unsigned seed = 0; seed < 6; seed++) {
        struct random random = {seed};
        const struct device device = meter(&random, seed % 2 ? REGULAR : COM_A_DIGIT, 4);
        struct score score = {0};
        const struct learnt *learnt =
            run_trial(&device, &(struct behaviour){NARROW_RANGE, .pictures = 300}, &random, &score);
        assert_int_equal(score.partial_right, 1);
        assert_int_equal(score.pairs_right, 3);
        assert_int_equal(learnt->unsure[0] & UNSURE_STROKES, UNSURE_STROKES);
    }
}

TEST(a_sample_of_random_devices_is_learnt_with_nothing_wrong_but_sure)
{
    struct score score = {0};
    for (unsigned seed = 0; seed < 60; seed++) {
        struct random random = {seed};
        const struct device device = random_device(&random, seed % WIRINGS);
        const struct behaviour behaviour = random_behaviour(&random);
        run_trial(&device, &behaviour, &random, &score);
    }
    assert_in_range(100 * score.full_right / score.full, 97, 100);
    assert_in_range(100 * score.partial_right / score.partial, 60, 100);
    assert_in_range(100 * score.pairs_right / score.pairs, 75, 100);
    assert_in_range(100 * score.points_right / score.points, 85, 100);
    assert_int_equal(score.wrong_but_sure, 0);
}

enum noise {
    EVEN,
    SPARSE,
    DENSE,
    ONE_PIXEL_AT_A_TIME,
    ONE_NIBBLE_AT_A_TIME,
    BINARY_COUNT,
    BARS,
    NOISES
};

static void make_noise(enum noise noise, struct random *random, unsigned index, uint8_t *ram,
                       unsigned nibbles)
{
    const unsigned chosen = random_below(random, nibbles),
                   height = random_below(random, 4 * nibbles);
    for (unsigned address = 0; address < nibbles; address++) {
        const unsigned one = random_below(random, 16), other = random_below(random, 16);
        const unsigned next[NOISES] = {one,
                                       one & other,
                                       one | other,
                                       ram[address] ^ (unsigned)(address == chosen) << one % 4,
                                       address == chosen ? one : ram[address],
                                       index >> address % 4 * 4 & 0xF,
                                       address < height / 4    ? 0xF
                                       : address == height / 4 ? (1U << height % 4) - 1
                                                               : 0};
        ram[address] = (uint8_t)next[noise];
    }
}

TEST(noise_yields_no_digits)
{
    static struct learnt learnt;
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    const unsigned lengths[] = {20, 200};
    for (unsigned seed = 0; seed < NOISES * COUNT_OF(lengths); seed++) {
        struct error error;
        struct random random = {seed};
        struct picture_set *set = picture_set_new(chip, false, &error);
        uint8_t ram[HT162X_MAX_NIBBLES] = {0};
        for (unsigned i = 0; i < lengths[seed / NOISES]; i++) {
            make_noise(seed % NOISES, &random, i, ram, seed % 3 ? chip->nibbles : 6);
            const struct seen_picture picture = picture_of_ram(chip, ram, NULL, chip->coms);
            picture_set_add(set, &picture, i + 1);
        }
        assert_false(learn_digits(set, &learnt, &error));
        assert_contains(error.text, "give labels");
        free(set);
    }
}
