/* A model of the HT82V24 CCD front end: the twin of the Verilog module ht82v24_core, exact after
 * every pin edge. It uses no heap, I/O or globals. docs/hardware/ht82v24.md gives the behaviour.
 *
 *     ht82v24_model chip;
 *     ht82v24_model_init(&chip, NULL);
 *     ht82v24_inputs in = {.pins = HT82V24_IDLE, .vin = {HT82V24_VOLT, 0, 0}};
 *     in.pins |= HT82V24_ADCCLK;
 *     ht82v24_model_set_inputs(&chip, &in);
 *     ht82v24_outputs out;
 *     ht82v24_model_outputs(&chip, &out);
 */
#ifndef HT82V24_H
#define HT82V24_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The digital inputs. A set bit is a high pin. */
enum {
    HT82V24_CDSCLK1 = 1 << 0,
    HT82V24_VSMP = HT82V24_CDSCLK1, /* its name in WM mode */
    HT82V24_CDSCLK2 = 1 << 1,
    HT82V24_ADCCLK = 1 << 2,
    HT82V24_OE_N = 1 << 3,
    HT82V24_SCLK = 1 << 4,
    HT82V24_SLOAD = 1 << 5,
    HT82V24_SDATA = 1 << 6,
    HT82V24_IDLE = HT82V24_SLOAD,
};

enum { HT82V24_RED, HT82V24_GREEN, HT82V24_BLUE, HT82V24_CHANNELS };

/* Voltages are fixed-point, and those outside the 24 bits of the Verilog ports are clipped. */
enum {
    HT82V24_VOLT = 1 << 20,
    HT82V24_MIN_VOLTAGE = -8 * HT82V24_VOLT,
    HT82V24_MAX_VOLTAGE = 8 * HT82V24_VOLT - 1,
};

typedef struct ht82v24_inputs {
    unsigned pins;
    int32_t vin[HT82V24_CHANNELS];
    int32_t voffset;
} ht82v24_inputs;

typedef struct ht82v24_outputs {
    uint8_t d; /* keeps its value while the pins float */
    bool d_oe;
    bool sdata_o; /* 0 unless sdata_oe */
    bool sdata_oe;
} ht82v24_outputs;

enum { HT82V24_MAX_LATENCY = 24 };

/* The Verilog parameters, in ADCCLK periods. */
typedef struct ht82v24_latencies {
    unsigned adi;       /* from selecting a channel to putting out its code; at least 1 */
    unsigned wm;        /* the same in WM mode; at least 1 */
    unsigned del;       /* what DEL adds to that */
    unsigned video;     /* from seeing a VSMP edge to the video sample, at VDEL = 0 */
    unsigned reference; /* from a video sample to the next reference sample, at CDSREF = 0 */
} ht82v24_latencies;

/* An initialiser for ht82v24_latencies. */
#define HT82V24_DEFAULT_LATENCIES {3, 6, 4, 1, 1}

/* The insides of ht82v24_model, which are here only so that callers can own it. They may change. */

struct ht82v24_registers {
    uint16_t at[8];
};

struct ht82v24_serial {
    unsigned frame; /* the bits taken so far, each in its final place */
    unsigned bits;  /* how many those are */
    bool bit_out;
    bool driving;
};

struct ht82v24_vsmp {
    uint64_t history; /* bit n: an edge was seen n rises of ADCCLK ago */
    bool level;
};

struct ht82v24_samples {
    int32_t reference[HT82V24_CHANNELS];
    int32_t held[HT82V24_CHANNELS];
};

struct ht82v24_mux {
    unsigned channel;
    bool restart_pending;
    bool idle; /* the last rise of ADCCLK began the second half of a WM conversion */
};

struct ht82v24_pipeline {
    uint16_t words[2 * HT82V24_MAX_LATENCY]; /* a ring, long enough for `wm` plus `del` */
    unsigned next;
};

/* Plain data: copy it to take a snapshot. `latencies` may be read; the rest is private. */
typedef struct ht82v24_model {
    ht82v24_latencies latencies;
    unsigned pins;
    struct ht82v24_registers registers;
    struct ht82v24_serial serial;
    struct ht82v24_vsmp vsmp;
    struct ht82v24_samples samples[2]; /* ADI mode's, then WM mode's */
    struct ht82v24_mux mux;
    struct ht82v24_pipeline pipeline;
    uint16_t output_word;
} ht82v24_model;

/* Leaves the model just powered on, with the pins at HT82V24_IDLE. NULL means the default
 * latencies. False, with the model untouched, if one is out of range. */
bool ht82v24_model_init(ht82v24_model *model, const ht82v24_latencies *latencies);
/* Changes all the inputs at one instant, and acts on every edge among them. */
void ht82v24_model_set_inputs(ht82v24_model *model, const ht82v24_inputs *inputs);
void ht82v24_model_outputs(const ht82v24_model *model, ht82v24_outputs *outputs);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
