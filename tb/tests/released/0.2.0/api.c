/* What 0.2.0 added to the headers of the libraries, and the names that it added to their tables. */
#include <ht162x.h>
#include <stdio.h>
#include <string.h>

#include "../api.h"

VALUE(HT162X_SAME_CHIP, 0);
VALUE(HT162X_SAME_FEATURES, 1);
VALUE(HT162X_SAME_TRAFFIC, 2);
VALUE(HT162X_SOLD_AS_SAME, 3);
MEMBER(ht162x_chip_alias, name, const char *);
MEMBER(ht162x_chip_alias, model, const char *);
MEMBER(ht162x_chip_alias, match, ht162x_chip_match);
MEMBER(ht162x_chip_alias, difference, const char *);
FUNCTION(ht162x_chip_alias_find, const ht162x_chip_alias *(*)(const char *));
FUNCTION(ht162x_chip_alias_at, const ht162x_chip_alias *(*)(size_t));

FUNCTION(ht162x_model_init_block_ram,
         bool (*)(ht162x_model *, const ht162x_chip *, uint32_t, uint32_t));

VALUE(HT162X_PRINTED, 65535);
LIMIT(HT162X_MAX_STEPS, 256);
MEMBER(ht162x_character, upper_dot, ht162x_pixel);
MEMBER(ht162x_character, field, const char *);
MEMBER(ht162x_bar, name, const char *);
MEMBER(ht162x_bar, steps, const ht162x_pixel *);
MEMBER(ht162x_bar, step_count, size_t);
MEMBER(ht162x_panel, bars, const ht162x_bar *);
MEMBER(ht162x_panel, bar_count, size_t);
MEMBER(ht162x_panel, chip, const char *);
MEMBER(ht162x_field, name, const char *);
MEMBER(ht162x_field, text, char *);
MEMBER(ht162x_field, is_number, bool);
MEMBER(ht162x_field, value, double);
MEMBER(ht162x_field, decimals, unsigned);
MEMBER(ht162x_field, steps, size_t);
FUNCTION(ht162x_panel_partial_text, const char *(*)(const ht162x_panel *, const ht162x_pixels *,
                                                    const ht162x_pixels *, char *));
FUNCTION(ht162x_panel_field,
         bool (*)(const ht162x_panel *, const ht162x_pixels *, const char *, ht162x_field *));
FUNCTION(ht162x_panel_field_at, bool (*)(const ht162x_panel *, const ht162x_pixels *,
                                         const ht162x_pixels *, size_t, ht162x_field *));
FUNCTION(ht162x_panel_pixels, ht162x_pixels (*)(const ht162x_panel *));

VALUE(HT162X_IRQ, 64);
MEMBER(ht162x_event, has_start_address, bool);
MEMBER(ht162x_event, start_address, unsigned);
MEMBER(ht162x_event, start_ns, uint64_t);
MEMBER(ht162x_sim_config, starts_at_power_on, bool);
MEMBER(ht162x_sim_config, rd_not_probed, bool);
MEMBER(ht162x_sim_config, wired, ht162x_pixels);
MEMBER(ht162x_sim_config, block_ram, bool);
MEMBER(ht162x_sim_config, pin_call_ns, uint64_t);
MEMBER(ht162x_sim_config, on_levels, void (*)(void *, uint64_t, unsigned));
MEMBER(ht162x_sim_config, levels_context, void *);
MEMBER(ht162x_spi, hz, uint32_t);
MEMBER(ht162x_spi, mode, unsigned);
MEMBER(ht162x_spi, lsb_first, bool);
MEMBER(ht162x_diagnostic, allowed, bool);
FUNCTION(ht162x_sim_read_pin, bool (*)(ht162x_sim *, unsigned));
FUNCTION(ht162x_sim_set_data_output, void (*)(ht162x_sim *, bool));
FUNCTION(ht162x_sim_spi_write, bool (*)(ht162x_sim *, const ht162x_spi *, const uint8_t *, size_t));
FUNCTION(ht162x_sim_levels, unsigned (*)(const ht162x_sim *));
FUNCTION(ht162x_sim_ram_known, const bool *(*)(const ht162x_sim *));
FUNCTION(ht162x_sim_unknown_pixels, ht162x_pixels (*)(const ht162x_sim *));
FUNCTION(ht162x_sim_allow, bool (*)(ht162x_sim *, const char *));
FUNCTION(ht162x_diagnostic_id_at, const char *(*)(size_t));

FUNCTION(ht162x_vcd_start,
         void (*)(ht162x_vcd *, ht162x_sim *, void (*)(void *, const char *), void *));
FUNCTION(ht162x_vcd_finish, void (*)(ht162x_vcd *));

/* Each is an alias and its model. */
static const char *const aliases[][2] = {
    {"ht1621d", "ht1621"},  {"ht1621g", "ht1621"}, {"ht1621s", "ht1621"}, {"ht1621sg", "ht1621"},
    {"aip31621", "ht1621"}, {"cs1621", "ht1621"},  {"ga1621", "ht1621"},  {"tm1621", "ht1621"},
    {"tm1621b", "ht1621"},  {"tm1621c", "ht1621"}, {"tm1621d", "ht1621"}, {"tm1621e", "ht1621"},
    {"vk1621", "ht1621"},   {"vk1621b", "ht1621"}, {"tm1622", "ht1622"},  {"vk1622", "ht1622"},
};

static const char *const ids[] = {
    "bad-id",          "unknown-command",  "test-mode",   "address-range",   "read-mismatch",
    "partial-command", "partial-nibble",   "short-frame", "address-wrap",    "wr-in-read",
    "read-without-rd", "data-contention",  "glitch",      "timing-wr",       "timing-rd",
    "timing-data",     "timing-cs",        "wdt-timeout", "not-displayed",   "bias-not-set",
    "osc-rate",        "missing-clear",    "ends-blank",  "ram-not-written", "no-answer",
    "too-soon",        "depends-on-maker", "other-chip",  "other-protocol",  "shifted-codes",
};

int main(void)
{
    for (size_t i = 0; i < sizeof aliases / sizeof aliases[0]; i++) {
        const ht162x_chip *chip = ht162x_chip_find(aliases[i][0]);
        if (!chip || strcmp(chip->name, aliases[i][1]) != 0)
            printf("%s no longer names the %s\n", aliases[i][0], aliases[i][1]);
    }

    ht162x_sim sim;
    ht162x_sim_init(&sim, &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621")});
    for (size_t i = 0; i < sizeof ids / sizeof ids[0]; i++)
        if (!ht162x_sim_allow(&sim, ids[i]))
            printf("%s can no longer be allowed\n", ids[i]);
    return 0;
}
