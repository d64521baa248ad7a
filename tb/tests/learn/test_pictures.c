#include "tests/learn/sketch.h"

static void add_numbered(uint64_t number)
{
    picture_set_add(sketch.pictures, &(struct seen_picture){.lit = {{number}}}, 10 + number);
}

SKETCH_TEST(a_picture_is_kept_once_and_shown_again_only_after_another)
{
    show("1,1,2,1,1x,1x,2");
    static const unsigned wanted[] = {0, 1, 0, 2, 1};
    assert_int_equal(sketch.pictures->count, 3);
    assert_int_equal(sketch.pictures->showing_count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_int_equal(sketch.pictures->showings[i].picture, wanted[i]);
}

SKETCH_TEST(everything_after_one_picture_too_many_is_left_out)
{
    const struct picture_set *set = sketch.pictures;
    for (uint64_t i = 0; i < 2UL * MAX_PICTURES; i++) {
        add_numbered(i % MAX_PICTURES);
        assert_int_equal(set->showings[i].picture, i % MAX_PICTURES);
        assert_int_equal(set->showings[i].when, 10 + i % MAX_PICTURES);
    }
    assert_false(set->full);
    add_numbered(MAX_PICTURES);
    add_numbered(0);
    assert_true(set->full);
    assert_int_equal(set->count, 65536);
    assert_int_equal(set->showing_count, 2 * 65536);
}

SKETCH_TEST(changes_beyond_the_limit_are_left_out)
{
    for (uint64_t i = 0; i < MAX_SHOWINGS; i++)
        add_numbered(i % 2);
    add_numbered(1);
    assert_false(sketch.pictures->full);
    add_numbered(0);
    assert_true(sketch.pictures->full);
    assert_int_equal(sketch.pictures->showing_count, 262144);
}

SKETCH_TEST(a_picture_of_ram_has_only_known_nibbles_on_the_commons_in_use)
{
    const uint8_t ram[32] = {0x9, 0xF, [31] = 0x6};
    const bool known[32] = {true, false, [31] = true};
    struct seen_picture picture = picture_of_ram(sketch.pictures->chip, ram, known, 3);
    const struct seen_picture partial = {{{1, 1U << 31, 1U << 31}},
                                         {{0x80000001, 0x80000001, 0x80000001}}};
    assert_memory_equal(&picture, &partial, sizeof picture);

    picture = picture_of_ram(sketch.pictures->chip, ram, NULL, 4);
    const struct seen_picture whole = draw("+0+3+4+5+6+7+125+126");
    assert_memory_equal(&picture, &whole, sizeof picture);
}

SKETCH_TEST(every_pixel_of_every_picture_counts_as_ever_lit)
{
    show("+0+5,+5+6,+127");
    const ht162x_pixels found = picture_set_ever_lit(sketch.pictures);
    const ht162x_pixels wanted = draw("+0+5+6+127").lit;
    assert_memory_equal(&found, &wanted, sizeof found);
}
