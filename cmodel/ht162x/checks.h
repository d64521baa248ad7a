/* The checks behind the diagnosis, one subject a file. docs/reference/diagnosis.md describes each
 * id.
 *
 * The sim tells a check what happens, and the check reports into sim->found. What can be judged
 * only at the end is reported by a `conclude` function, into a copy. */
#ifndef HT162X_CHECKS_H
#define HT162X_CHECKS_H

#include "ht162x/sim.h"
#include "serial.h"

enum finding {
    /* What a glitch in a frame can cause. */
    BAD_ID,
    UNKNOWN_COMMAND,
    TEST_MODE_ENTERED,
    ADDRESS_RANGE,
    READ_MISMATCH,
    PARTIAL_COMMAND,
    PARTIAL_NIBBLE,
    SHORT_FRAME,
    ADDRESS_WRAP,
    WR_IN_READ,
    READ_WITHOUT_RD,
    DATA_CONTENTION,
    FRAME_FINDINGS,

    GLITCH = FRAME_FINDINGS,
    TIMING_WR,
    TIMING_RD,
    TIMING_DATA,
    TIMING_CS,
    WDT_TIMEOUT,
    NOT_DISPLAYED,
    BIAS_NOT_SET,
    OSC_RATE,
    MISSING_CLEAR,
    ENDS_BLANK,
    RAM_NOT_WRITTEN,
    NO_ANSWER,
    TOO_SOON,
    DEPENDS_ON_MAKER,
    OTHER_CHIP,
    OTHER_PROTOCOL,
    SHIFTED_CODES,
    PADDING_OVERWRITE,
    BAD_CONFIG,
    FINDINGS
};

enum { NS_PER_SECOND = 1000000000 };

static inline uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* False after a failed ht162x_sim_init, and in a zeroed sim. Only time and the pins then move. */
static inline bool has_started(const ht162x_sim *sim)
{
    return sim->core.chip != NULL;
}

#ifdef __GNUC__
#define FORMATS(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define FORMATS(format_at)
#endif

/* diagnosis.c */

/* Counts an occurrence. The first gives the time and the message, and a warning replaces notes. */
FORMATS(5)
void ht162x_report(ht162x_diagnostic *found, enum finding finding, ht162x_severity severity,
                   uint64_t time_ns, const char *format, ...);
FORMATS(2) void ht162x_append(ht162x_diagnostic *diagnostic, const char *format, ...);

/* sim.c */

void ht162x_emit(const ht162x_sim *sim, ht162x_event_kind kind, unsigned address, unsigned value);
ht162x_pixels ht162x_unknown_pixels(const ht162x_sim *sim, unsigned commons);

/* check_glitches.c */

enum line { LINE_WR, LINE_RD, LINE_CS, LINES };

/* Takes a pulse that has just ended if it is a spike. */
bool ht162x_glitches_take_spike(ht162x_sim *sim, enum line line, bool level, uint64_t ns);
void ht162x_glitches_on_select(ht162x_sim *sim, uint64_t cs_high_ns);
void ht162x_glitches_on_frame(ht162x_sim *sim);
/* It changes what the other checks have found, so it comes first, on a copy of the sim. */
void ht162x_glitches_conclude(ht162x_sim *sim);

/* An edge of WR or RD has ended a pulse of that level. */
static inline void glitches_on_edge(ht162x_sim *sim, enum line line, bool level)
{
    struct ht162x_pulses *pulses = &sim->glitches.pulses[line];
    uint64_t ns = sim->now_ns - pulses->edge_ns;
    pulses->edge_ns = sim->now_ns;
    if (ns < sim->glitches.longest_possible_ns && ht162x_glitches_take_spike(sim, line, level, ns))
        return;
    pulses->last_ns[level][1] = pulses->last_ns[level][0];
    pulses->last_ns[level][0] = ns;
    pulses->in_a_row[level] = 0;
}

/* check_frames.c */

enum { MAX_ADDRESS_BITS = 8, HEAD_BITS = ID_BITS + MAX_ADDRESS_BITS };

/* SPI hardware sends nothing else, so such a frame may end in padding. */
static inline bool whole_bytes(const struct ht162x_frame *frame)
{
    return frame->bits % 8 == 0;
}

static inline unsigned frame_id(const struct ht162x_frame *frame)
{
    return frame->head >> MAX_ADDRESS_BITS;
}

static inline bool valid_id(unsigned id)
{
    return id == ID_COMMAND || id == ID_WRITE || id == ID_READ;
}

static inline unsigned start_address(const struct ht162x_frame *frame, unsigned address_bits)
{
    return past_multiple(frame->head >> (MAX_ADDRESS_BITS - address_bits), 1U << address_bits);
}

void ht162x_frames_on_id(ht162x_sim *sim, unsigned id);
void ht162x_frames_on_write(ht162x_sim *sim, unsigned address);
void ht162x_frames_on_read(ht162x_sim *sim, unsigned address);
/* Before the core sees CS rise. */
void ht162x_frames_on_end(ht162x_sim *sim);
void ht162x_frames_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

/* check_reads.c */

/* As RD rises on a bit that the chip has put out, before the core sees the pins. */
void ht162x_reads_check_contention(ht162x_sim *sim);
/* Before time passes while the chip drives DATA. */
void ht162x_reads_on_wait(ht162x_sim *sim);
/* After the core has seen the pins change from `before`, with its address then at `address`. */
void ht162x_reads_on_pins(ht162x_sim *sim, unsigned before, unsigned did, unsigned address);
void ht162x_reads_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

/* check_osc.c */

void ht162x_osc_on_rise(ht162x_sim *sim);
bool ht162x_clock_present(const ht162x_sim *sim);
void ht162x_osc_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

/* check_commands.c */

/* Before ht162x_setup_on_command, which forgets the previous settings. */
void ht162x_commands_on_command(ht162x_sim *sim, uint8_t code);
void ht162x_commands_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

/* check_setup.c */

void ht162x_setup_reset(ht162x_sim *sim);
void ht162x_setup_on_command(ht162x_sim *sim, uint8_t code);
void ht162x_setup_on_id(ht162x_sim *sim);
void ht162x_setup_on_write(ht162x_sim *sim);
/* After anything that may have driven the glass or set the watchdog flag, at that time. */
void ht162x_setup_on_change(ht162x_sim *sim, uint64_t time_ns);
void ht162x_setup_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

/* check_chip.c */

void ht162x_fit_on_frame(ht162x_sim *sim);
void ht162x_fit_on_write_beyond(ht162x_sim *sim, unsigned nibble);
void ht162x_fit_conclude(const ht162x_sim *sim, ht162x_diagnostic *found);

#endif
