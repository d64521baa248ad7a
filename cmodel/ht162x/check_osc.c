/* The clock on OSCI: whether it is there, and whether its rate suits the selected source. */
#include <inttypes.h>
#include <stdio.h>

#include "checks.h"

enum { LEAST_PATIENCE_NS = NS_PER_SECOND / 10, PATIENCE_PERIODS = 4 };

void ht162x_osc_on_rise(ht162x_sim *sim)
{
    struct ht162x_osc_check *osc = &sim->osc;
    uint64_t period_ns = osc->seen ? sim->now_ns - osc->rose_ns : 0;
    /* A pause or a change of pace must not enter the mean. */
    if (period_ns / PATIENCE_PERIODS >= osc->period_ns ||
        osc->period_ns / PATIENCE_PERIODS >= period_ns)
        osc->periods = osc->periods_ns = 0;
    osc->periods += osc->seen;
    osc->periods_ns += period_ns;
    osc->period_ns = period_ns;
    osc->rose_ns = sim->now_ns;
    osc->seen = true;
}

bool ht162x_clock_present(const ht162x_sim *sim)
{
    const struct ht162x_osc_check *osc = &sim->osc;
    uint64_t quiet_ns = sim->now_ns - osc->rose_ns;
    return !sim->config.osc_from_pin || sim->core.settings.source == HT162X_RC ||
           (osc->seen &&
            (quiet_ns <= LEAST_PATIENCE_NS || quiet_ns / PATIENCE_PERIODS < osc->period_ns));
}

void ht162x_osc_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    const struct ht162x_osc_check *osc = &sim->osc;
    const ht162x_settings *settings = &sim->core.settings;
    uint32_t nominal_hz = ht162x_nominal_osc_hz(sim->config.chip, settings->source);
    if (nominal_hz == 0 || osc->periods < 2 || !clock_runs(settings))
        return;

    double hz = (double)osc->periods * NS_PER_SECOND / (double)osc->periods_ns;
    bool undersampled = sim->config.resolution_ns > NS_PER_SECOND / 2 / nominal_hz;
    bool slow = 3 * hz < 2 * nominal_hz && !undersampled;
    if (!slow && 2 * hz <= 3 * nominal_hz)
        return;
    /* %f would follow the locale. */
    char rate[32];
    unsigned hundredths = hz < 10 ? (unsigned)(100 * hz + 0.5) : 0;
    if (hz < 10)
        snprintf(rate, sizeof rate, "%u.%02u", hundredths / 100, hundredths % 100);
    else
        snprintf(rate, sizeof rate, "%.0f", hz);
    ht162x_report(found, OSC_RATE, HT162X_WARNING, osc->rose_ns - osc->periods_ns,
                  "OSCI runs at %s Hz, far from the nominal %" PRIu32 " Hz of the selected "
                  "source, so the LCD's frames, the tone and the timer all run %s. Supply the "
                  "nominal clock, or select the source that suits this one.",
                  rate, nominal_hz, slow ? "slow" : "fast");
}
