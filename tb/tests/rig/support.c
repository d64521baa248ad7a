#include "support.h"

#include <string.h>

struct rig rig;
struct player player;

void open_rig(ht162x_sim_config config, struct rtl_parameters parameters)
{
    struct error error;
    rig_close(&rig);
    config.chip = config.chip ? config.chip : ht162x_chip_find("ht1621");
    assert_true(rig_open(&rig, &config, parameters, &error));
    player_start(&player, &rig, NULL);
}

void open_chip(const char *chip)
{
    open_rig((ht162x_sim_config){.chip = ht162x_chip_find(chip), .osc_from_pin = true},
             (struct rtl_parameters){.clk_hz = SLOW_HZ});
}

const struct script *script_of(const char *lines)
{
    static struct script script;
    static struct input *input;
    struct error error;
    script_free(&script);
    input_close(input);
    input = input_open_memory("test.ht", lines, strlen(lines), &error);
    if (!input || !script_read(&script, input, rig.lockstep.chip, &error))
        fail_msg("%s", error.text);
    return &script;
}

void play(const char *lines)
{
    const struct script *script = script_of(lines);
    for (size_t i = 0; i < script->count; i++)
        player_play(&player, &script->statements[i]);
}
