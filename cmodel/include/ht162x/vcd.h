/* The pins of a sim as a Value Change Dump, which GTKWave, PulseView and `ht162x decode` read. The
 * library does no I/O, so the text goes to a function of yours:
 *
 *     static void put(void *file, const char *text) { fputs(text, file); }
 *
 *     ht162x_vcd vcd;
 *     ht162x_vcd_start(&vcd, &sim, put, file);
 *     ...run the driver...
 *     ht162x_vcd_finish(&vcd);
 *
 * A VCD cannot order the changes of one instant, so each is written at least 1 ns after the one
 * before. That keeps every edge of a driver whose pin calls take no time.
 */
#ifndef HT162X_VCD_H
#define HT162X_VCD_H

#include "sim.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Its members are private. It must stay in place from the start to the finish. */
typedef struct ht162x_vcd {
    ht162x_sim *sim;
    void (*write)(void *context, const char *text);
    void *context;
    uint64_t free_ns; /* the earliest time that has not been written */
    unsigned pins;    /* those that the file has */
    unsigned levels;
} ht162x_vcd;

/* Writes the header and the present levels, and takes over the sim's on_levels callback. Call it
 * after ht162x_sim_init. The file has OSC only with osc_from_pin. If the sim failed to start, the
 * file shows the host's pins alone. With a NULL `write`, nothing is recorded. */
void ht162x_vcd_start(ht162x_vcd *vcd, ht162x_sim *sim,
                      void (*write)(void *context, const char *text), void *context);
/* Extends the waveform to the sim's present time, and stops recording. */
void ht162x_vcd_finish(ht162x_vcd *vcd);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
