/* libht162x: Holtek's HT162x segment LCD controllers in portable C11.
 *
 * All state lives in structs that the caller owns. The library allocates nothing, does no I/O and
 * has no mutable globals. docs/reference/behaviour.md specifies the chips and lists what is not
 * modelled.
 *
 *   ht162x/sim.h    a chip on a bus, in nanoseconds, with a diagnosis: start here to test a driver
 *   ht162x/panel.h  what a piece of glass reads
 *   ht162x/vcd.h    the pins of a sim as a waveform file
 *   ht162x/model.h  the twin of the Verilog, exact to the clock
 *   ht162x/chip.h   the family and its commands
 */
#ifndef HT162X_H
#define HT162X_H

#include "ht162x/chip.h"
#include "ht162x/model.h"
#include "ht162x/panel.h"
#include "ht162x/sim.h"
#include "ht162x/vcd.h"

#define HT162X_VERSION "0.3.0"

#endif
