#include "simavr/sim_wave.h"

#include "ht162x/observe/wave_label.h"

static const struct {
    const char *name;
    unsigned pin;
} pins[SIM_WAVE_PINS] = {{"CS", HT162X_CS},
                         {"WR", HT162X_WR},
                         {"RD", HT162X_RD},
                         {"DATA", HT162X_DATA},
                         {"IRQ", HT162X_IRQ}};

bool sim_wave_open(struct sim_wave *wave, const char *path, const ht162x_chip *chip,
                   struct error *error)
{
    *wave = (struct sim_wave){.chip = chip};
    if (!path)
        return true;
    wave->file = wave_file_open(path, 0, UINT64_MAX, error);
    if (!wave->file)
        return false;
    wave_file_scope(wave->file, "bus");
    for (size_t i = 0; i < SIM_WAVE_PINS; i++)
        wave->pins[i] = wave_file_bits(wave->file, pins[i].name, 1);
    wave->command = wave_file_text(wave->file, "command");
    wave_set_text(wave->command, "");
    return true;
}

void sim_wave_levels(void *context, uint64_t time_ns, unsigned levels)
{
    const struct sim_wave *wave = context;
    wave_file_move_to(wave->file, time_ns);
    for (size_t i = 0; i < SIM_WAVE_PINS; i++)
        wave_set_bits(wave->pins[i], (levels & pins[i].pin) != 0);
}

void sim_wave_event(struct sim_wave *wave, const ht162x_event *event)
{
    if (!wave->file || event->kind == HT162X_EVENT_FRAME_START) /* whose time is in the past */
        return;
    wave_file_move_to(wave->file, event->time_ns);
    wave_label_event(wave->command, wave->chip, event);
}

bool sim_wave_commit(struct sim_wave *wave, uint64_t end_ns, struct error *error)
{
    struct wave_file *file = wave->file;
    if (!file)
        return true;
    wave->file = NULL;
    wave_file_move_to(file, end_ns);
    return wave_file_commit(file, error);
}

void sim_wave_discard(struct sim_wave *wave)
{
    wave_file_discard(wave->file);
    wave->file = NULL;
}
