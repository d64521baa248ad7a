/* The types of libht162x_analyser.so.0, written by 'make record-layout'. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
enum { HT162X_MAX_COMS = 16, HT162X_MAX_SEGS = 64, HT162X_MAX_NIBBLES = 256 };
enum {
    HT162X_CS = 1 << 0,
    HT162X_WR = 1 << 1,
    HT162X_RD = 1 << 2,
    HT162X_DATA = 1 << 3,
    HT162X_OSC = 1 << 4,
    HT162X_RESET = 1 << 5,
    HT162X_IDLE = HT162X_CS | HT162X_WR | HT162X_RD | HT162X_DATA,
};
typedef struct ht162x_chip {
    const char *name;
    unsigned segs;
    unsigned coms;
    unsigned address_bits;
    unsigned nibbles;
    unsigned fixed_bias;
    uint32_t rc_hz;
    unsigned traits;
    const struct ht162x_ac_limits *ac_limits;
} ht162x_chip;
typedef enum {
    HT162X_SAME_CHIP,
    HT162X_SAME_FEATURES,
    HT162X_SAME_TRAFFIC,
    HT162X_SOLD_AS_SAME,
} ht162x_chip_match;
typedef struct ht162x_chip_alias {
    const char *name;
    const char *model;
    ht162x_chip_match match;
    const char
        *difference;
} ht162x_chip_alias;
typedef enum { HT162X_CRYSTAL = 1, HT162X_RC = 2, HT162X_EXTERNAL = 3 } ht162x_source;
typedef struct ht162x_settings {
    bool sys_en;
    bool lcd_on;
    ht162x_source source;
    unsigned bias;
    unsigned commons;
    bool tone_on;
    bool tone_2k;
    bool timer_en;
    bool wdt_en;
    bool irq_en;
    unsigned rate;
    bool wdt_flag;
} ht162x_settings;
typedef struct ht162x_pixels {
    uint64_t com[HT162X_MAX_COMS];
} ht162x_pixels;
struct ht162x_serial {
    unsigned phase;
    unsigned id;
    unsigned shifted;
    unsigned bits;
    unsigned field_bits;
    unsigned field;
    unsigned address;
    unsigned nibble_out;
    unsigned next_bit_out;
    bool data_out;
    bool driving;
};
struct ht162x_time {
    uint32_t units_per_second;
    uint32_t rc_hz;
    bool osc_assumed;
    uint32_t into_second;
    uint64_t horizon;
    uint64_t remaining;
};
struct ht162x_counters {
    unsigned prescaler;
    unsigned ticks;
    unsigned chain;
    unsigned com;
};
struct ht162x_core {
    const ht162x_chip *chip;
    unsigned pins;
    struct ht162x_time time;
    struct ht162x_serial serial;
    struct ht162x_counters counters;
    ht162x_settings settings;
    uint8_t ram[HT162X_MAX_NIBBLES];
    bool block_ram;
};
struct ht162x_scan {
    unsigned com;
    bool second_half;
};
struct ht162x_display {
    struct ht162x_scan scan;
    unsigned address;
    unsigned bits_to_copy;
    uint8_t ram[HT162X_MAX_NIBBLES];
};
enum ht162x_host_data { HT162X_DIRECTION_UNSAID, HT162X_HOST_DRIVES, HT162X_HOST_RELEASED };
struct ht162x_frame {
    uint64_t start_ns;
    uint64_t bits;
    uint16_t head;
    uint8_t next_nibble;
    bool changed_ram;
    bool last_bit;
    bool wrote;
    bool gave_bit;
    bool overran;
    uint64_t overran_ns;
};
struct ht162x_interval {
    uint64_t least_ns;
    uint64_t shortest_ns;
    uint64_t faults;
    uint64_t first_fault_ns;
};
struct ht162x_timing {
    struct ht162x_interval intervals[11];
    uint64_t cs_fell_ns, cs_rose_ns, longest_cs_high_ns;
    uint64_t wr_fell_ns, rd_fell_ns, data_changed_ns;
    uint64_t wr_rose_ns, rd_rose_ns;
    bool by_pin_calls;
    bool by_spi;
    bool rd_pulse;
};
struct ht162x_pulses {
    uint64_t edge_ns;
    uint64_t last_ns[2][2];
    unsigned in_a_row[2];
    uint64_t unpaired_end_ns;
};
struct ht162x_spikes {
    uint64_t count, first_ns, longest_ns;
};
struct ht162x_tally {
    uint64_t count;
    bool warning;
};
struct ht162x_stretch {
    struct ht162x_spikes spikes[3];
    bool hasty[3];
    unsigned id;
    uint64_t bits, extra_bits;
    bool broken;
    bool lost_id;
    struct ht162x_interval intervals[11];
    struct ht162x_tally tallies[12];
};
struct ht162x_glitch_check {
    uint64_t longest_possible_ns;
    struct ht162x_pulses pulses[2];
    struct ht162x_stretch stretch;
    struct ht162x_spikes total;
    unsigned lines;
};
struct ht162x_read_check {
    bool bit_pending;
    bool rd_rose;
    bool contended;
    uint64_t bit_ns;
    unsigned address, bit;
    unsigned answer, taken;
    unsigned expected;
    bool expected_known;
    unsigned evidence;
    bool holding;
    uint64_t first_held_ns;
    bool held[HT162X_MAX_NIBBLES];
    uint8_t held_answer[HT162X_MAX_NIBBLES];
};
struct ht162x_osc_check {
    bool seen;
    uint64_t rose_ns, period_ns;
    uint64_t periods, periods_ns;
};
struct ht162x_command_check {
    bool timer_cleared, wdt_cleared, ever_cleared;
    bool tone_by_pitch;
    uint64_t pitch_ns;
};
struct ht162x_setup_check {
    bool ram_written, ever_driven, driven_since_reset, bias_sent, timed_out;
    bool power_on_known;
    uint64_t power_on_ns, first_write_ns, lcd_on_ns;
    ht162x_settings previous;
};
struct ht162x_reading {
    bool leftovers;
    uint64_t reach;
};
struct ht162x_chip_check {
    bool code_sent[256];
    bool late_sys_en;
    bool picture_beyond;
    uint64_t frames, bad_frames, byte_frames, acknowledged_frames;
    struct ht162x_reading by_address_bits[9];
};
typedef struct ht162x_outputs {
    bool data_o;
    bool data_oe;
    bool irq_n;
    bool bz;
    bool bz_n;
    uint8_t bias;
    uint8_t com[HT162X_MAX_COMS];
    uint8_t seg[HT162X_MAX_SEGS];
    bool ram_we;
    uint8_t ram_addr;
    uint8_t ram_wdata;
    uint16_t settings;
} ht162x_outputs;
typedef struct ht162x_model {
    const ht162x_chip *chip;
    uint8_t pins;
    uint8_t samples[2];
    bool just_reset;
    struct ht162x_core core;
    struct ht162x_display display;
} ht162x_model;
typedef uint16_t ht162x_pixel;
typedef enum {
    HT162X_STROKE_A,
    HT162X_STROKE_B,
    HT162X_STROKE_C,
    HT162X_STROKE_D,
    HT162X_STROKE_E,
    HT162X_STROKE_F,
    HT162X_STROKE_G,
    HT162X_STROKE_G2,
    HT162X_STROKE_H,
    HT162X_STROKE_I,
    HT162X_STROKE_J,
    HT162X_STROKE_K,
    HT162X_STROKE_L,
    HT162X_STROKE_M,
    HT162X_STROKE_A2,
    HT162X_STROKE_D2,
    HT162X_STROKES
} ht162x_stroke;
typedef struct ht162x_character {
    ht162x_pixel strokes[HT162X_STROKES];
    ht162x_pixel point;
    ht162x_pixel colon;
    bool starts_row;
    ht162x_pixel upper_dot;
    const char *field;
} ht162x_character;
typedef struct ht162x_icon {
    const char *name;
    ht162x_pixel pixel;
} ht162x_icon;
typedef struct ht162x_bar {
    const char *name;
    const ht162x_pixel *steps;
    size_t step_count;
} ht162x_bar;
typedef struct ht162x_panel {
    const char *name;
    const ht162x_character *characters;
    size_t character_count;
    const ht162x_icon *icons;
    size_t icon_count;
    bool prefer_digits;
    const ht162x_bar *bars;
    size_t bar_count;
    const char *chip;
} ht162x_panel;
enum {
    HT162X_MAX_CHARACTERS = 100,
    HT162X_MAX_STEPS = 256,
    HT162X_TEXT_SIZE = 512,
};
typedef struct ht162x_field {
    const char *name;
    char text[HT162X_TEXT_SIZE];
    bool is_number;
    double value;
    unsigned decimals;
    size_t steps;
} ht162x_field;
typedef enum {
    HT162X_EVENT_FRAME_START,
    HT162X_EVENT_COMMAND,
    HT162X_EVENT_WRITE,
    HT162X_EVENT_READ,
    HT162X_EVENT_FRAME_END,
} ht162x_event_kind;
typedef struct ht162x_event {
    ht162x_event_kind kind;
    uint64_t time_ns;
    unsigned address;
    unsigned value;
    bool has_start_address;
    unsigned start_address;
    uint64_t start_ns;
} ht162x_event;
enum { HT162X_IRQ = 1 << 6 };
typedef struct ht162x_sim_config {
    const ht162x_chip *chip;
    unsigned vdd;
    uint64_t resolution_ns;
    bool osc_from_pin;
    bool assume_init;
    bool check_reads;
    void (*on_event)(void *context, const ht162x_event *event);
    void *context;
    bool starts_at_power_on;
    bool rd_not_probed;
    ht162x_pixels wired;
    bool block_ram;
    uint64_t pin_call_ns;
    void (*on_levels)(void *context, uint64_t time_ns, unsigned levels);
    void *levels_context;
} ht162x_sim_config;
typedef struct ht162x_spi {
    uint32_t hz;
    unsigned mode;
    bool lsb_first;
} ht162x_spi;
typedef enum { HT162X_NOTE, HT162X_WARNING } ht162x_severity;
typedef struct ht162x_diagnostic {
    const char *id;
    ht162x_severity severity;
    uint64_t count;
    uint64_t time_ns;
    char message[256];
    bool allowed;
} ht162x_diagnostic;
enum { HT162X_MAX_DIAGNOSTICS = 32 };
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
typedef struct ht162x_vcd {
    ht162x_sim *sim;
    void (*write)(void *context, const char *text);
    void *context;
    uint64_t free_ns;
    unsigned pins;
    unsigned levels;
} ht162x_vcd;
enum { HT162X_ERROR_SIZE = 1024 };
typedef enum {
    HT162X_DONE,
    HT162X_NOTHING_LEARNT,
    HT162X_FAILED,
    HT162X_LABELS_UNREAD
} ht162x_status;
typedef enum { HT162X_READY, HT162X_SILENT, HT162X_STOPPED } ht162x_liveness;
enum { HT162X_WAIT_MS = 100 };
typedef struct ht162x_input {
    const char *name;
    uint64_t size;
    const void *bytes;
    const char *(*read)(void *context, uint64_t offset, void *bytes, size_t *count);
    ht162x_liveness (*wait)(void *context);
    void *context;
} ht162x_input;
typedef struct ht162x_channels {
    const char *cs, *wr, *rd, *data, *osc;
} ht162x_channels;
typedef enum {
    HT162X_NOT_RAM,
    HT162X_RAM_DIGITS,
    HT162X_RAM_BYTES,
    HT162X_RAM_WIRE,
} ht162x_ram_notation;
typedef struct ht162x_options {
    const ht162x_chip *chip;
    const ht162x_panel *panel;
    unsigned vdd;
    bool assume_init;
    bool no_osc;
    uint64_t settle_ns;
    const char *const *allow;
    ht162x_ram_notation ram;
    ht162x_channels channels;
    uint64_t glitch_ns;
    unsigned inverted;
    double time_unit_ns;
    uint64_t sample_hz;
    const char *const *thresholds;
    const char *frames;
} ht162x_options;
typedef struct ht162x_state {
    uint64_t time_ns;
    unsigned long line;
    const ht162x_chip *chip;
    const ht162x_panel *panel;
    const uint8_t *ram;
    const bool *ram_known;
    ht162x_settings settings;
    bool driven;
    bool joined_late;
    ht162x_pixels pixels;
    ht162x_pixels unknown;
    const ht162x_diagnostic *diagnostics;
    size_t diagnostic_count;
    bool time_is_made_up;
} ht162x_state;
typedef struct ht162x_output {
    void (*write)(void *context, const char *text, size_t size);
    void *context;
    bool colour;
} ht162x_output;
typedef struct ht162x_scratch {
    const char *(*open)(void *context, void **file);
    const char *(*append)(void *file, const void *bytes, size_t size);
    const char *(*read)(void *file, uint64_t offset, void *bytes, size_t *count);
    void (*close)(void *file);
} ht162x_scratch;
typedef struct ht162x_host {
    void *context;
    const char *program;
    ht162x_scratch scratch;
    void (*on_progress)(void *context, const char *stage, double fraction);
    const char *(*on_start)(void *context, const ht162x_channels *channels);
    void (*on_transaction)(void *context, const ht162x_event *event);
    const char *(*on_reading)(void *context, const ht162x_state *state);
    const char *(*on_end)(void *context, const ht162x_state *state);
    ht162x_output listing;
    ht162x_output csv;
    ht162x_output report;
    ht162x_output json;
    ht162x_output
        messages;
    void (*on_pins)(void *context, uint64_t time_ns, unsigned pins);
} ht162x_host;
