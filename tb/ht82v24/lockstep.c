#include "ht82v24/lockstep.h"

#include "ht82v24/rtl.h"
#include "ht82v24/wave.h"

enum { POWER_ON_NS = 100 };

static bool power_on(struct afe_lockstep *afe)
{
    ht82v24_latencies latencies;
    afe->rtl = afe_rtl_open(afe->variant, &latencies);
    if (!afe->rtl || !ht82v24_model_init(&afe->model, &latencies))
        return false;
    afe->inputs = (ht82v24_inputs){.pins = HT82V24_IDLE};
    afe_step(afe, POWER_ON_NS);
    return true;
}

bool afe_open(struct afe_lockstep *afe, const char *variant, struct error *error)
{
    *afe = (struct afe_lockstep){.variant = variant};
    return power_on(afe) ||
           FAIL(error, "no variant '%s'; expected default, shortest, longest or faulty", variant);
}

void afe_close(struct afe_lockstep *afe)
{
    afe_rtl_close(afe->rtl);
    afe->rtl = NULL;
}

void afe_power_cycle(struct afe_lockstep *afe)
{
    afe_close(afe);
    power_on(afe);
}

static bool differs(struct afe_lockstep *afe, const char *signal, unsigned rtl, unsigned model)
{
    if (rtl != model && afe->mismatches++ == 0)
        afe->first_mismatch = (struct afe_mismatch){afe->steps, afe->time_ns, signal, rtl, model};
    return rtl != model;
}

void afe_step(struct afe_lockstep *afe, unsigned hold_ns)
{
    ht82v24_outputs *rtl = &afe->rtl_outputs;
    ht82v24_outputs *model = &afe->model_outputs;
    afe_rtl_step(afe->rtl, &afe->inputs, rtl);
    ht82v24_model_set_inputs(&afe->model, &afe->inputs);
    ht82v24_model_outputs(&afe->model, model);
    afe->steps++;

    bool mismatch = differs(afe, "d", rtl->d, model->d) ||
                    differs(afe, "d_oe", rtl->d_oe, model->d_oe) ||
                    differs(afe, "sdata_oe", rtl->sdata_oe, model->sdata_oe) ||
                    differs(afe, "sdata_o", rtl->sdata_o, model->sdata_o);
    afe->time_ns += hold_ns;
    if (afe->wave)
        afe_wave_record(afe->wave, afe, mismatch);
}
