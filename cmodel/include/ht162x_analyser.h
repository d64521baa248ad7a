/* libht162x_analyser: turns a recording of the bus into transactions, readings and a diagnosis, and
 * learns the wiring of an unknown display. `ht162x decode` and `ht162x learn` are thin layers on
 * it.
 *
 * This prints each reading of a capture that is in memory:
 *
 *     static const char *print(void *context, const ht162x_state *state)
 *     {
 *         char text[HT162X_TEXT_SIZE];
 *         puts(ht162x_panel_partial_text(state->panel, &state->pixels, &state->unknown, text));
 *         return NULL;
 *     }
 *
 *     const ht162x_input input = {.name = "meter.sr", .bytes = bytes, .size = size};
 *     const ht162x_options options = {.panel = ht162x_panel_find("pdc6x1")};
 *     char error[HT162X_ERROR_SIZE];
 *     const ht162x_host host = {.on_reading = print};
 *     if (ht162x_decode(&input, &options, &host, error) != HT162X_DONE)
 *         puts(error);
 *
 * Build with `pkg-config --cflags --libs ht162x_analyser`. examples/analyser/readings.c is a whole
 * program that reads a file.
 *
 * The library is plain C11. It never prints, exits, opens a path or handles a signal, and its
 * results do not depend on the locale: all that comes through the callbacks of its host. It uses
 * the heap and up to 512 KiB of stack, and keeps nothing between calls.
 *
 * Three rules hold throughout:
 *   - Start every struct zeroed, and set the members that you need. Any callback may be NULL,
 *     and so may the options and the host.
 *   - A callback that can fail returns NULL, or else text that says why. The call then stops, and
 *     that text becomes part of its error. To cancel a call, make `read` fail.
 *   - What a callback is given lasts until it returns. All text is UTF-8.
 */
#ifndef HT162X_ANALYSER_H
#define HT162X_ANALYSER_H

#include "ht162x.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* An error is one line that names the input, the place in it and the cause. */
enum { HT162X_ERROR_SIZE = 1024 };

typedef enum {
    HT162X_DONE,
    HT162X_NOTHING_LEARNT,
    HT162X_FAILED,
    HT162X_LABELS_UNREAD
} ht162x_status;

/* Input. Its format and its text encoding are found from its content. */

typedef enum { HT162X_READY, HT162X_SILENT, HT162X_STOPPED } ht162x_liveness;
enum { HT162X_WAIT_MS = 100 };

typedef struct ht162x_input {
    const char *name;  /* for messages */
    uint64_t size;     /* 0 for a stream, which is read once and in order */
    const void *bytes; /* all of the input, if there is no `read` */

    /* Stores up to *count bytes from `offset` on, and sets *count to how many. 0 means the end. */
    const char *(*read)(void *context, uint64_t offset, void *bytes, size_t *count);
    /* Marks a stream as live, so that readings are given as soon as they settle. It waits up to
     * HT162X_WAIT_MS for `read` to have something. HT162X_STOPPED ends the stream after its last
     * whole line. */
    ht162x_liveness (*wait)(void *context);
    void *context;
} ht162x_input;

/* Options. Each has the meaning of the tool's flag of the same name, and advice names it so. */

typedef struct ht162x_channels {
    const char *cs, *wr, *rd, *data, *osc;
} ht162x_channels;

typedef enum {
    HT162X_NOT_RAM,    /* the input is a capture or a sniffer's log */
    HT162X_RAM_DIGITS, /* it has a RAM image a line, with a hex digit an address */
    HT162X_RAM_BYTES,  /* the same in bytes, whose low half is the lower address */
    HT162X_RAM_WIRE,   /* the same in bytes, whose top bit is D0 of the lower address */
} ht162x_ram_notation;

typedef struct ht162x_options {
    const ht162x_chip *chip;   /* NULL for an HT1621 */
    const ht162x_panel *panel; /* with one, only a change of its own pixels is a new reading */
    unsigned vdd;              /* whose timing limits apply: 3, or 5 by default */
    bool assume_init;          /* the chip was already running and showing */
    bool no_osc;               /* do not supply OSCI when the capture has none */
    uint64_t settle_ns;        /* a picture that lasts less is no reading */
    const char *const *allow;  /* ids of warnings to mark as allowed; ends with NULL */
    ht162x_ram_notation ram;

    /* These are for captures. */
    ht162x_channels channels; /* NULL for each that is to be found by name or from the traffic */
    uint64_t glitch_ns;       /* shorter pulses are dropped */
    unsigned inverted;        /* some of HT162X_CS, HT162X_WR, HT162X_RD and HT162X_DATA */
    double time_unit_ns;      /* replaces the file's own */
    uint64_t sample_hz;       /* for a file that has no times */
    const char *const *thresholds; /* volts, such as "1.4" or "CH2=0.8:2"; ends with NULL */
    const char *frames; /* the text before each frame of a sniffer's dump; NULL to find it */
} ht162x_options;

/* Results. */

/* The chip and its glass at one moment. panel.h reads text, fields and icons from its pixels. */
typedef struct ht162x_state {
    uint64_t time_ns;   /* from the start of a capture */
    unsigned long line; /* of a RAM image or a report that has no time; otherwise 0 */
    const ht162x_chip *chip;
    const ht162x_panel *panel; /* may be NULL */
    const uint8_t *ram;        /* one nibble a byte */
    const bool *ram_known;     /* for each nibble; NULL if the source cannot tell */
    ht162x_settings settings;
    bool driven;
    bool joined_late; /* the chip was already running, so RAM that was never seen is unknown */
    ht162x_pixels pixels;
    ht162x_pixels unknown;                /* none unless joined_late */
    const ht162x_diagnostic *diagnostics; /* only in the last state, in order of time */
    size_t diagnostic_count;
    bool time_is_made_up; /* in a reading from a hex dump that has no time stamps */
} ht162x_state;

/* Somewhere for text to go. It comes in pieces, with no terminator. Without `write`, the text is
 * not wanted. */
typedef struct ht162x_output {
    void (*write)(void *context, const char *text, size_t size);
    void *context;
    bool colour; /* ANSI colours may be used */
} ht162x_output;

/* Temporary files, for what must be kept until a long input ends. Without them, memory is used. */
typedef struct ht162x_scratch {
    const char *(*open)(void *context, void **file);
    const char *(*append)(void *file, const void *bytes, size_t size);
    /* As in ht162x_input. Nothing is appended after the first read. */
    const char *(*read)(void *file, uint64_t offset, void *bytes, size_t *count);
    void (*close)(void *file);
} ht162x_scratch;

typedef struct ht162x_host {
    void *context;       /* for scratch.open and the callbacks below */
    const char *program; /* starts a message; NULL for "ht162x" */
    ht162x_scratch scratch;
    /* Called often. `stage` is such as "decoding"; `fraction` is from 0 to 1, or negative. */
    void (*on_progress)(void *context, const char *stage, double fraction);

    /* ht162x_decode calls these four, in this order. The first comes once the input has proved
     * readable, before any output. `channels` are those in use, and are NULL for RAM images and for
     * a board's log. */
    const char *(*on_start)(void *context, const ht162x_channels *channels);
    void (*on_transaction)(void *context, const ht162x_event *event);
    const char *(*on_reading)(void *context, const ht162x_state *state);
    /* The last state, with the diagnosis. `listing` and `csv` are complete, and the rest follow. */
    const char *(*on_end)(void *context, const ht162x_state *state);

    /* The same results as the tool's text. */
    ht162x_output listing; /* a line for each transaction and each reading */
    ht162x_output csv;     /* a row for each reading */
    ht162x_output report;  /* how the input was read, and the last state */
    ht162x_output json;    /* the last state as one object */
    ht162x_output
        messages; /* what the user must not miss, and the other outputs have no room for */

    /* Called for each change of a capture's pins, such as HT162X_CS, before the chip acts on it. */
    void (*on_pins)(void *context, uint64_t time_ns, unsigned pins);
} ht162x_host;

/* Plays the input into the chip. A warning in the diagnosis is no failure. */
ht162x_status ht162x_decode(const ht162x_input *input, const ht162x_options *options,
                            const ht162x_host *host, char error[HT162X_ERROR_SIZE]);

/* Works out the panel of a display whose readings change. `labels` says what it read at some times,
 * as in "1.5s = 12.5", or with some RAM images, and may be NULL. The panel file goes to the
 * host's `report`, and what is unsure to its `messages`. Unless `panel` is NULL, it receives the
 * same panel, for ht162x_panel_free. With HT162X_NOTHING_LEARNT, `error` says why no digits were
 * found. With HT162X_LABELS_UNREAD there is a panel, but it misreads labels that the messages list.
 */
ht162x_status ht162x_learn(const ht162x_input *input, const ht162x_input *labels,
                           const ht162x_options *options, const ht162x_host *host,
                           ht162x_panel **panel, char error[HT162X_ERROR_SIZE]);

/* Reads a panel file, and checks it against the chip's pins unless `chip` is NULL. NULL on failure.
 */
ht162x_panel *ht162x_panel_read(const ht162x_input *input, const ht162x_chip *chip,
                                char error[HT162X_ERROR_SIZE]);
/* Accepts NULL, but not a built-in panel. */
void ht162x_panel_free(ht162x_panel *panel);
/* Writes the panel as a C header for the microcontroller library. Without `chip`, it is for the
 * chip that the panel names, or else the smallest that has its pixels. */
ht162x_status ht162x_panel_header(const ht162x_panel *panel, const ht162x_chip *chip,
                                  const ht162x_output *header, char error[HT162X_ERROR_SIZE]);

/* Draws the glass as SVG: the state's panel, or else a grid of SEG and COM. */
void ht162x_draw(const ht162x_state *state, const ht162x_output *svg);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
