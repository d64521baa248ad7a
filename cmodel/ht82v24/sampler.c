/* The three CDS amplifiers (H1, H2). */
#include "blocks.h"

static int32_t at_port(int32_t voltage)
{
    if (voltage < HT82V24_MIN_VOLTAGE)
        return HT82V24_MIN_VOLTAGE;
    return voltage > HT82V24_MAX_VOLTAGE ? HT82V24_MAX_VOLTAGE : voltage;
}

static unsigned mode(const ht82v24_model *model)
{
    return configured(&model->registers, WM_MODE);
}

void ht82v24_sample_reference(ht82v24_model *model, const ht82v24_inputs *inputs)
{
    struct ht82v24_samples *samples = &model->samples[mode(model)];
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++)
        samples->reference[channel] = at_port(inputs->vin[channel]);
}

void ht82v24_sample_video(ht82v24_model *model, const ht82v24_inputs *inputs)
{
    struct ht82v24_samples *samples = &model->samples[mode(model)];
    bool cds = configured(&model->registers, CDS);
    for (unsigned channel = 0; channel < HT82V24_CHANNELS; channel++) {
        int32_t video = at_port(inputs->vin[channel]);
        samples->held[channel] =
            cds ? samples->reference[channel] - video : video - at_port(inputs->voffset);
    }
}

int32_t ht82v24_held_signal(const ht82v24_model *model, unsigned channel)
{
    return model->samples[mode(model)].held[channel];
}
