/* The bus against the AC table. Only edges that carry or frame a bit are measured. */
#include <inttypes.h>

#include "check_timing.h"

_Static_assert(sizeof((struct ht162x_timing){0}.intervals) ==
                   INTERVALS * sizeof(struct ht162x_interval),
               "every interval needs an entry");

/* A time from which every interval is long enough: four seconds before 0, as subtraction wraps. */
#define LONG_AGO (UINT64_MAX << 32)

static uint32_t limit_ns(const ht162x_sim *sim, unsigned interval)
{
    const struct ht162x_ac_limits *limits = sim->config.chip->ac_limits;
    return sim->config.vdd == 3 ? limits->ns_at_3v[interval] : limits->ns_at_5v[interval];
}

static void forget_frame(struct ht162x_timing *timing)
{
    timing->wr_rose_ns = timing->rd_rose_ns = timing->rd_fell_ns = LONG_AGO;
    timing->rd_pulse = false;
}

void ht162x_timing_reset(ht162x_sim *sim)
{
    struct ht162x_timing *timing = &sim->timing;
    for (unsigned i = 0; i < INTERVALS; i++) {
        uint64_t limit = limit_ns(sim, i);
        timing->intervals[i].least_ns = limit - smaller(limit, sim->config.resolution_ns);
    }
    sim->glitches.longest_possible_ns = limit_ns(sim, WR_LOW);
    timing->cs_fell_ns = timing->cs_rose_ns = LONG_AGO;
    timing->wr_fell_ns = timing->data_changed_ns = LONG_AGO;
    timing->longest_cs_high_ns = NEVER;
    forget_frame(timing);
}

/* Any one long enough CS pulse since the last frame has reset the interface. */
static void first_bit(ht162x_sim *sim)
{
    struct ht162x_timing *timing = &sim->timing;
    if (timing->longest_cs_high_ns < timing->intervals[CS_HIGH].least_ns)
        record_fault(&timing->intervals[CS_HIGH], timing->longest_cs_high_ns, sim->now_ns);
    timing->longest_cs_high_ns = 0;
    measure(sim, CS_SETUP, timing->cs_fell_ns);
}

static void cs_fell(ht162x_sim *sim, uint64_t stamp)
{
    struct ht162x_timing *timing = &sim->timing;
    if (sim->now_ns - timing->cs_rose_ns > timing->longest_cs_high_ns)
        timing->longest_cs_high_ns = sim->now_ns - timing->cs_rose_ns;
    timing->cs_fell_ns = stamp;
    ht162x_glitches_on_select(sim, sim->now_ns - timing->cs_rose_ns);
}

static void cs_rose(ht162x_sim *sim)
{
    struct ht162x_timing *timing = &sim->timing;
    bool rd_was_last = sim->now_ns - timing->rd_rose_ns < sim->now_ns - timing->wr_rose_ns;
    measure(sim, CS_HOLD, rd_was_last ? timing->rd_rose_ns : timing->wr_rose_ns);
    timing->cs_rose_ns = sim->now_ns;
    forget_frame(timing);
}

static void rd_changed(ht162x_sim *sim, bool high)
{
    struct ht162x_timing *timing = &sim->timing;
    if (serial_answers_rd(&sim->core.serial))
        glitches_on_edge(sim, LINE_RD, !high);
    if (high && timing->rd_pulse) {
        measure(sim, RD_LOW, timing->rd_fell_ns);
        timing->rd_rose_ns = sim->now_ns;
        ht162x_reads_check_contention(sim);
    }
    timing->rd_pulse = !high && serial_answers_rd(&sim->core.serial);
    if (timing->rd_pulse) {
        measure(sim, RD_HIGH, timing->rd_rose_ns);
        measure(sim, RD_PERIOD, timing->rd_fell_ns);
        timing->rd_fell_ns = sim->now_ns;
    }
}

void ht162x_timing_on_pins(ht162x_sim *sim, unsigned pins)
{
    struct ht162x_timing *timing = &sim->timing;
    unsigned changed = pins ^ sim->core.pins;
    /* Levels set at time 0 may have been there for ever. */
    uint64_t stamp = sim->now_ns == 0 && sim->frame.bits == 0 ? LONG_AGO : sim->now_ns;

    if (changed & pins & HT162X_CS)
        cs_rose(sim);
    else if (changed & HT162X_CS)
        cs_fell(sim, stamp);
    if ((changed & HT162X_RD) && !(pins & HT162X_CS))
        rd_changed(sim, pins & HT162X_RD);

    bool chip_drives = sim->core.serial.driving || timing->rd_fell_ns == sim->now_ns;
    if (!chip_drives)
        timing_on_data(sim, changed, stamp);
    if (changed & ~pins & HT162X_WR) {
        timing_on_wr_fall(sim, stamp);
        if (!(pins & HT162X_CS))
            glitches_on_edge(sim, LINE_WR, true);
    } else if ((changed & HT162X_WR) && !(pins & HT162X_CS)) {
        if (sim->frame.bits == 0)
            first_bit(sim);
        timing_on_wr_rise(sim);
        glitches_on_edge(sim, LINE_WR, false);
    }
}

static const char *const interval_names[INTERVALS] = {
    [WR_LOW] = "low",   [WR_HIGH] = "high",     [WR_PERIOD] = "period", [RD_LOW] = "low",
    [RD_HIGH] = "high", [RD_PERIOD] = "period", [DATA_SETUP] = "setup", [DATA_HOLD] = "hold",
    [CS_HIGH] = "high", [CS_SETUP] = "setup",   [CS_HOLD] = "hold",
};

static const struct pin_rule {
    enum finding finding;
    const char *pin;
    enum interval first, last;
    const char *advice;
} pin_rules[] = {
    {TIMING_WR, "WR", WR_LOW, WR_PERIOD, "Wait after each edge of WR, or lower the SPI clock."},
    {TIMING_RD, "RD", RD_LOW, RD_PERIOD, "Wait after each edge of RD, which is slower than WR."},
    {TIMING_DATA, "DATA", DATA_SETUP, DATA_HOLD,
     "Change DATA when WR falls, not when it rises (SPI mode 0 or 3)."},
    {TIMING_CS, "CS", CS_HIGH, CS_HOLD, "Wait before raising CS, and after each of its edges."},
};

static bool timed_by_instant_calls(const ht162x_sim *sim, const struct pin_rule *rule)
{
    bool spi_pin = rule->finding == TIMING_WR || rule->finding == TIMING_DATA;
    return sim->timing.by_pin_calls && !(sim->timing.by_spi && spi_pin);
}

static bool lacks_only_delays(const ht162x_sim *sim, const struct pin_rule *rule)
{
    for (unsigned i = rule->first; i <= rule->last; i++)
        if (sim->timing.intervals[i].shortest_ns > 0)
            return false;
    return timed_by_instant_calls(sim, rule);
}

static void conclude_pin(const ht162x_sim *sim, const struct pin_rule *rule,
                         ht162x_diagnostic *found)
{
    ht162x_diagnostic *entry = &found[rule->finding];
    bool no_delay = lacks_only_delays(sim, rule);
    for (unsigned i = rule->first; i <= rule->last; i++) {
        const struct ht162x_interval *interval = &sim->timing.intervals[i];
        if (interval->faults == 0)
            continue;
        ht162x_report(found, rule->finding, HT162X_WARNING, interval->first_fault_ns,
                      "%s %s for the %s at %u V%s", rule->pin,
                      no_delay ? "has no delay" : "is too fast", sim->config.chip->name,
                      sim->config.vdd,
                      sim->config.chip->traits & ONLY_3V ? " (it has no 5 V)" : "");
        ht162x_append(entry, "%s %s %" PRIu64 " ns (needs %" PRIu32 " ns)",
                      entry->count == 1 ? ":" : ",", interval_names[i], interval->shortest_ns,
                      limit_ns(sim, i));
        entry->count += interval->faults - 1;
        entry->time_ns = smaller(entry->time_ns, interval->first_fault_ns);
    }
    if (entry->count == 0)
        return;
    if (no_delay)
        ht162x_append(entry, ". Pin calls take no time here: set pin_call_ns to what they take on "
                             "the real host.");
    else if (timed_by_instant_calls(sim, rule))
        ht162x_append(entry, ". %s If pin calls are slow, set pin_call_ns.", rule->advice);
    else /* Only a recording has a real chip's answers, and its host may be somebody else's. */
        ht162x_append(
            entry, ". %s%s", rule->advice,
            sim->config.check_reads ? " If you only listen and the LCD works, ignore this." : "");
}

void ht162x_timing_conclude(const ht162x_sim *sim, ht162x_diagnostic *found)
{
    for (size_t i = 0; i < sizeof pin_rules / sizeof *pin_rules; i++)
        conclude_pin(sim, &pin_rules[i], found);
}
