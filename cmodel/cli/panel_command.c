#include "cli/chips.h"
#include "cli/commands.h"
#include "cli/panel_choice.h"
#include "cli/terminal.h"

static enum exit_status panel_main(int argc, char **argv, struct error *error)
{
    const char *name = NULL, *chip_name = NULL;
    bool wants_header = false;
    const struct cli_option options[] = {
        CLI_VALUE("chip", "NAME", &chip_name, "which chip (default: the panel's own)"),
        CLI_FLAG("header", &wants_header, "print it as a C header for a microcontroller"),
        {0},
    };
    const ht162x_chip *chip = NULL;
    if (!cli_parse(&panel_command, (const struct cli_option *[]){options, NULL}, argc, argv, &name,
                   error) ||
        (chip_name && !choose_chip(chip_name, &chip, error)))
        return EXIT_BAD_INPUT;
    ht162x_panel *panel = panel_load(name, chip, error);
    const ht162x_output out = output_to(stdout);
    bool done = panel && ht162x_panel_header(panel, chip, &out, error->text) == HT162X_DONE;
    ht162x_panel_free(panel);
    return done ? EXIT_FINE : EXIT_BAD_INPUT;
}

const struct cli_command panel_command = {
    .name = "panel",
    .operand = "PANEL",
    .summary = "Print a panel as a C header.",
    .details = "PANEL is a built-in panel's name or a panel file.",
    .example = "ht162x panel meter.ini --header >meter.h",
    .main = panel_main,
};
