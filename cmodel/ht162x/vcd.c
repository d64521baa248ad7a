/* Levels to the text of a Value Change Dump (IEEE 1364). */
#include "ht162x/vcd.h"

#include <inttypes.h>
#include <stdio.h>

#include "checks.h"

static const struct wire {
    unsigned pin;
    char code;
    const char *name;
} wires[] = {
    {HT162X_CS, 'c', "CS"},     {HT162X_WR, 'w', "WR"},   {HT162X_RD, 'r', "RD"},
    {HT162X_DATA, 'd', "DATA"}, {HT162X_IRQ, 'i', "IRQ"}, {HT162X_OSC, 'o', "OSCI"},
    {HT162X_RESET, 's', "rst"},
};

enum { WIRES = sizeof wires / sizeof *wires, LINE_SIZE = 64 };

static void write_time(ht162x_vcd *vcd, uint64_t time_ns)
{
    char line[LINE_SIZE];
    time_ns = larger(time_ns, vcd->free_ns);
    vcd->free_ns = time_ns + (time_ns < NEVER);
    snprintf(line, sizeof line, "#%" PRIu64 "\n", time_ns);
    vcd->write(vcd->context, line);
}

static void write_levels(ht162x_vcd *vcd, unsigned pins, unsigned levels)
{
    for (const struct wire *wire = wires; wire < wires + WIRES; wire++) {
        const char line[] = {levels & wire->pin ? '1' : '0', wire->code, '\n', '\0'};
        if (pins & wire->pin)
            vcd->write(vcd->context, line);
    }
    vcd->levels = levels;
}

static void on_levels(void *context, uint64_t time_ns, unsigned levels)
{
    ht162x_vcd *vcd = context;
    unsigned changed = (levels ^ vcd->levels) & vcd->pins;
    if (!changed)
        return;
    write_time(vcd, time_ns);
    write_levels(vcd, changed, levels);
}

static void write_header(const ht162x_vcd *vcd)
{
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "$timescale 1ns $end\n$scope module %s $end\n",
             has_started(vcd->sim) ? vcd->sim->config.chip->name : "no_chip");
    vcd->write(vcd->context, line);
    for (const struct wire *wire = wires; wire < wires + WIRES; wire++) {
        snprintf(line, sizeof line, "$var wire 1 %c %s $end\n", wire->code, wire->name);
        if (vcd->pins & wire->pin)
            vcd->write(vcd->context, line);
    }
    vcd->write(vcd->context, "$upscope $end\n$enddefinitions $end\n");
}

void ht162x_vcd_start(ht162x_vcd *vcd, ht162x_sim *sim,
                      void (*write)(void *context, const char *text), void *context)
{
    *vcd = (ht162x_vcd){.sim = sim, .write = write, .context = context};
    if (!write)
        return;
    /* A still OSC would tell a decoder that the clock is missing. */
    vcd->pins =
        HT162X_IDLE | HT162X_IRQ | HT162X_RESET | (sim->config.osc_from_pin ? HT162X_OSC : 0);
    sim->config.on_levels = on_levels;
    sim->config.levels_context = vcd;

    write_header(vcd);
    write_time(vcd, sim->now_ns);
    write(context, "$dumpvars\n");
    write_levels(vcd, vcd->pins, ht162x_sim_levels(sim));
    write(context, "$end\n");
}

void ht162x_vcd_finish(ht162x_vcd *vcd)
{
    if (!vcd->write)
        return;
    write_time(vcd, vcd->sim->now_ns);
    vcd->sim->config.on_levels = NULL;
}
