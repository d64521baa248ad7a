/* The digits are A, B, C and so on. In a result, / starts a row and ? marks an unsure place. */
#include "analyser/base/random.h"
#include "analyser/learn/digits/steps.h"
#include "tests/learn/sketch.h"

enum { TICKS = 400 };

/* h, t and u are a counter's hundreds, tens and units, and T and U those of another.
 * 1 to 9 jump at random in so many ticks of ten, and r in all of them. w steps up or down by one.
 * b and c jump too, but are blank at different times, and B is blank more often than b. */
static char next_glyph(char habit, char last, unsigned tick, unsigned other, struct random *random)
{
    static const char counters[] = "htuTU";
    const unsigned counts[] = {tick / 100, tick / 10, tick, other / 10, other};
    if (strchr(counters, habit))
        return (char)('0' + counts[strchr(counters, habit) - counters] % 10);
    if (habit == '-')
        return tick % 7 ? ' ' : '-';
    if (habit == 'w')
        return (char)('0' + (last - '0' + (random_one_in(random, 2) ? 1 : 9)) % 10);
    if ((habit == 'b' && tick % 4 == 0) || (habit == 'c' && tick % 4 == 1) ||
        (habit == 'B' && tick % 2 == 0))
        return ' ';
    if (habit <= '9' && tick % 10 >= (unsigned)(habit - '0'))
        return last;
    return (char)('0' + random_below(random, 10));
}

static const char *order_of(const char *habits)
{
    struct random random = {1};
    char shown[] = "000000";
    shown[strlen(habits)] = '\0';
    for (unsigned tick = 0, other = 0; tick < TICKS; tick++, other += random_below(&random, 3)) {
        for (size_t i = 0; habits[i]; i++)
            shown[i] = next_glyph(habits[i], shown[i], tick, other, &random);
        show("%s", shown);
    }
    const struct study *study = study_with(strlen(habits));
    const struct digit *placed[SKETCH_DIGITS];
    assert_true(order_digits(study, &sketch.learnt, placed, &sketch.error));

    static char text[32];
    text[0] = '\0';
    for (size_t i = 0; i < sketch.learnt.character_count; i++) {
        const ht162x_character *character = &sketch.learnt.characters[i];
        const ptrdiff_t digit = placed[i] - study->digits;
        APPEND(text, "%s%s%c", character->starts_row ? "/" : "",
               sketch.learnt.unsure[i] == UNSURE_PLACE ? "?" : "", 'A' + (int)digit);
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            assert_int_equal(character->strokes[stroke],
                             sketch_pixel(sketch.wiring[digit][stroke]));
    }
    return text;
}

/* Digits with the same figure in `patterns` are wired alike. */
static void wire_patterns(const char *patterns)
{
    for (size_t digit = 0; patterns[digit]; digit++)
        for (int stroke = 0; stroke < DIGIT_STROKES; stroke++)
            sketch.wiring[digit][stroke] =
                8 * (int)digit + (stroke + patterns[digit] - '0') % DIGIT_STROKES;
}

/* Each case has the habits, the patterns and the result. */
static void assert_orders(const char *const cases[][3], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sketch_start(4);
        wire_patterns(cases[i][1]);
        const char *found = order_of(cases[i][0]);
        if (strcmp(found, cases[i][2]) != 0)
            fail_msg("%s wired as %s is %s, not %s", cases[i][0], cases[i][1], found, cases[i][2]);
    }
}

SKETCH_TEST(carries_give_a_sure_order_unless_they_have_a_rival)
{
    static const char *const cases[][3] = {
        {"htu", "000", "ABC"},       {"uth", "000", "CBA"},       {"tuh", "000", "CAB"},
        {"uht", "012", "BCA"},       {"ttu", "012", "A?B?C"},     {"uut", "012", "C?B?A"},
        {"tuu", "012", "A?B?C"},     {"utt", "012", "?B?A/?C"},   {"tuTU", "0000", "?AB/?CD"},
        {"utUT", "0000", "?DC/?BA"}, {"tuUT", "0000", "?AB/?DC"},
    };
    assert_orders(cases, COUNT_OF(cases));
}

SKETCH_TEST(regular_digits_follow_their_wiring_in_the_direction_that_the_clues_show)
{
    static const char *const cases[][3] = {
        {"Bbr", "000", "ABC"},
        {"rbB", "000", "CBA"},
        {"brr", "000", "ABC"},
        {"rrb", "000", "CBA"},
        {"1r", "00", "AB"},
        {"r1", "00", "BA"},
        {"tur", "000", "ABC"},
        {"rut", "000", "CBA"},
        {"tuw", "000", "AB?C"},
        {"wut", "000", "CB?A"},
        {"rr", "00", "?A?B"},
        {"r98", "000", "?A?B?C"},
        {"r86", "000", "?C?B?A"},
        {"bc", "00", "?A/?B"},
        {"brc", "000", "?A?B/?C"},
        {"bcr", "000", "?A/?B?C"},
        {"rbBr", "0000", "?D/?C?B?A"},
        {"tu-", "000", "AB"},
        {"-tu", "000", "ABC"},
        {"tuwut", "00000", "?A?B?C/?E?D"},
    };
    assert_orders(cases, COUNT_OF(cases));
}

SKETCH_TEST(scattered_digits_are_joined_by_a_guess_with_the_slowest_first)
{
    static const char *const cases[][3] = {
        {"rr", "01", "A?B"},           {"r1", "01", "B?A"},    {"r31", "012", "C?B?A"},
        {"1r3", "012", "A?C?B"},       {"bc", "01", "?A/?B"},  {"bcr", "012", "?A/?B?C"},
        {"rr1", "001", "?C?A?B"},      {"brr", "001", "AB?C"}, {"rtu", "012", "BC?A"},
        {"rrrr", "0011", "?A?B/?C?D"},
    };
    assert_orders(cases, COUNT_OF(cases));
}

SKETCH_TEST(rows_come_in_the_direction_of_most_digits)
{
    static const char *const cases[][3] = {
        {"brrrb", "00111", "?EDC/?AB"},
        {"brrrb", "00011", "?ABC/?ED"},
        {"brrb", "0011", "?AB/?DC"},
    };
    assert_orders(cases, COUNT_OF(cases));
}

SKETCH_TEST(a_gap_in_the_wiring_leaves_a_place_unsure)
{
    wire_from(0, 48);
    wire_from(1, 56);
    wire_from(2, 72);
    assert_string_equal(order_of("brr"), "AB?C");
    assert_string_equal(doubts(), "3: No carry shows that it comes straight after character 2. A "
                                  "reading that creeps up and down through a change of that "
                                  "character would settle it.\n");
}

SKETCH_TEST(doubts_count_characters_across_rows)
{
    wire_patterns("00112");
    assert_string_equal(order_of("brrrr"), "?AB/?C?D?E");
    assert_string_equal(
        doubts(),
        "5: No carry shows that it comes straight after character 4. A reading that creeps up and "
        "down through a change of that character would settle it.\n"
        "0: Characters 3 to 5 are in the order of their wiring, which may run the other way or "
        "hold several numbers. A reading that counts past 9, or one with a blank leading digit, "
        "would settle it.\n"
        "0: The digits behave as 2 separate numbers, and each is given a row. No reading can show "
        "where they are on the glass, so compare them with the device.\n");
}

SKETCH_TEST(digits_on_the_upper_four_commons_come_after_those_on_the_lower)
{
    sketch_start(8);
    static const int firsts[] = {20, 16, 4, 0};
    for (size_t digit = 0; digit < COUNT_OF(firsts); digit++) {
        const int at = firsts[digit];
        wire(digit, (int[]){at, at + 1, at + 2, at + 3, at + 8, at + 9, at + 10});
    }
    assert_string_equal(order_of("rrrr"), "?D?B?C?A");
}

SKETCH_TEST(a_digit_on_one_common_or_on_both_halves_is_in_no_row_of_its_own)
{
    static const int wirings[][DIGIT_STROKES] = {
        {4, 12, 20, 28, 36, 44, 52}, {4, 0, 5, 6, 7, 12, 13}, {4, 5, 6, 7, 12, 13, 0}};
    for (size_t i = 0; i < COUNT_OF(wirings); i++) {
        sketch_start(8);
        wire(0, wirings[i]);
        wire_from(1, 64);
        assert_string_equal(order_of("rr"), "A?B");
    }
}
