#include <stdlib.h>

#include "analyser/learn/digits/clues.h"
#include "tests/learn/sketch.h"

static const struct clues *clues_of_two_digits(void)
{
    static struct clues copy;
    struct clues *clues = clues_new(study_with(2), &sketch.error);
    copy = *clues;
    free(clues);
    return &copy;
}

#define NINE_TO_TWENTY "09,10,11,12,13,14,15,16,17,18,19,20"
/* What it takes to say which 2 of 11 steps moved the left digit. */
static const double TWO_OF_ELEVEN = 7.5244;

SKETCH_TEST(a_carry_counts_for_the_bits_that_it_explains_if_luck_could_not)
{
    const struct {
        const char *shown;
        double bits;
    } cases[] = {
        {NINE_TO_TWENTY, TWO_OF_ELEVEN},
        {NINE_TO_TWENTY "," NINE_TO_TWENTY, TWO_OF_ELEVEN},
        {"20,19,18,17,16,15,14,13,12,11,10,09", TWO_OF_ELEVEN},
        {" 9,  ,EE,10,11,12,13,14,15,16,17,18,19,--,20", TWO_OF_ELEVEN},
        {"89,90,91,92,93,94,95,96,97,98,99,00", TWO_OF_ELEVEN},
        {"09,10,11,12,13,14,15,16,17,19,20", 0}, /* 2 of 9 is 6.9 bits, and luck gives 7.1 */
        {"09,E0,10,11,12,13,14,15,16,17,18,19,20", 0},
        {"09,1E,10,11,12,13,14,15,16,17,18,19,20", 0},
        {"00,03,06,09,12,15,18,21,24,27,30", 8.8129}, /* 3 of 10 */
        /* Steps of 0 say nothing, and a second kind of step raises what luck gives to 8.7. */
        {NINE_TO_TWENTY ",30,50,80", TWO_OF_ELEVEN},
        {"01,04,17," NINE_TO_TWENTY, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sketch_start(4);
        show("%s", cases[i].shown);
        const struct clues *clues = clues_of_two_digits();
        assert_near(clues->carry[0][1], cases[i].bits, 1e-3);
        assert_near(clues->carry[1][0] + clues->carry[0][0] + clues->carry[1][1], 0, 0);
    }
}

SKETCH_TEST(carries_are_sought_in_the_first_16384_changes_of_a_digit)
{
    for (int late = 0; late <= 1; late++) {
        sketch_start(4);
        for (int i = 0; i < 16384 - 11 + late; i++)
            show(i % 2 ? "39" : "59,59+100");
        show(NINE_TO_TWENTY);
        assert_near(clues_of_two_digits()->carry[0][1], late ? 0 : TWO_OF_ELEVEN, 1e-3);
    }
}

SKETCH_TEST(a_digit_travels_the_short_way_round_and_blanks_count_only_in_numbers)
{
    show("21,29, 4,-6,  ,E ,3 ,3E,37");
    const struct clues *clues = clues_of_two_digits();
    assert_near(clues->travel[0], 2 + 3, 0);
    assert_near(clues->travel[1], 2 + 5 + 2 + 4, 0);
    assert_near(clues->travel_squared[1], 4 + 25 + 4 + 16, 0);
    assert_int_equal(clues->blank_beside[0][1], 2);
    assert_int_equal(clues->blank_beside[1][0], 1);
    assert_int_equal(clues->blank_beside[0][0], 0);
}

SKETCH_TEST(the_digit_that_blanks_or_is_clearly_slower_leads)
{
    static const struct {
        enum side side;
        unsigned pictures, blanks[2];
        double travel[2], squared[2];
        bool is_always_zero;
    } cases[] = {
        {ON_THE_LEFT, 99, .blanks = {1, 0}},
        {ON_THE_LEFT, 199, .blanks = {2, 1}},
        {EITHER_SIDE, 200, .blanks = {2, 0}},
        {IN_ANOTHER_NUMBER, 200, .blanks = {3, 3}},
        {ON_THE_LEFT, .travel = {199, 300}},
        {EITHER_SIDE, .travel = {200, 300}},
        {ON_THE_LEFT, .travel = {4, 30}, .squared = {36, 64}},
        {EITHER_SIDE, .travel = {5, 30}, .squared = {36, 64}},
        {EITHER_SIDE, .travel = {0, 300}, .is_always_zero = true},
        {ON_THE_LEFT, .blanks = {1, 0}, .travel = {300, 0}},
    };
    struct study *study = study_with(0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct clues clues = {.study = study,
                              .blank_beside = {{0, cases[i].blanks[0]}, {cases[i].blanks[1]}},
                              .travel = {cases[i].travel[0], cases[i].travel[1]},
                              .travel_squared = {cases[i].squared[0], cases[i].squared[1]}};
        study->usable_count = cases[i].pictures;
        study->digits[0].fit.numerals = cases[i].is_always_zero ? 1 << 0 : 1 << 1;
        assert_int_equal(side_of(&clues, 0, 1), cases[i].side);
        assert_int_equal(side_of(&clues, 1, 0),
                         cases[i].side == ON_THE_LEFT ? ON_THE_RIGHT : cases[i].side);
    }
}
