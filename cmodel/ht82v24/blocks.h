/* The chip's blocks, one a file. Marks such as (M4) are rules of docs/hardware/ht82v24.md. */
#ifndef HT82V24_BLOCKS_H
#define HT82V24_BLOCKS_H

#include "ht82v24.h"
#include "registers.h"

/* The pins at one instant, and how they got there. */
struct edges {
    unsigned high;
    unsigned rose;
    unsigned fell;
};

/* serial.c */

void ht82v24_serial_clock(struct ht82v24_serial *serial, struct ht82v24_registers *registers,
                          const struct edges *edges);

/* vsmp.c */

void ht82v24_vsmp_look(ht82v24_model *model, bool level);
/* Whether the rise that last looked is due to take that sample. */
bool ht82v24_vsmp_video_due(const ht82v24_model *model);
bool ht82v24_vsmp_reference_due(const ht82v24_model *model);

/* sampler.c. Each works on the samples of the present mode. */

void ht82v24_sample_reference(ht82v24_model *model, const ht82v24_inputs *inputs);
void ht82v24_sample_video(ht82v24_model *model, const ht82v24_inputs *inputs);
int32_t ht82v24_held_signal(const ht82v24_model *model, unsigned channel);

/* mux.c */

void ht82v24_mux_clock_adi(struct ht82v24_mux *mux, const struct ht82v24_registers *registers,
                           const struct edges *edges);
void ht82v24_mux_rise_wm(struct ht82v24_mux *mux, const struct ht82v24_registers *registers,
                         bool video_sample);

/* converter.c */

uint16_t ht82v24_convert(const struct ht82v24_registers *registers, unsigned channel,
                         int32_t signal);

/* output.c */

void ht82v24_output_push_code(struct ht82v24_pipeline *pipeline, uint16_t code);
void ht82v24_output_push_low_byte(struct ht82v24_pipeline *pipeline);
void ht82v24_output_load(ht82v24_model *model);
uint8_t ht82v24_output_pins(const ht82v24_model *model);

#endif
