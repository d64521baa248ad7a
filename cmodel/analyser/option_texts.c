#include "analyser/option_texts.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/units.h"
#include "analyser/bus/polarity.h"
#include "analyser/formats/time_unit.h"

static bool parse_sampling(const struct option_texts *typed, ht162x_options *options,
                           struct error *error)
{
    struct given_thresholds thresholds;
    if (!given_thresholds_parse(&thresholds, options->thresholds, error))
        return false;
    if (!typed->sample_rate)
        return true;
    if (typed->time_unit)
        return FAIL(error, "give either --sample-rate or --time-unit, not both");
    uint64_t ns;
    if (!parse_duration(typed->sample_rate, &ns)) /* "1ms" is not a million samples */
        options->sample_hz = parse_sample_rate(typed->sample_rate);
    return options->sample_hz ||
           FAIL(error, "--sample-rate: expected a rate from 1Hz to 10GHz, such as 4MHz, found '%s'",
                typed->sample_rate);
}

static bool parse_reading(const struct option_texts *typed, ht162x_options *options,
                          struct error *error)
{
    if (typed->glitch && !parse_duration(typed->glitch, &options->glitch_ns))
        return FAIL(error, "--glitch: expected a time such as 100ns, found '%s'", typed->glitch);
    if (typed->time_unit && !parse_time_unit(typed->time_unit, &options->time_unit_ns))
        return FAIL(error,
                    "--time-unit: expected a unit such as us, a step such as 250ns or a "
                    "sample rate such as 4MHz, found '%s'",
                    typed->time_unit);
    if (typed->invert && typed->invert_only)
        return FAIL(error, "give either --invert, for all the bus lines, or --invert-only");
    options->inverted = typed->invert ? BUS_PINS : 0;
    if (typed->invert_only && !parse_bus_pins(typed->invert_only, &options->inverted))
        return FAIL(error, "--invert-only: expected some of cs,wr,rd,data, found '%s'",
                    typed->invert_only);
    return true;
}

static bool parse_ram_notation(const struct option_texts *typed, ht162x_options *options,
                               struct error *error)
{
    static const char *const names[] = {
        [HT162X_RAM_DIGITS] = "digits", [HT162X_RAM_BYTES] = "bytes", [HT162X_RAM_WIRE] = "wire"};
    const char *text = typed->ram_notation;
    if (!typed->ram)
        return !text || FAIL(error, "--ram-notation describes the file given with --ram");
    for (options->ram = HT162X_RAM_DIGITS; options->ram <= HT162X_RAM_WIRE; options->ram++)
        if (!text || same_text(text, names[options->ram]))
            return true;
    return FAIL(error, "--ram-notation: expected digits, bytes or wire, found '%s'", text);
}

static bool parse_judging(const struct option_texts *typed, ht162x_options *options,
                          struct error *error)
{
    if (typed->settle &&
        (!parse_duration(typed->settle, &options->settle_ns) || options->settle_ns > INT64_MAX))
        return FAIL(error, "--settle: expected a time such as 20ms, found '%s'", typed->settle);
    if (!typed->vdd || strcmp(typed->vdd, "5") == 0)
        options->vdd = 5;
    else if (strcmp(typed->vdd, "3") == 0 || strcmp(typed->vdd, "3.3") == 0)
        options->vdd = 3;
    else
        return FAIL(error, "--vdd %s: the datasheets give limits for 3 and 5 volts", typed->vdd);
    return true;
}

bool options_parse(const struct option_texts *typed, ht162x_options *options, struct error *error)
{
    return parse_reading(typed, options, error) && parse_sampling(typed, options, error) &&
           parse_ram_notation(typed, options, error) && parse_judging(typed, options, error);
}
