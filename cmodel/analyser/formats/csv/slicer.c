#include "analyser/formats/csv/slicer.h"

#include <math.h>
#include <stdlib.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/channel_names.h"

static size_t row_size(const struct source *source)
{
    return offsetof(struct volts_row, volts) + source->probe_count * sizeof(float);
}

static bool has_channel(const struct source *source, const char *name)
{
    for (size_t i = 0; i < source->channel_count; i++)
        if (same_text(source->channels[i].name, name))
            return true;
    return false;
}

bool slicer_start(struct slicer *slicer, struct source *source, struct error *error)
{
    const struct given_thresholds *given = &source->given_thresholds;
    for (size_t i = 0; i < given->count; i++)
        if (*given->list[i].channel && !has_channel(source, given->list[i].channel))
            return FAIL(error, "%s: --threshold '%s': no such channel; there are %s",
                        input_name(source->input), given->list[i].channel,
                        channel_list(source).text);
    slicer->is_live = true;
    for (unsigned probe = 0; probe < source->probe_count; probe++) {
        struct threshold *threshold = &source->thresholds[probe];
        *threshold = given_threshold_for(given, source->probes[probe].channel->name);
        slicer->is_live &= threshold->low < threshold->high;
        slicer->first[probe] = slicer->least[probe] = slicer->most[probe] = NAN;
    }
    slicer->rows.owner = source->input;
    return true;
}

bool slicer_keep(struct slicer *slicer, const struct source *source, const struct volts_row *row,
                 struct error *error)
{
    if (slicer->rows.size >= MAX_WAITING_BYTES)
        return INPUT_FAIL(source->input, error,
                          "the samples pass the limit of %d GiB for choosing thresholds; give "
                          "both limits, as in --threshold 0.8:2",
                          (int)(MAX_WAITING_BYTES >> 30));
    for (unsigned probe = 0; probe < source->probe_count; probe++) {
        float volts = row->volts[probe];
        if (isnan(slicer->first[probe]))
            slicer->first[probe] = volts;
        if (isfinite(volts)) {
            slicer->least[probe] = fminf(slicer->least[probe], volts);
            slicer->most[probe] = fmaxf(slicer->most[probe], volts);
        }
    }
    return scratch_write(&slicer->rows, row, row_size(source), error);
}

enum read_result slicer_next(struct slicer *slicer, const struct source *source,
                             struct volts_row *row, struct error *error)
{
    return scratch_read(&slicer->rows, row, row_size(source), error);
}

static bool fill_histograms(struct slicer *slicer, const struct source *source,
                            struct histogram *histograms, struct error *error)
{
    for (unsigned probe = 0; probe < source->probe_count; probe++) {
        if (isnan(slicer->least[probe]))
            continue;
        histograms[probe].least = slicer->least[probe];
        histograms[probe].most = slicer->most[probe];
    }
    if (!scratch_rewind(&slicer->rows, error))
        return false;
    struct volts_row row;
    enum read_result result;
    while ((result = slicer_next(slicer, source, &row, error)) == READ_OK)
        for (unsigned probe = 0; probe < source->probe_count; probe++)
            if (isfinite(row.volts[probe]))
                histogram_add(&histograms[probe], row.volts[probe]);
    return result == READ_END && scratch_rewind(&slicer->rows, error);
}

bool slicer_finish(struct slicer *slicer, struct source *source, struct error *error)
{
    struct histogram *histograms = calloc(source->probe_count, sizeof *histograms);
    if (!histograms)
        return FAIL(error, "%s: out of memory", input_name(source->input));
    bool filled = fill_histograms(slicer, source, histograms, error);
    if (filled)
        thresholds_choose(source->thresholds, histograms, source->probe_count);
    free(histograms);
    /* A channel whose first cells are empty starts at its first sample's level. */
    slicer_levels(slicer, source, slicer->first);
    return filled;
}

uint64_t slicer_levels(struct slicer *slicer, const struct source *source, const float *volts)
{
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        uint64_t mask = probe_mask(probe);
        const struct threshold *threshold = &source->thresholds[probe];
        if (isnan(volts[probe]))
            continue;
        double limit = !(slicer->started & mask) ? (threshold->low + threshold->high) / 2
                       : slicer->levels & mask   ? threshold->low
                                                 : threshold->high;
        slicer->levels = volts[probe] > limit ? slicer->levels | mask : slicer->levels & ~mask;
        slicer->started |= mask;
    }
    return slicer->levels | ~slicer->started; /* as on a bus that is pulled up */
}

void slicer_close(struct slicer *slicer)
{
    scratch_close(&slicer->rows);
}
