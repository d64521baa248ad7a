#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/panel/panel_header.h"
#include "analyser/report/picture.h"
#include "analyser/report/wording.h"
#include "arduino/src/htlcd.h"
#include "cli/chips.h"
#include "cli/commands.h"
#include "cli/panel_choice.h"
#include "cli/terminal.h"

static void list_panels(void)
{
    printf("%-13s %-7s %10s %5s  %s\n", "Name", "Chip", "Characters", "Icons", "Fields and bars");
    const ht162x_panel *panel;
    for (size_t i = 0; (panel = ht162x_panel_at(i)); i++) {
        printf("%-13s %-7s %10zu %5zu", panel->name, panel_chip(panel)->name,
               panel->character_count, panel->icon_count);
        ht162x_field field;
        for (size_t j = 0; ht162x_panel_field_at(panel, &(ht162x_pixels){{0}}, NULL, j, &field);
             j++)
            printf("%s %s", j ? "," : " ", field.name);
        putchar('\n');
    }
}

static void draw_panel(const ht162x_panel *panel, const ht162x_chip *chip)
{
    const ht162x_state all_lit = {
        .chip = chip, .panel = panel, .driven = true, .pixels = ht162x_panel_pixels(panel)};
    const ht162x_output out = output_to(stdout);
    picture_print(&out, &all_lit);
}

/* --show draws with the microcontroller library, so that a sketch shows just the same. */

enum { COLUMNS = HTLCD_STROKES + HT162X_STROKES };

static uint16_t column_of(const ht162x_chip *chip, ht162x_pixel pixel)
{
    return pixel == HT162X_PRINTED ? HTLCD_PRINTED
           : pixel                 ? (uint16_t)pixel_number(chip, pixel)
                                   : HTLCD_NONE;
}

static void fill_columns(uint16_t *columns, const ht162x_character *character,
                         const ht162x_chip *chip)
{
    columns[HTLCD_STARTS] = character->field || character->starts_row;
    columns[HTLCD_POINT] = column_of(chip, character->point);
    columns[HTLCD_COLON] = column_of(chip, character->colon);
    columns[HTLCD_UPPER_DOT] = column_of(chip, character->upper_dot);
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        columns[HTLCD_STROKES + stroke] = column_of(chip, character->strokes[stroke]);
}

static bool print_in_any_number(htlcd_picture *picture, const char *text)
{
    const htlcd_panel *panel = picture->panel;
    for (uint8_t i = 0; i < panel->character_count; i++) {
        *picture = (htlcd_picture){.panel = panel};
        if ((!i || panel->characters[(size_t)i * COLUMNS]) && htlcd_print_at(picture, i, text))
            return true;
    }
    return false;
}

static bool explain_refusal(const ht162x_panel *panel, htlcd_picture *picture, const char *text,
                            struct error *error)
{
    size_t room = 0, wanted = 0;
    for (size_t i = 0, run = 0; i < panel->character_count; i++) {
        run = picture->panel->characters[i * COLUMNS] ? 1 : run + 1;
        room = run > room ? run : room;
    }
    if (!room)
        return FAIL(error, "the panel has no characters to show text on");
    /* With printed strokes or points, a symbol that can be drawn may fail when it stands alone. */
    const bool can_be_blank = print_in_any_number(picture, "");
    for (const char *at = text; *at;) {
        char symbol[5] = {*at++};
        for (size_t i = 1; i < 4 && (*at & 0xC0) == 0x80; i++)
            symbol[i] = *at++;
        if (can_be_blank && !is_digit(*symbol) && !print_in_any_number(picture, symbol))
            return FAIL(error, "cannot show \"%.80s\": the panel cannot draw '%s'", text, symbol);
        wanted += !strchr(".:'", *symbol);
    }
    if (wanted > room)
        return FAIL(
            error,
            "\"%.80s\" does not fit: it has %zu characters, and the panel's longest number has %zu",
            text, wanted, room);
    return FAIL(error,
                "\"%.80s\" does not fit: no number on the panel has its strokes and points in the "
                "right places",
                text);
}

static bool show_text(const ht162x_panel *panel, const ht162x_chip *chip, const char *text,
                      struct error *error)
{
    uint16_t characters[HT162X_MAX_CHARACTERS * COLUMNS];
    for (size_t i = 0; i < panel->character_count; i++)
        fill_columns(&characters[i * COLUMNS], &panel->characters[i], chip);
    const htlcd_panel tables = {.starburst = &htlcd_starburst,
                                .character_count = (uint8_t)panel->character_count,
                                .characters = characters};
    htlcd_picture picture = {.panel = &tables};
    if (!print_in_any_number(&picture, text))
        return explain_refusal(panel, &picture, text, error);
    for (unsigned address = 0; address < chip->nibbles; address++)
        printf("%X", picture.ram[address / 2] >> address % 2 * 4 & 15U);
    putchar('\n');
    return true;
}

static enum exit_status panel_main(int argc, char **argv, struct error *error)
{
    if (argc == 1) {
        list_panels();
        return EXIT_FINE;
    }
    const char *name = NULL, *chip_name = NULL, *text = NULL;
    bool wants_header = false;
    const struct cli_option options[] = {
        CLI_FLAG("header", &wants_header, "print it as a C header for the microcontroller library"),
        CLI_VALUE("show", "TEXT", &text,
                  "print the RAM image that shows TEXT, right-aligned in the\nfirst number that "
                  "has room for it"),
        CLI_VALUE("chip", "NAME", &chip_name,
                  "which chip (default: the panel's own, or the smallest\nthat has its pixels)"),
        {0},
    };
    const ht162x_chip *chip = NULL;
    if (!cli_parse(&panel_command, (const struct cli_option *[]){options, NULL}, argc, argv, &name,
                   error) ||
        (chip_name && !choose_chip(chip_name, &chip, error)))
        return EXIT_BAD_INPUT;
    if (wants_header && text) {
        error_set(error, "give either --header or --show, not both");
        return EXIT_BAD_INPUT;
    }
    ht162x_panel *panel = panel_load(name, chip, error);
    if (!panel)
        return EXIT_BAD_INPUT;
    if (!chip)
        chip = panel_chip(panel);
    const ht162x_output out = output_to(stdout);
    bool done = panel_fits_chip(panel, chip, error);
    if (done && wants_header)
        done = ht162x_panel_header(panel, chip, &out, error->text) == HT162X_DONE;
    else if (done && text)
        done = show_text(panel, chip, text, error);
    else if (done)
        draw_panel(panel, chip);
    ht162x_panel_free(panel);
    return done ? EXIT_FINE : EXIT_BAD_INPUT;
}

const struct cli_command panel_command = {
    .name = "panel",
    .operand = "PANEL",
    .summary = "List the built-in panels, draw one, or print it for a sketch.",
    .details = "PANEL is a built-in panel's name or a panel file, and is drawn with everything\n"
               "lit. With no arguments, the built-in panels are listed. A RAM image has a hex\n"
               "digit for each address, as decode --ram reads it.",
    .example = "ht162x panel meter.ini --header >meter.h",
    .main = panel_main,
};
