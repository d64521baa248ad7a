/* Boards, and the names of their pins. The ports are those of Arduino's pins_arduino.h. */
#include <stdio.h>

#include "simavr/pin_names.h"
#include "tests/unit.h"

static struct error error;

static const struct board *board_called(const char *name)
{
    const struct board *board;
    return choose_board(name, &board, &error) ? board : NULL;
}

TEST(a_board_has_two_names_a_clock_and_a_pinout)
{
    static const struct {
        const char *name, *fqbn, *pinout;
        uint32_t hz;
    } cases[] = {{"UNO", "arduino:avr:uno", "Uno", 16000000},
                 {"nano", "arduino:avr:nano:cpu=atmega328", "Uno", 16000000},
                 {"pro", "arduino:avr:pro:cpu=16MHzatmega328", "Uno", 16000000},
                 {"pro-8MHz", "arduino:avr:pro:cpu=8MHzatmega328", "Uno", 8000000},
                 {"mega", "arduino:avr:mega:cpu=atmega2560", "Mega", 16000000},
                 {"leonardo", "arduino:avr:leonardo", "Leonardo", 16000000},
                 {"micro", "arduino:avr:micro", "Leonardo", 16000000}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct board *board = board_called(cases[i].name);
        assert_ptr_equal(board_called(cases[i].fqbn), board);
        assert_string_equal(board->pinout->name, cases[i].pinout);
        assert_int_equal(board->hz, cases[i].hz);
    }
    assert_ptr_equal(board_called(NULL), board_called("uno"));
    assert_ptr_equal(board_called("arduino:avr:pro"), board_called("pro"));
    assert_null(board_called("arduino:avr:xyz"));
    assert_null(board_called("arduino:avr"));
    assert_string_equal(error.text, "--board arduino:avr: expected one of uno nano pro pro-8mhz "
                                    "mega leonardo micro");
}

TEST(a_pinout_fits_the_avrs_of_its_package)
{
    static const char *const cases[][2] = {{"uno", "atmega8"},     {"uno", "atmega48"},
                                           {"uno", "atmega88"},    {"uno", "atmega168"},
                                           {"uno", "atmega328"},   {"mega", "atmega1280"},
                                           {"mega", "atmega2560"}, {"micro", "atmega32u4"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(pinout_fits(board_called(cases[i][0])->pinout, cases[i][1]));
        assert_false(pinout_fits(board_called(cases[i][0])->pinout, "atmega32"));
    }
}

/* Each pin as a port and a bit, or else the error. */
static const char *wired(const char *board, const char *mcu, struct pin_names names)
{
    static char text[32];
    avr_t *avr = avr_make_mcu_by_name(mcu);
    avr_init(avr);
    ht162x_part_wiring wiring = {0};
    bool chosen = choose_pins(&names, board_called(board)->pinout, avr, &wiring, &error);
    avr_terminate(avr);
    const ht162x_part_pin pins[] = {wiring.cs, wiring.wr, wiring.rd, wiring.data, wiring.irq};
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        snprintf(text + 3 * i, 8, "%c%u ", pins[i].port ? pins[i].port : '-', pins[i].bit);
    return chosen ? text : error.text;
}

#define PINS(...)   ((struct pin_names){__VA_ARGS__})
#define ON_UNO(...) wired("uno", "atmega328p", PINS(__VA_ARGS__))

TEST(pins_are_named_by_port_or_as_on_the_board)
{
    assert_string_equal(ON_UNO("0", "d13", "A0", "a5", "pb7"), "D0 B5 C0 C5 B7 ");
    assert_string_equal(ON_UNO(.wr = "PB0", .irq = "19"), "-0 B0 -0 -0 C5 ");
    assert_string_equal(wired("mega", "atmega2560", PINS("4", "21", "42", "A0", "A15")),
                        "G5 D0 L7 F0 K7 ");
    assert_string_equal(wired("micro", "atmega32u4", PINS("0", "17", "A0", "A5", "A11")),
                        "D2 B0 F7 F0 D6 ");
}

TEST(a_bad_pin_is_named_with_its_option)
{
    static const char *const bad[] = {"",    "PB",  "PB8", "PB/", "PB33",
                                      "P13", "QB3", "20",  "A6",  "B3"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_contains(ON_UNO(.cs = bad[i]), "expected a pin");
    assert_string_equal(ON_UNO(.wr = "x"),
                        "--wr x: expected a pin such as PB3, or the Uno's 0 to 13 or A0 to A5");
    assert_string_equal(ON_UNO(.data = "pe1"), "--data pe1: an atmega328 has no port E");
    assert_string_equal(ON_UNO("1", "2", "3", "4", "PD4"), "--data and --irq are both PD4");
    assert_string_equal(wired("mega", "atmega328p", PINS(.rd = "3")),
                        "--rd 3: an atmega328 lacks the Mega's pin numbers; give --board, or name "
                        "the pin as in PB3");
}

TEST(every_bus_needs_cs_wr_and_data)
{
    assert_true(check_pins_named(&PINS(.cs = "1", .wr = "2", .data = "3"), &error));
    assert_false(check_pins_named(&PINS(.wr = "2", .data = "3"), &error));
    assert_false(check_pins_named(&PINS(.cs = "1", .data = "3"), &error));
    assert_false(check_pins_named(&PINS(.cs = "1", .wr = "2"), &error));
    assert_string_equal(error.text,
                        "name the pins with --cs, --wr and --data, as in --cs PB2 or --cs 10");
}
