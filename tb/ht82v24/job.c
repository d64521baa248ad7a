#include "ht82v24/job.h"

#include <inttypes.h>

#include "analyser/base/units.h"
#include "cli/choices.h"
#include "cli/output_file.h"
#include "ht82v24/wave.h"

enum { DEFAULT_WINDOW_NS = 100000, MISMATCH_MARGIN_NS = 3000 };

bool afe_count_option(const char *name, const char *text, uint64_t *count, struct error *error)
{
    return parse_count(text, count) ||
           FAIL(error, "--%s: expected a whole number, found '%s'", name, text);
}

static bool open_wave(struct afe_lockstep *afe, const char *path, const char *from, const char *to,
                      struct error *error)
{
    if (!path)
        return !(from || to) || FAIL(error, "--wave-%s needs --wave", from ? "from" : "to");
    uint64_t from_ns = 0;
    if (!choose_time("wave-from", from, "20us", &from_ns, error))
        return false;
    uint64_t to_ns =
        from_ns < UINT64_MAX - DEFAULT_WINDOW_NS ? from_ns + DEFAULT_WINDOW_NS : UINT64_MAX;
    if (!choose_time("wave-to", to, "20us", &to_ns, error))
        return false;
    if (to && to_ns <= from_ns)
        return FAIL(error, "--wave-to must be later than --wave-from");
    return afe_wave_open(afe, path, from_ns, to_ns, error);
}

bool afe_job_start(struct afe_lockstep *afe, const struct cli_command *command,
                   const struct cli_option *options, const char *const *output, int argc,
                   char **argv, struct error *error)
{
    const char *variant = "default";
    const char *wave = NULL;
    const char *from = NULL;
    const char *to = NULL;
    const struct cli_option shared[] = {
        CLI_VALUE("variant", "NAME", &variant,
                  "default, shortest or longest latencies; faulty has\n"
                  "a planted bug"),
        CLI_VALUE("wave", "FILE", &wave, "write a waveform, .fst or .vcd"),
        CLI_VALUE("wave-from", "TIME", &from, "where it starts (default 0us)"),
        CLI_VALUE("wave-to", "TIME", &to, "where it ends (default 100us after its start)"),
        {0},
    };
    return cli_parse(command, (const struct cli_option *const[]){options, shared, NULL}, argc, argv,
                     NULL, error) &&
           output_paths_check((const char *[]){wave, output ? *output : NULL}, 2, NULL, 0, error) &&
           afe_open(afe, variant, error) && open_wave(afe, wave, from, to, error);
}

bool afe_job_verdict(const struct afe_lockstep *afe)
{
    printf("Lock-step: %" PRIu64 " steps in %s, ", afe->steps, format_duration(afe->time_ns).text);
    if (!afe->mismatches) {
        puts("no mismatch");
        return true;
    }
    const struct afe_mismatch *first = &afe->first_mismatch;
    uint64_t from_ns =
        first->time_ns > MISMATCH_MARGIN_NS ? first->time_ns - MISMATCH_MARGIN_NS : 0;
    printf("%" PRIu64 " with a mismatch\n"
           "The first is at step %" PRIu64 " (%s): %s is 0x%X in the RTL and 0x%X in the model\n"
           "To see it, add: --wave mismatch.fst --wave-from %" PRIu64 "ns --wave-to %" PRIu64
           "ns\n",
           afe->mismatches, first->step, format_duration(first->time_ns).text, first->signal,
           first->rtl, first->model, from_ns, first->time_ns + MISMATCH_MARGIN_NS);
    return false;
}

void afe_job_end(struct afe_lockstep *afe)
{
    afe_wave_discard(afe);
    afe_close(afe);
}
