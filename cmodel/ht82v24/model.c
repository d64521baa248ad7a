/* The public functions, which hand each pin edge to the blocks. Simultaneous edges all see the
 * state from before them (P4), so the readers of any state run before its writers. */
#include "blocks.h"

static bool within(unsigned latency, unsigned least)
{
    return latency >= least && latency <= HT82V24_MAX_LATENCY;
}

bool ht82v24_model_init(ht82v24_model *model, const ht82v24_latencies *latencies)
{
    ht82v24_latencies chosen = HT82V24_DEFAULT_LATENCIES;
    if (latencies)
        chosen = *latencies;
    if (!within(chosen.adi, 1) || !within(chosen.wm, 1) || !within(chosen.del, 0) ||
        !within(chosen.video, 0) || !within(chosen.reference, 0))
        return false;

    *model = (ht82v24_model){
        .latencies = chosen,
        .pins = HT82V24_IDLE,
        .registers = registers_at_power_on(),
        .mux = {.channel = HT82V24_RED},
    };
    return true;
}

static void feed_pipeline(ht82v24_model *model)
{
    if (model->mux.idle) {
        ht82v24_output_push_low_byte(&model->pipeline);
        return;
    }
    unsigned channel = model->mux.channel;
    int32_t signal = ht82v24_held_signal(model, channel);
    ht82v24_output_push_code(&model->pipeline, ht82v24_convert(&model->registers, channel, signal));
}

static void clock_signal_path(ht82v24_model *model, const ht82v24_inputs *inputs,
                              const struct edges *edges)
{
    bool adcclk_rose = edges->rose & HT82V24_ADCCLK;
    if (edges->fell & HT82V24_ADCCLK)
        feed_pipeline(model);
    if (adcclk_rose) {
        ht82v24_output_load(model);
        ht82v24_vsmp_look(model, edges->high & HT82V24_VSMP);
    }

    bool video = false;
    bool reference = false;
    if (!configured(&model->registers, WM_MODE)) {
        video = edges->fell & HT82V24_CDSCLK2;
        reference = edges->fell & HT82V24_CDSCLK1;
        ht82v24_mux_clock_adi(&model->mux, &model->registers, edges);
    } else if (adcclk_rose) {
        video = ht82v24_vsmp_video_due(model);
        reference = ht82v24_vsmp_reference_due(model);
        ht82v24_mux_rise_wm(&model->mux, &model->registers, video);
    }
    if (video)
        ht82v24_sample_video(model, inputs);
    if (reference)
        ht82v24_sample_reference(model, inputs);
}

void ht82v24_model_set_inputs(ht82v24_model *model, const ht82v24_inputs *inputs)
{
    const struct edges edges = {
        .high = inputs->pins,
        .rose = inputs->pins & ~model->pins,
        .fell = model->pins & ~inputs->pins,
    };
    model->pins = inputs->pins;

    if (!configured(&model->registers, POWER_DOWN))
        clock_signal_path(model, inputs, &edges);
    ht82v24_serial_clock(&model->serial, &model->registers, &edges);
}

void ht82v24_model_outputs(const ht82v24_model *model, ht82v24_outputs *outputs)
{
    *outputs = (ht82v24_outputs){
        .d = ht82v24_output_pins(model),
        .d_oe = !(model->pins & HT82V24_OE_N),
        .sdata_o = model->serial.bit_out,
        .sdata_oe = model->serial.driving,
    };
}
