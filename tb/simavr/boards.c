#include "simavr/boards.h"

#include <string.h>
#include <strings.h>

enum { PIN_WIDTH = 3 };

static const struct pinout uno = {
    .name = "Uno",
    .pins = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ",
    .a0 = 14,
    .mcus = {"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"},
};

static const struct pinout mega = {
    .name = "Mega",
    .pins = "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 "
            "D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 "
            "G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 "
            "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
    .a0 = 54,
    .mcus = {"atmega1280", "atmega2560"},
};

static const struct pinout leonardo = {
    .name = "Leonardo",
    .pins = "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 "
            "F5 F4 F1 F0 D4 D7 B4 B5 B6 D6 ",
    .a0 = 18,
    .mcus = {"atmega32u4"},
};

static const struct board boards[] = {
    {"uno", "arduino:avr:uno", 16000000, &uno},
    {"nano", "arduino:avr:nano:cpu=atmega328", 16000000, &uno},
    {"pro", "arduino:avr:pro:cpu=16MHzatmega328", 16000000, &uno},
    {"pro-8mhz", "arduino:avr:pro:cpu=8MHzatmega328", 8000000, &uno},
    {"mega", "arduino:avr:mega:cpu=atmega2560", 16000000, &mega},
    {"leonardo", "arduino:avr:leonardo", 16000000, &leonardo},
    {"micro", "arduino:avr:micro", 16000000, &leonardo},
    {0},
};

/* An FQBN may leave out the choice of processor, and then means the first. */
static bool is_called(const struct board *board, const char *name)
{
    size_t length = strlen(name);
    return strcasecmp(name, board->name) == 0 || strcmp(name, board->fqbn) == 0 ||
           (strncmp(name, board->fqbn, length) == 0 &&
            strncmp(board->fqbn + length, ":cpu=", 5) == 0);
}

bool choose_board(const char *name, const struct board **board, struct error *error)
{
    for (*board = boards; (*board)->name; ++*board)
        if (!name || is_called(*board, name))
            return true;
    error_set(error, "--board %.60s: expected one of", name);
    for (const struct board *each = boards; each->name; each++)
        error_set(error, "%s %s", error->text, each->name);
    if (strncmp(name, "arduino:avr", strlen("arduino:avr")) != 0)
        error_set(error, "%s. " AVR_ONLY, error->text);
    return false;
}

unsigned pinout_count(const struct pinout *pinout)
{
    return (unsigned)strlen(pinout->pins) / PIN_WIDTH;
}

ht162x_part_pin pinout_pin(const struct pinout *pinout, unsigned number)
{
    const char *name = pinout->pins + (size_t)number * PIN_WIDTH;
    return (ht162x_part_pin){name[0], (uint8_t)(name[1] - '0')};
}

bool pinout_fits(const struct pinout *pinout, const char *mcu)
{
    for (const char *const *each = pinout->mcus; *each; each++)
        if (strcmp(*each, mcu) == 0)
            return true;
    return false;
}
