#include "common/choices.h"

#include <math.h>
#include <string.h>

#include "common/units.h"

const ht162x_chip *default_chip(void)
{
    return ht162x_chip_find("ht1621");
}

bool choose_chip(const char *name, const ht162x_chip **chip, struct error *error)
{
    *chip = name ? ht162x_chip_find(name) : default_chip();
    if (*chip)
        return true;
    error_set(error, "unknown chip '%.40s'; expected one of", name);
    for (size_t i = 0; ht162x_chip_at(i); i++)
        error_set(error, "%s %s", error->text, ht162x_chip_at(i)->name);
    return false;
}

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

bool choose_vdd(const char *text, unsigned *vdd, struct error *error)
{
    if (!text || strcmp(text, "5") == 0)
        *vdd = 5;
    else if (strcmp(text, "3") == 0 || strcmp(text, "3.3") == 0)
        *vdd = 3;
    else
        return FAIL(error, "--vdd %s: the datasheets give limits for 3 and 5 volts", text);
    return true;
}
