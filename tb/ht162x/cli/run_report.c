#include "ht162x/cli/run_report.h"

#include <inttypes.h>
#include <math.h>

#include "analyser/base/units.h"
#include "analyser/report/report.h"
#include "cli/terminal.h"
#include "ht162x/cli/verdict.h"

static size_t failures_kept(const struct player *player)
{
    return player->failure_count < MAX_FAILURES_KEPT ? player->failure_count : MAX_FAILURES_KEPT;
}

static void print_rms(const char *state, double rms)
{
    if (rms > 0)
        printf("%s %.3f, ", state, rms);
}

static void print_glass(const struct glass_reading *glass)
{
    fputs("Glass      ", stdout);
    if (glass->driven) {
        printf("%.1f frames a second; RMS ", glass->frame_hz);
        print_rms("on", glass->on_rms);
        print_rms("off", glass->off_rms);
        printf("DC %.3f of VLCD\n", glass->dc);
    } else if (glass->dc > 0) {
        printf("the levels stand still: DC %.3f of VLCD, which damages a panel\n", glass->dc);
    } else {
        puts("no voltage across any pixel");
    }
}

static void print_expectations(const struct player *player, const char *script_name)
{
    if (!player->expectations)
        return;
    printf("Expected   %" PRIu64 " of %" PRIu64 " held\n",
           player->expectations - player->failure_count, player->expectations);
    for (size_t i = 0; i < failures_kept(player); i++) {
        const struct failure *failure = &player->failures[i];
        struct error line;
        error_set(&line, "%s:%lu: %s (at %s)", script_name, failure->line, failure->reason.text,
                  format_duration(failure->time_ns).text);
        puts(line.text);
    }
    if (player->failure_count > MAX_FAILURES_KEPT)
        printf("... and %" PRIu64 " more\n", player->failure_count - MAX_FAILURES_KEPT);
}

static void print_sampling_note(const struct rig *rig)
{
    enum { CLOCKS_WORTH_A_NOTE = 4 };
    if (rig->longest_wait >= CLOCKS_WORTH_A_NOTE)
        printf("Sampling   the pins outran the clock, so changes waited up to %s for their turn\n",
               format_duration(lockstep_time_of(&rig->lockstep, rig->longest_wait)).text);
}

static void print_way_to_waveform(const struct lockstep *lockstep, const char *wave_path)
{
    if (!wave_path) {
        fputs("           to see it, run again with ", stdout);
        verdict_print_wave_flags(stdout, lockstep);
        putchar('\n');
    }
    printf(
        "           %s it with 'make waves WAVE=%s' or in GTKWave: lockstep.mismatch rises there\n",
        wave_path ? "open" : "and open", wave_path ? wave_path : "mismatch.fst");
}

void run_report_print(const ht162x_state *report, const struct glass_reading *glass,
                      const struct run_input *input, const struct player *player,
                      const char *wave_path)
{
    const struct rig *rig = player->host.rig;
    if (input->capture)
        printf("%s\n\n", capture_info(input->capture)->description);
    const ht162x_output out = output_to(stdout);
    report_print_state(&out, report);
    print_glass(glass);
    report_print_diagnosis(&out, report);
    print_expectations(player, input->script.name);
    print_sampling_note(rig);
    verdict_print(stdout, &rig->lockstep);
    if (rig->lockstep.mismatches)
        print_way_to_waveform(&rig->lockstep, wave_path);
}

static void add_measured(cJSON *object, const char *key, double value)
{
    cJSON_AddNumberToObject(object, key, round(value * 1e4) / 1e4);
}

static void add_glass(cJSON *parent, const struct glass_reading *glass)
{
    cJSON *object = cJSON_AddObjectToObject(parent, "glass");
    cJSON_AddNumberToObject(object, "bias", glass->bias);
    cJSON_AddNumberToObject(object, "commons", glass->commons);
    add_measured(object, "frame_hz", glass->frame_hz);
    add_measured(object, "on_rms", glass->on_rms);
    add_measured(object, "off_rms", glass->off_rms);
    add_measured(object, "dc", glass->dc);
}

bool run_report_print_json(const ht162x_state *report, const struct glass_reading *glass,
                           const struct run_input *input, const struct player *player,
                           struct error *error)
{
    cJSON *object = report_json(report);
    add_glass(object, glass);
    if (input->capture)
        report_json_add_channels(object, &capture_info(input->capture)->channels);
    report_json_add_count(object, "cycles", player->host.rig->lockstep.clock);
    verdict_add_json(object, &player->host.rig->lockstep);
    report_json_add_count(object, "expectations", player->expectations);
    report_json_add_count(object, "failed_expectations", player->failure_count);
    cJSON *failures = cJSON_AddArrayToObject(object, "failures");
    for (size_t i = 0; i < failures_kept(player); i++) {
        cJSON *entry = cJSON_CreateObject();
        report_json_add_count(entry, "line", player->failures[i].line);
        report_json_add_count(entry, "time_ns", player->failures[i].time_ns);
        cJSON_AddStringToObject(entry, "message", player->failures[i].reason.text);
        cJSON_AddItemToArray(failures, entry);
    }
    const ht162x_output out = output_to(stdout);
    return report_json_print(&out, object, error);
}
