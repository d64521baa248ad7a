/* The host's side of the bus: pin calls that take time, and SPI bytes. */
#include <string.h>

#include "host.h"

static ht162x_sim sim;

static void start(uint64_t pin_call_ns)
{
    host_start(&sim, "ht1621",
               (ht162x_sim_config){.assume_init = true, .pin_call_ns = pin_call_ns});
}

/* Writes 0xA to address 0, and waits only after the edges of WR. */
static void bit_bang(uint64_t wait_ns)
{
    ht162x_sim_set_pin(&sim, HT162X_CS, false);
    for (const char *bit = "1010000000101"; *bit; bit++) {
        host_set(&sim, HT162X_WR, false, wait_ns);
        ht162x_sim_set_pin(&sim, HT162X_DATA, *bit == '1');
        host_set(&sim, HT162X_WR, true, wait_ns);
    }
    ht162x_sim_set_pin(&sim, HT162X_CS, true);
    assert_int_equal(ht162x_sim_ram(&sim)[0], 0xA);
}

static bool points_to_pin_calls(const char *id)
{
    ht162x_diagnostic entry = diagnostic(&sim, id);
    return strstr(entry.message, "pin_call_ns") != NULL;
}

TEST(each_pin_call_takes_its_time_and_looking_takes_none)
{
    start(700);
    ht162x_sim_set_pin(&sim, HT162X_DATA, false);
    assert_false(ht162x_sim_read_pin(&sim, HT162X_DATA));
    assert_true(ht162x_sim_read_pin(&sim, HT162X_IRQ));
    ht162x_sim_set_data_output(&sim, false);
    assert_false(ht162x_sim_data(&sim));
    assert_int_equal(ht162x_sim_time_ns(&sim), HALF_BIT_NS + 4 * 700);
}

TEST(a_loop_that_polls_irq_comes_to_an_end)
{
    start(1000);
    host_commands(&sim, F128, CLR_TIMER, TIMER_EN, IRQ_EN);
    uint64_t due_ns = ht162x_sim_next_irq_change_ns(&sim);
    for (int polls = 0; ht162x_sim_read_pin(&sim, HT162X_IRQ); polls++)
        assert_true(polls < 4000);
    assert_in_range(ht162x_sim_time_ns(&sim) - due_ns, 0, 999);
}

TEST(slow_pin_calls_meet_the_timing)
{
    start(1670);
    bit_bang(0);
    assert_diagnosis(&sim, "");
}

TEST(the_advice_names_pin_call_ns_only_while_it_is_zero)
{
    for (uint64_t wait_ns = 0; wait_ns <= 1000; wait_ns += 1000) {
        for (uint64_t pin_call_ns = 0; pin_call_ns <= 200; pin_call_ns += 200) {
            start(pin_call_ns);
            bit_bang(wait_ns);
            assert_int_equal(points_to_pin_calls("timing-wr"), pin_call_ns == 0);
        }
    }
}

/* 101, address 0, the nibbles 1, 2, 3, 4 and 5, and three bits of padding. */
static const uint8_t frame[] = {0xA0, 0x42, 0x61, 0x50};
static const uint8_t nibbles[] = {1, 2, 3, 4, 5, 0};

static bool arrives(ht162x_spi spi, const uint8_t bytes[sizeof frame])
{
    start(0);
    assert_true(ht162x_sim_spi_write(&sim, &spi, NULL, 0));
    host_set(&sim, HT162X_CS, false, HALF_BIT_NS);
    assert_true(ht162x_sim_spi_write(&sim, &spi, bytes, 1));
    assert_true(ht162x_sim_spi_write(&sim, &spi, bytes + 1, sizeof frame - 1));
    ht162x_sim_delay_ns(&sim, HALF_BIT_NS);
    host_set(&sim, HT162X_CS, true, HALF_BIT_NS);
    assert_int_equal(ht162x_sim_read_pin(&sim, HT162X_WR), spi.mode >= 2);
    return memcmp(ht162x_sim_ram(&sim), nibbles, sizeof nibbles) == 0;
}

TEST(spi_modes_0_and_3_are_right)
{
    for (unsigned mode = 0; mode <= 3; mode += 3) {
        assert_true(arrives((ht162x_spi){.hz = 250000, .mode = mode}, frame));
        assert_diagnosis(&sim, "(partial-nibble)");
    }
}

TEST(spi_mode_1_is_a_bit_late_and_mode_2_has_no_hold_time)
{
    for (unsigned mode = 1; mode <= 2; mode++) {
        assert_int_equal(arrives((ht162x_spi){.hz = 250000, .mode = mode}, frame), mode == 2);
        assert_message_has(&sim, "timing-data", "hold 0 ns");
        assert_message_has(&sim, "timing-data", "SPI mode 0 or 3");
        assert_false(points_to_pin_calls("timing-data"));
    }
}

TEST(lsb_first_needs_mirrored_bytes)
{
    const ht162x_spi spi = {.hz = 250000, .lsb_first = true};
    assert_false(arrives(spi, frame));
    assert_message_has(&sim, "bad-id", "ID 000");
    assert_true(arrives(spi, (const uint8_t[]){0x05, 0x42, 0x86, 0x0A}));
}

TEST(a_fast_spi_clock_is_reported)
{
    assert_true(arrives((ht162x_spi){.hz = 1000000}, frame));
    assert_message_has(&sim, "timing-wr", "low 500 ns");
    assert_false(points_to_pin_calls("timing-wr"));
}

TEST(the_spi_rate_is_exact_and_bad_settings_send_nothing)
{
    start(0);
    assert_false(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 0}, frame, 3));
    assert_false(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 1, .mode = 4}, frame, 3));
    assert_true(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 240000, .mode = 3}, frame, 3));
    assert_int_equal(ht162x_sim_time_ns(&sim), HALF_BIT_NS + 100000);
}

static void note_time(void *time, uint64_t time_ns, unsigned levels)
{
    (void)levels;
    *(uint64_t *)time = time_ns;
}

TEST(wr_goes_to_its_idle_level_for_half_a_period_unless_it_is_there)
{
    for (unsigned mode = 0; mode <= 3; mode++) {
        for (unsigned level = 0; level <= 1; level++) {
            uint64_t changed_ns;
            host_start(&sim, "ht1621",
                       (ht162x_sim_config){.on_levels = note_time, .levels_context = &changed_ns});
            host_set(&sim, HT162X_WR | HT162X_DATA, false, 0);
            host_set(&sim, HT162X_WR, level, 0);
            assert_true(ht162x_sim_spi_write(&sim, &(ht162x_spi){.hz = 1, .mode = mode}, NULL, 0));
            assert_int_equal(changed_ns, HALF_BIT_NS);
            assert_int_equal(ht162x_sim_time_ns(&sim) - changed_ns,
                             level == mode / 2 ? 0 : SECOND / 2);
        }
    }
}
