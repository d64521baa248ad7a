/* A chip on a bus, in real time. There is no sampling clock, so no pulse is too short to count.
 * It watches the traffic as it goes and can say what is wrong with it.
 *
 * To test a driver, point its GPIO and delay functions at ht162x_sim_set_pin,
 * ht162x_sim_read_pin and ht162x_sim_delay_ns:
 *
 *     ht162x_sim sim;
 *     if (!ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621")}))
 *         ...fail: ht162x_sim_diagnose says why...
 *     ...run the driver...
 *     assert(ht162x_sim_ram(&sim)[0] == 0xA);
 *     assert(ht162x_sim_warnings(&sim) == 0);
 *
 * To replay a capture, call ht162x_sim_drive for each change of the pins. Idle time costs the same
 * whatever its length. docs/reference/diagnosis.md lists the diagnostics.
 */
#ifndef HT162X_SIM_H
#define HT162X_SIM_H

#include "chip.h"
#include "private.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum {
    HT162X_EVENT_FRAME_START, /* the ID is complete: value is the ID, time_ns is when CS fell */
    HT162X_EVENT_COMMAND,     /* value is the code, which the chip may lack */
    HT162X_EVENT_WRITE,       /* value is the nibble for `address`, which may be beyond the RAM */
    HT162X_EVENT_READ,        /* value is the nibble that the chip put out from `address` */
    HT162X_EVENT_FRAME_END,   /* CS rose after at least one bit: value counts the leftover bits */
} ht162x_event_kind;

/* Leftover bits are those of an unfinished ID, address, command or written nibble, or all that
 * followed a bad ID. A frame that ends inside its ID has an end but no start. A reset also ends a
 * frame. With check_reads, a read comes once its last bit is on DATA, and holds what DATA showed.
 */
typedef struct ht162x_event {
    ht162x_event_kind kind;
    uint64_t time_ns;
    unsigned address; /* 0 except in a write or a read */
    unsigned value;
    /* The rest is for the end of a frame. */
    bool has_start_address; /* a write or read got as far as its address, with or without data */
    unsigned start_address;
    uint64_t start_ns; /* when CS fell */
} ht162x_event;

/* The chip's IRQ output, as a bit beside the input pins. It is high when idle. */
enum { HT162X_IRQ = 1 << 6 };

/* Zero is the default for every member but `chip`. */
typedef struct ht162x_sim_config {
    const ht162x_chip *chip;
    unsigned vdd;           /* which AC limits apply: 3 or 5 (the default, if it has 5) */
    uint64_t resolution_ns; /* how far a measured interval may be from the true one */
    bool osc_from_pin;      /* count edges of HT162X_OSC instead of assuming the nominal clock */
    bool assume_init;       /* start after SYS EN, LCD ON and, where it exists, BIAS 1/3 4 COM */
    bool check_reads;       /* HT162X_DATA also carries a real chip's answers: compare and learn */
    /* Called once the event has taken effect. It may look at the sim but not drive it. */
    void (*on_event)(void *context, const ht162x_event *event);
    void *context;
    bool starts_at_power_on; /* time 0 really is power-on, as the end of a reset always is */
    bool rd_not_probed;      /* the bus may have RD pulses that the sim is not given */
    ht162x_pixels wired;     /* the pixels that the glass has; none stands for all */
    bool block_ram;          /* a reset keeps the RAM, as in a module with BLOCK_RAM = 1 */
    uint64_t pin_call_ns;    /* how long one GPIO call takes on the real host */
    /* Called with ht162x_sim_levels at power-on and after each change of them, in order of time.
     * It may look at the sim but not drive it. vcd.h makes a waveform file from these calls. */
    void (*on_levels)(void *context, uint64_t time_ns, unsigned levels);
    void *levels_context;
} ht162x_sim_config;

/* An SPI master with SCK on WR and MOSI on DATA. The chip needs mode 0 or 3. */
typedef struct ht162x_spi {
    uint32_t hz;
    unsigned mode; /* 0 to 3: CPOL in bit 1 and CPHA in bit 0 */
    bool lsb_first;
} ht162x_spi;

typedef enum { HT162X_NOTE, HT162X_WARNING } ht162x_severity;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the released order must stay */
typedef struct ht162x_diagnostic {
    const char *id; /* such as "timing-wr" */
    ht162x_severity severity;
    uint64_t count;
    uint64_t time_ns; /* of the first occurrence */
    char message[256];
    bool allowed; /* accepted with ht162x_sim_allow */
} ht162x_diagnostic;

enum { HT162X_MAX_DIAGNOSTICS = 32 };

/* Plain data: copy it to take a snapshot. Members other than `config` are private. */
typedef struct ht162x_sim {
    ht162x_sim_config config;
    uint64_t now_ns;
    unsigned pins;
    struct ht162x_core core;
    struct ht162x_frame frame;
    struct ht162x_timing timing;
    struct ht162x_glitch_check glitches;
    struct ht162x_read_check reads;
    struct ht162x_osc_check osc;
    struct ht162x_command_check commands;
    struct ht162x_setup_check setup;
    struct ht162x_chip_check fit;
    ht162x_diagnostic found[HT162X_MAX_DIAGNOSTICS];
    bool allowed[HT162X_MAX_DIAGNOSTICS];
    bool known[HT162X_MAX_NIBBLES];
    enum ht162x_host_data host_data;
} ht162x_sim;

/* Powers the chip on at time 0 with the pins at HT162X_IDLE. False if the config is not valid.
 * The sim is then safe to use, but is like an empty socket: time passes, nothing answers, and no
 * callback is called. Its diagnosis is the warning "bad-config", which names the cause. */
bool ht162x_sim_init(ht162x_sim *sim, const ht162x_sim_config *config);

/* Moves time on to time_ns and then sets every pin at once: OSC acts first, then CS, RD and WR,
 * all with the new levels. A time in the past counts as now. While HT162X_RESET is set the chip is
 * held in its power-on state; the diagnosis is kept. */
void ht162x_sim_drive(ht162x_sim *sim, uint64_t time_ns, unsigned pins);

/* The next three are the pin calls, for a driver's GPIO functions. Each lets config.pin_call_ns
 * pass and then acts. `pin` may hold several pins. To release DATA for a read, set it high. */
void ht162x_sim_set_pin(ht162x_sim *sim, unsigned pin, bool high);
/* Whether that pin, usually HT162X_DATA or HT162X_IRQ, is high in ht162x_sim_levels. */
bool ht162x_sim_read_pin(ht162x_sim *sim, unsigned pin);
/* For a host that knows the direction of its DATA pin: true for an output, false for an input.
 * Until the first call, a low DATA counts as driven and a high one as released. It acts at the
 * sim's present time, and the chip goes on driving DATA after a read until CS rises or WR falls. */
void ht162x_sim_set_data_output(ht162x_sim *sim, bool output);

void ht162x_sim_delay_ns(ht162x_sim *sim, uint64_t ns);
/* Sends bytes with no gaps, in eight periods each, and leaves CS alone. If WR is not at the mode's
 * idle level, it first goes there for half a period; a count of 0 does only that. As on a real
 * bus, DATA changes just after the edge that shifts it, so modes 1 and 2 break the hold time.
 * False, with nothing sent, if the rate is 0 or the mode is above 3. */
bool ht162x_sim_spi_write(ht162x_sim *sim, const ht162x_spi *spi, const uint8_t *bytes,
                          size_t count);

/* The functions that take a const sim only look, and take no time. */

/* Every input pin and HT162X_IRQ, as on the wire: with check_reads, DATA is the real chip's. */
unsigned ht162x_sim_levels(const ht162x_sim *sim);
bool ht162x_sim_data(const ht162x_sim *sim);  /* the level on DATA, whoever drives it */
bool ht162x_sim_irq_n(const ht162x_sim *sim); /* the level on IRQ, with a pull-up */
bool ht162x_sim_drives_data(const ht162x_sim *sim);
/* When IRQ next changes if the pins stay as they are; UINT64_MAX for never. */
uint64_t ht162x_sim_next_irq_change_ns(const ht162x_sim *sim);

uint64_t ht162x_sim_time_ns(const ht162x_sim *sim);
/* chip->nibbles bytes, one nibble each, D0 in bit 0. */
const uint8_t *ht162x_sim_ram(const ht162x_sim *sim);
/* For each of those nibbles, whether it was written since the last reset or learnt from a real
 * chip's answer. The others are 0 here, and could be anything in a real chip. */
const bool *ht162x_sim_ram_known(const ht162x_sim *sim);
ht162x_settings ht162x_sim_settings(const ht162x_sim *sim);
/* Whether the glass is being driven: LCD ON, and the selected clock is enabled and present. With
 * osc_from_pin, a crystal or external clock is present after each rising edge for four of its
 * periods, and at least for 100 ms. */
bool ht162x_sim_driven(const ht162x_sim *sim);
/* Blank when the glass is not driven. */
ht162x_pixels ht162x_sim_pixels(const ht162x_sim *sim);
/* The pixels that are being driven from nibbles that are not known. */
ht162x_pixels ht162x_sim_unknown_pixels(const ht162x_sim *sim);

/* The diagnosis if the traffic ended now: one entry an id, in order of time. Returns how many. */
size_t ht162x_sim_diagnose(const ht162x_sim *sim, ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS]);
/* How many of those entries are warnings that have not been allowed. */
size_t ht162x_sim_warnings(const ht162x_sim *sim);
/* Accepts a warning, past or future: it stays in the diagnosis, marked as allowed. False if there
 * is no such id. */
bool ht162x_sim_allow(ht162x_sim *sim, const char *id);
/* Every id that the sim can report; NULL past the last. */
const char *ht162x_diagnostic_id_at(size_t index);

/* The messages name no option of yours. With the next two, a program can add advice of its own. */

/* The longest pulse that the warning "glitch" counts, or 0. A filter must drop at least that. */
uint64_t ht162x_sim_longest_glitch_ns(const ht162x_sim *sim);
/* Whether the sim started at power-on, or was sent SYS EN or LCD ON. If not, "not-displayed" may
 * mean only that the chip was already running, for which there is config.assume_init. */
bool ht162x_sim_saw_start_up(const ht162x_sim *sim);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
