/* When WM mode samples (H4 to H7). */
#include "blocks.h"

_Static_assert(2 * HT82V24_MAX_LATENCY + VDEL + (CDSREF >> 6) < 64,
               "the history must reach back to the edge of the latest reference sample");

void ht82v24_vsmp_look(ht82v24_model *model, bool level)
{
    struct ht82v24_vsmp *vsmp = &model->vsmp;
    bool edge = level != vsmp->level && level == mux_setting(&model->registers, POSNEG);
    vsmp->history = vsmp->history << 1 | edge;
    vsmp->level = level;
}

static bool edge_seen(const ht82v24_model *model, unsigned rises_ago)
{
    return model->vsmp.history >> rises_ago & 1;
}

static unsigned video_delay(const ht82v24_model *model)
{
    return model->latencies.video + mux_setting(&model->registers, VDEL);
}

bool ht82v24_vsmp_video_due(const ht82v24_model *model)
{
    return edge_seen(model, video_delay(model));
}

bool ht82v24_vsmp_reference_due(const ht82v24_model *model)
{
    unsigned after_video = model->latencies.reference + configured(&model->registers, CDSREF);
    return edge_seen(model, video_delay(model) + after_video);
}
