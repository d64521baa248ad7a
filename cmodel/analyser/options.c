#include "analyser/options.h"

#include "analyser/bus/capture.h"
#include "analyser/panel/panel_file.h"

const ht162x_chip *default_chip(void)
{
    return ht162x_chip_find("ht1621");
}

bool options_settle(ht162x_options *options, const ht162x_options *given, struct error *error)
{
    *options = given ? *given : (ht162x_options){0};
    if (!options->chip)
        options->chip = default_chip();
    if (options->vdd && options->vdd != 3 && options->vdd != 5)
        return FAIL(error, "--vdd %u: the datasheets give limits for 3 and 5 volts", options->vdd);
    if (options->inverted & ~(unsigned)BUS_PINS)
        return FAIL(error, "only CS, WR, RD and DATA can be inverted");
    if ((unsigned)options->ram > HT162X_RAM_WIRE)
        return FAIL(error, "there is no such notation of RAM images");
    if (options->ram && (options->settle_ns || options_need_capture(options)))
        return FAIL(error,
                    "--ram: RAM images have no channels or times, so options for those, "
                    "such as --cs and %s, do not apply",
                    options->settle_ns ? "--settle" : "--glitch");
    return !options->panel || panel_fits_chip(options->panel, options->chip, error);
}

bool options_name_channels(const ht162x_options *options)
{
    const ht162x_channels *named = &options->channels;
    return named->cs || named->wr || named->rd || named->data || named->osc;
}

bool options_need_capture(const ht162x_options *options)
{
    return options_name_channels(options) || options->glitch_ns || options->inverted ||
           options->time_unit_ns > 0 || options->sample_hz || options->frames ||
           (options->thresholds && *options->thresholds);
}

bool options_suit_board_log(const ht162x_options *options, const char *name, struct error *error)
{
    if (options->settle_ns)
        return FAIL(error, "%s: a board reports only settled pictures, so --settle does not apply",
                    name);
    return !options_need_capture(options) ||
           FAIL(error, "%s: a board's log has no channels, so options for those do not apply",
                name);
}
