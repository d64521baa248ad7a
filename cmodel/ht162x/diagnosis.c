/* The list of diagnostics. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "check_timing.h"

_Static_assert((size_t)FINDINGS <= HT162X_MAX_DIAGNOSTICS, "every id needs an entry");

static const char *const ids[FINDINGS] = {
    [TIMING_WR] = "timing-wr",
    [TIMING_RD] = "timing-rd",
    [TIMING_DATA] = "timing-data",
    [TIMING_CS] = "timing-cs",
    [BAD_ID] = "bad-id",
    [UNKNOWN_COMMAND] = "unknown-command",
    [TEST_MODE_ENTERED] = "test-mode",
    [ADDRESS_RANGE] = "address-range",
    [READ_MISMATCH] = "read-mismatch",
    [WDT_TIMEOUT] = "wdt-timeout",
    [PARTIAL_COMMAND] = "partial-command",
    [PARTIAL_NIBBLE] = "partial-nibble",
    [NOT_DISPLAYED] = "not-displayed",
    [BIAS_NOT_SET] = "bias-not-set",
    [SHORT_FRAME] = "short-frame",
    [ADDRESS_WRAP] = "address-wrap",
    [MISSING_CLEAR] = "missing-clear",
    [ENDS_BLANK] = "ends-blank",
    [OTHER_CHIP] = "other-chip",
    [DATA_CONTENTION] = "data-contention",
    [WR_IN_READ] = "wr-in-read",
    [READ_WITHOUT_RD] = "read-without-rd",
    [GLITCH] = "glitch",
    [OSC_RATE] = "osc-rate",
    [RAM_NOT_WRITTEN] = "ram-not-written",
    [NO_ANSWER] = "no-answer",
    [TOO_SOON] = "too-soon",
    [DEPENDS_ON_MAKER] = "depends-on-maker",
    [OTHER_PROTOCOL] = "other-protocol",
    [SHIFTED_CODES] = "shifted-codes",
    [PADDING_OVERWRITE] = "padding-overwrite",
    [BAD_CONFIG] = "bad-config",
};

const char *ht162x_diagnostic_id_at(size_t index)
{
    return index < FINDINGS ? ids[index] : NULL;
}

bool ht162x_sim_allow(ht162x_sim *sim, const char *id)
{
    for (size_t i = 0; id && i < FINDINGS; i++) {
        if (strcmp(ids[i], id) == 0) {
            sim->allowed[i] = true;
            return true;
        }
    }
    return false;
}

void ht162x_report(ht162x_diagnostic *found, enum finding finding, ht162x_severity severity,
                   uint64_t time_ns, const char *format, ...)
{
    ht162x_diagnostic *entry = &found[finding];
    if (entry->count > 0 && severity <= entry->severity) {
        entry->count += severity == entry->severity;
        return;
    }
    *entry = (ht162x_diagnostic){ids[finding], severity, 1, time_ns, "", false};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}

void ht162x_append(ht162x_diagnostic *diagnostic, const char *format, ...)
{
    size_t used = strlen(diagnostic->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(diagnostic->message + used, sizeof diagnostic->message - used, format, arguments);
    va_end(arguments);
}

/* An insertion sort, because qsort may allocate and is not stable. */
static size_t gather_by_time(ht162x_diagnostic *list)
{
    size_t count = 0;
    for (size_t i = 0; i < FINDINGS; i++) {
        if (list[i].count == 0)
            continue;
        ht162x_diagnostic entry = list[i];
        size_t place = count++;
        for (; place > 0 && list[place - 1].time_ns > entry.time_ns; place--)
            list[place] = list[place - 1];
        list[place] = entry;
    }
    return count;
}

static void conclude(const ht162x_sim *sim, ht162x_diagnostic *list)
{
    ht162x_sim ended = *sim;
    ht162x_glitches_conclude(&ended);
    memcpy(list, ended.found, sizeof ended.found);
    ht162x_timing_conclude(&ended, list);
    ht162x_frames_conclude(&ended, list);
    ht162x_reads_conclude(&ended, list);
    ht162x_osc_conclude(&ended, list);
    ht162x_commands_conclude(&ended, list);
    ht162x_setup_conclude(&ended, list);
    ht162x_fit_conclude(&ended, list);
}

/* A failed start has left its cause, but a zeroed sim has none yet. */
static void explain_no_start(const ht162x_sim *sim, ht162x_diagnostic *list)
{
    memcpy(list, sim->found, sizeof sim->found);
    if (list[BAD_CONFIG].count == 0)
        ht162x_report(list, BAD_CONFIG, HT162X_WARNING, 0,
                      "The sim did not start, because ht162x_sim_init was never called.");
}

size_t ht162x_sim_diagnose(const ht162x_sim *sim, ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS])
{
    if (has_started(sim))
        conclude(sim, list);
    else
        explain_no_start(sim, list);
    for (size_t i = 0; i < FINDINGS; i++)
        list[i].allowed = sim->allowed[i];
    return gather_by_time(list);
}

size_t ht162x_sim_warnings(const ht162x_sim *sim)
{
    ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS];
    size_t warnings = 0;
    for (size_t i = ht162x_sim_diagnose(sim, list); i-- > 0;)
        warnings += list[i].severity == HT162X_WARNING && !list[i].allowed;
    return warnings;
}
