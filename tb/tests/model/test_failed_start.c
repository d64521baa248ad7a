/* A mistyped chip, supply or panel must not crash a driver's test. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "host.h"
#include "ht162x.h"

static ht162x_sim sim;
static char wave[4096];
static const ht162x_pixels blank;

static void put(void *context, const char *text)
{
    size_t used = strlen(wave);
    snprintf((char *)context + used, sizeof wave - used, "%s", text);
}

static void refuse_event(void *context, const ht162x_event *event)
{
    (void)context;
    fail_msg("an event of kind %d", event->kind);
}

static void refuse_levels(void *context, uint64_t time_ns, unsigned levels)
{
    (void)context;
    (void)time_ns;
    fail_msg("the levels %u", levels);
}

static void assert_inert(const char *cause)
{
    host_play(&sim, "[100 000000010 000000110] [101 000000 1111] [110 000000 rrrr]");
    host_reset(&sim);
    host_set(&sim, HT162X_OSC, true, SECOND);
    ht162x_sim_set_data_output(&sim, true);
    assert_true(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 1000}, (uint8_t[]){0xA1}, 1));
    ht162x_sim_drive(&sim, 2 * SECOND, HT162X_IDLE);

    assert_int_equal(ht162x_sim_time_ns(&sim), 2 * SECOND);
    assert_int_equal(ht162x_sim_levels(&sim), HT162X_IDLE | HT162X_IRQ);
    assert_true(ht162x_sim_read_pin(&sim, HT162X_DATA) && ht162x_sim_irq_n(&sim));
    assert_false(ht162x_sim_drives_data(&sim) || ht162x_sim_driven(&sim));
    assert_int_equal(ht162x_sim_next_irq_change_ns(&sim), UINT64_MAX);
    assert_false(ht162x_sim_ram(&sim)[0] || ht162x_sim_ram_known(&sim)[0]);
    assert_false(ht162x_sim_settings(&sim).lcd_on || ht162x_sim_saw_start_up(&sim));
    assert_int_equal(ht162x_sim_longest_glitch_ns(&sim), 0);
    const ht162x_pixels pictures[] = {ht162x_sim_pixels(&sim), ht162x_sim_unknown_pixels(&sim)};
    for (size_t i = 0; i < COUNT_OF(pictures); i++)
        assert_memory_equal(&pictures[i], &blank, sizeof blank);

    ht162x_vcd vcd;
    wave[0] = '\0';
    ht162x_vcd_start(&vcd, &sim, put, wave);
    host_play(&sim, "[");
    ht162x_vcd_finish(&vcd);
    assert_contains(wave, "\n0c\n");

    assert_true(ht162x_sim_allow(&sim, "timing-wr"));
    assert_diagnosis(&sim, "bad-config");
    assert_message_has(&sim, "bad-config", cause);
}

TEST(a_sim_that_did_not_start_is_inert_and_says_why)
{
    ht162x_sim_config config = {.chip = ht162x_chip_find("ht1612"),
                                .assume_init = true,
                                .check_reads = true,
                                .osc_from_pin = true,
                                .on_event = refuse_event,
                                .on_levels = refuse_levels};
    memset(&sim, 0xA5, sizeof sim);
    assert_false(ht162x_sim_init(&sim, &config));
    assert_inert("config.chip is NULL");

    config.chip = ht162x_chip_find("ht1621");
    config.vdd = 33;
    assert_false(ht162x_sim_init(&sim, &config));
    assert_inert("config.vdd is 33");

    host_start(&sim, "ht1621", (ht162x_sim_config){.assume_init = true});
    assert_false(ht162x_sim_init(&sim, NULL));
    assert_inert("config is NULL");

    memset(&sim, 0, sizeof sim);
    assert_inert("never called");
}

TEST(a_recording_with_no_writer_records_nothing)
{
    ht162x_vcd vcd;
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    ht162x_vcd_start(&vcd, &sim, NULL, NULL);
    host_write(&sim, 0, "5");
    ht162x_vcd_finish(&vcd);
    assert_int_equal(ht162x_sim_ram(&sim)[0], 5);
}

TEST(a_model_that_did_not_start_stays_idle)
{
    for (unsigned setting = 0; setting < 4; setting++) {
        ht162x_model model;
        ht162x_outputs outputs;
        memset(&model, 0xA5, sizeof model);
        assert_false((setting & 1 ? ht162x_model_init : ht162x_model_init_block_ram)(
            &model, setting & 2 ? ht162x_chip_find("ht1621") : NULL, 1000, 0));
        for (unsigned pins = 0; pins < 2 * HT162X_RESET; pins++) {
            ht162x_model_set_pins(&model, pins);
            ht162x_model_advance(&model, 1000);
            assert_int_equal(ht162x_model_quiet_clocks(&model), UINT64_MAX);
        }
        ht162x_model_outputs(&model, &outputs);
        assert_true(outputs.data_o && outputs.irq_n && !outputs.data_oe && !outputs.settings);
        assert_int_equal(ht162x_model_ram(&model)[0], 0);
    }
}

TEST(no_chip_has_no_commands_clock_or_pixels)
{
    assert_null(ht162x_command_name(NULL, SYS_EN));
    assert_false(ht162x_settings_unpack(NULL, UINT16_MAX).lcd_on);
    assert_int_equal(ht162x_nominal_osc_hz(NULL, HT162X_EXTERNAL), 0);
    ht162x_pixels pixels = ht162x_pixels_from_ram(NULL, (uint8_t[]){0xF}, 4);
    assert_memory_equal(&pixels, &blank, sizeof blank);
}

TEST(no_panel_has_no_parts)
{
    const ht162x_panel *none = ht162x_panel_find("pdc6x2");
    char text[HT162X_TEXT_SIZE] = "stale";
    ht162x_field field;
    assert_string_equal(ht162x_panel_text(none, &blank, text), "");
    assert_string_equal(ht162x_panel_partial_text(none, &blank, &blank, text), "");
    assert_false(ht162x_panel_field_at(none, &blank, NULL, 0, &field));
    assert_false(ht162x_panel_field(none, &blank, "volts", &field));
    assert_true(isnan(field.value));
    assert_int_equal(ht162x_panel_icon(none, &blank, "battery1"), -1);
    ht162x_pixels pixels = ht162x_panel_pixels(none);
    assert_memory_equal(&pixels, &blank, sizeof blank);
}
