/* The pipeline and the output formats (O1 to O4). */
#include "blocks.h"

static unsigned length(const struct ht82v24_pipeline *pipeline)
{
    return sizeof pipeline->words / sizeof *pipeline->words;
}

/* The newest is the first. */
static uint16_t nth_newest(const struct ht82v24_pipeline *pipeline, unsigned n)
{
    return pipeline->words[(pipeline->next + length(pipeline) - n) % length(pipeline)];
}

void ht82v24_output_push_code(struct ht82v24_pipeline *pipeline, uint16_t code)
{
    pipeline->words[pipeline->next] = code;
    pipeline->next = (pipeline->next + 1) % length(pipeline);
}

void ht82v24_output_push_low_byte(struct ht82v24_pipeline *pipeline)
{
    ht82v24_output_push_code(pipeline, (uint16_t)(nth_newest(pipeline, 1) << 8));
}

static unsigned latency(const ht82v24_model *model)
{
    const ht82v24_latencies *latencies = &model->latencies;
    if (!configured(&model->registers, WM_MODE))
        return latencies->adi;
    return latencies->wm + (mux_setting(&model->registers, DEL) ? latencies->del : 0);
}

void ht82v24_output_load(ht82v24_model *model)
{
    model->output_word = nth_newest(&model->pipeline, latency(model));
}

uint8_t ht82v24_output_pins(const ht82v24_model *model)
{
    const struct ht82v24_registers *registers = &model->registers;
    uint8_t high_byte = (uint8_t)(model->output_word >> 8);
    uint8_t low_byte = (uint8_t)model->output_word;
    bool first_half = model->pins & HT82V24_ADCCLK;

    if (configured(registers, POWER_DOWN))
        return 0;
    if (!configured(registers, WM_MODE))
        return first_half || configured(registers, ONE_BYTE) ? high_byte : low_byte;
    if (configured(registers, BYTES) || configured(registers, THREE_CHANNELS))
        return high_byte;
    return (uint8_t)((first_half ? high_byte : high_byte << 4) & 0xF0);
}
