#include "ht162x/cli/verdict.h"

#include <inttypes.h>

#include "analyser/base/units.h"
#include "analyser/report/report.h"

static uint64_t mismatch_time_ns(const struct lockstep *lockstep)
{
    return lockstep_time_of(lockstep, lockstep->first_mismatch.clock);
}

void verdict_print(FILE *stream, const struct lockstep *lockstep)
{
    fprintf(stream, "Lock-step  %" PRIu64 " clocks at %s (%s)%s, ", lockstep->clock,
            format_frequency(lockstep->clk_hz).text,
            format_duration(lockstep_time_of(lockstep, lockstep->clock)).text,
            lockstep->block_ram ? " with block RAM" : "");
    if (!lockstep->mismatches) {
        fputs("no mismatch\n", stream);
        return;
    }
    const struct mismatch *first = &lockstep->first_mismatch;
    fprintf(stream, "%" PRIu64 " with a mismatch\n", lockstep->mismatches);
    fprintf(stream, "MISMATCH   first at clock %" PRIu64 " (%s): %s is ", first->clock,
            format_duration(mismatch_time_ns(lockstep)).text, first->port.name);
    fprintf(stream,
            first->port.bits > 3 ? "0x%X in the RTL and 0x%X in the model\n"
                                 : "%u in the RTL and %u in the model\n",
            first->rtl, first->model);
}

void verdict_print_wave_flags(FILE *stream, const struct lockstep *lockstep)
{
    enum { MARGIN_US = 1000 };
    uint64_t time_us = mismatch_time_ns(lockstep) / 1000;
    fprintf(stream, "--wave mismatch.fst --wave-from %" PRIu64 "us --wave-to %" PRIu64 "us",
            time_us > MARGIN_US ? time_us - MARGIN_US : 0, time_us + MARGIN_US);
}

void verdict_add_json(cJSON *object, const struct lockstep *lockstep)
{
    cJSON_AddBoolToObject(object, "block_ram", lockstep->block_ram);
    report_json_add_count(object, "mismatches", lockstep->mismatches);
    if (!lockstep->mismatches)
        return;
    cJSON *first = cJSON_AddObjectToObject(object, "first_mismatch");
    report_json_add_count(first, "clock", lockstep->first_mismatch.clock);
    report_json_add_count(first, "time_ns", mismatch_time_ns(lockstep));
    cJSON_AddStringToObject(first, "signal", lockstep->first_mismatch.port.name);
    report_json_add_count(first, "rtl", lockstep->first_mismatch.rtl);
    report_json_add_count(first, "model", lockstep->first_mismatch.model);
}
