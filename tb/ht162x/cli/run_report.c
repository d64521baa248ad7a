#include "ht162x/cli/run_report.h"

#include <inttypes.h>

#include "analyser/base/units.h"
#include "analyser/report/report.h"
#include "ht162x/cli/verdict.h"

static size_t failures_kept(const struct player *player)
{
    return player->failure_count < MAX_FAILURES_KEPT ? player->failure_count : MAX_FAILURES_KEPT;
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

void run_report_print(const struct report *report, const struct run_input *input,
                      const struct player *player, const char *wave_path)
{
    const struct rig *rig = player->host.rig;
    if (input->capture)
        printf("%s\n\n", capture_info(input->capture)->description);
    report_print(stdout, report);
    print_expectations(player, input->script.name);
    print_sampling_note(rig);
    verdict_print(stdout, &rig->lockstep);
    if (rig->lockstep.mismatches)
        print_way_to_waveform(&rig->lockstep, wave_path);
}

void run_report_print_json(const struct report *report, const struct run_input *input,
                           const struct player *player)
{
    cJSON *object = report_json(report);
    if (input->capture)
        bus_job_add_channels(object, input->capture);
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
    report_json_print(stdout, object);
}
