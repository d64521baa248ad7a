#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/program.h"
#include "ht162x/cli/commands.h"
#include "ht162x/lockstep/rtl.h"

ht162x_outputs stuck_outputs = {AT_RESET};

uint32_t rtl_clock_at(size_t index)
{
    static const uint32_t clocks[] = {2000000, 1000, 0};
    return clocks[index];
}

bool rtl_is_built(const char *chip, struct rtl_parameters parameters)
{
    (void)chip;
    return !parameters.block_ram && parameters.clk_hz <= 2000000;
}

struct rtl *rtl_open(const char *chip, struct rtl_parameters parameters, ht162x_outputs *outputs)
{
    *outputs = stuck_outputs;
    return rtl_is_built(chip, parameters) ? (struct rtl *)&stuck_outputs : NULL;
}

void rtl_close(struct rtl *rtl)
{
    (void)rtl;
}

void rtl_set_pins(struct rtl *rtl, unsigned pins)
{
    (void)rtl, (void)pins;
}

uint64_t rtl_run_until_change(struct rtl *rtl, uint64_t clocks, ht162x_outputs *outputs)
{
    (void)rtl;
    *outputs = stuck_outputs;
    return clocks;
}

static char command_line[256];
static void (*prepare_child)(void);

static void run_tool(void)
{
    const struct cli_command *commands[] = {&run_command, &decode_command, &learn_command,
                                            &random_command, NULL};
    char *words[20] = {0};
    int count = 0;
    for (char *word = strtok(command_line, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    if (prepare_child)
        prepare_child();
    exit(cli_main(&(struct cli_program){.name = "ht162x", .commands = commands}, count, words));
}

int status_of_tool(const char *arguments, void (*prepare)(void))
{
    snprintf(command_line, sizeof command_line, "ht162x %s", arguments);
    prepare_child = prepare;
    return status_of_child(run_tool);
}
