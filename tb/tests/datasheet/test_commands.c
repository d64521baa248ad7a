/* Rules C1 to C4: all 256 codes against the datasheet's table, from two states. test_calm.c
 * sends them to a running chip, and the other programs measure what each setting does. */
#include "tests/datasheet/bench.h"

static void check_code(struct bench *bench, int code)
{
    unsigned before = bench->pins->settings;
    unsigned wanted = sheet_settings_after(bench->sheet, (uint8_t)code, before);
    SEND(bench, code);
    if (bench->pins->settings != wanted)
        fail_msg("code 0x%02X turned settings 0x%04X into 0x%04X, not 0x%04X", code, before,
                 bench->pins->settings, wanted);
}

CHIP_TEST(every_code_from_power_on)
{
    for (int code = 0; code < 256; code++) {
        reset_chip(bench);
        check_code(bench, code);
    }
}

CHIP_TEST(every_code_with_the_watchdog_on_the_external_clock)
{
    for (int code = 0; code < 256; code++) {
        reset_chip(bench);
        SEND(bench, SYS_EN, LCD_ON, EXT, BIAS_THIRD_4_COM, TONE_2K, TONE_OFF, WDT_EN, F1 + 2);
        check_code(bench, code);
    }
}

static void assert_power_on_state(struct bench *bench)
{
    const ht162x_outputs *pins = bench->pins;
    assert_int_equal(pins->settings, sheet_settings_at_reset(bench->sheet));
    assert_int_equal(pins->bias, bench->sheet->bias ? bench->sheet->bias : 2);
    assert_false(pins->data_oe);
    assert_true(pins->irq_n);
    assert_int_equal(buzzer_pins(pins), 0);
    assert_int_equal(lcd_pins(pins), 0);
    assert_int_equal(watch(bench, lcd_pins, 0.05).changes, 0);

    /* The clock is the RC or the crystal, the rate F128, and the counters at zero. */
    SEND(bench, TIMER_EN, IRQ_EN, SYS_EN);
    struct trace irq = watch(bench, irq_pin, 0.03);
    assert_near(irq.seconds[1], 0.5 / 128, 50e-6);
    assert_near(frequency_of(&irq), 128, 0.05);
    assert_int_equal(buzzer_pins(pins), 0);
    assert_int_equal(lcd_pins(pins), 0);
}

CHIP_TEST(power_on_and_reset_give_the_defaults)
{
    assert_power_on_state(bench);
    SEND(bench, LCD_ON, BIAS_THIRD_4_COM, TONE_2K, TONE_ON, WDT_EN);
    wait_seconds(bench, 0.037);
    SEND(bench, F1, EXT);
    host_begin_frame(&bench->host, ID_READ, 0);
    host_receive_bit(&bench->host);
    reset_chip(bench);
    assert_power_on_state(bench);
}

CHIP_TEST(the_model_names_exactly_the_codes_in_the_table)
{
    for (int code = 0; code < 256; code++)
        assert_int_equal(ht162x_command_name(bench->rig.lockstep.chip, (uint8_t)code) != NULL,
                         sheet_command(bench->sheet, (uint8_t)code) != NO_COMMAND);
}
