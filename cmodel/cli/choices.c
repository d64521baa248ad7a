#include "cli/choices.h"

#include <math.h>

#include "analyser/base/units.h"

bool choose_clock(const char *text, uint32_t *clk_hz, struct error *error)
{
    *clk_hz = 0;
    if (!text)
        return true;
    uint64_t count;
    double hz = 0;
    if (parse_count(text, &count))
        hz = (double)count;
    else if (!parse_frequency(text, &hz))
        hz = 0;
    if (hz < 1 || hz > 1e9)
        return FAIL(error, "expected a clock rate such as 12MHz, found '%.40s'", text);
    *clk_hz = (uint32_t)round(hz);
    return true;
}

bool choose_time(const char *option, const char *text, const char *example, uint64_t *ns,
                 struct error *error)
{
    return !text || parse_duration(text, ns) ||
           FAIL(error, "--%s: expected a time such as %s, found '%s'", option, example, text);
}
