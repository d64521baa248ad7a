/* The callback with the pins' levels, and the VCD that is made from it. */
#include <stdio.h>
#include <string.h>

#include "host.h"
#include "ht162x/vcd.h"
#include "noisy_bus.h"

static ht162x_sim sim;

struct record {
    uint64_t calls, time_ns;
    unsigned levels;
};

static void remember(void *context, uint64_t time_ns, unsigned levels)
{
    struct record *record = context;
    assert_true(time_ns >= record->time_ns && levels != record->levels);
    *record = (struct record){record->calls + 1, time_ns, levels};
}

TEST(irq_is_told_at_its_own_time_within_a_long_delay)
{
    struct record record = {0};
    host_start(&sim, "ht1621",
               (ht162x_sim_config){.on_levels = remember, .levels_context = &record});
    assert_int_equal(record.levels, HT162X_IDLE | HT162X_IRQ);
    host_commands(&sim, SYS_EN, F1, CLR_TIMER, TIMER_EN, IRQ_EN);
    uint64_t first_fall_ns = ht162x_sim_next_irq_change_ns(&sim);
    record.calls = 0;
    ht162x_sim_delay_ns(&sim, 2750 * MS);
    assert_int_equal(record.calls, 5);
    assert_int_equal(record.time_ns, first_fall_ns + 2 * SECOND);
    assert_false(record.levels & HT162X_IRQ);
}

TEST(data_is_told_as_the_chip_drives_it)
{
    struct record record = {0};
    host_start(&sim, "ht1621",
               (ht162x_sim_config){.on_levels = remember, .levels_context = &record});
    host_write(&sim, 0, "2");
    host_play(&sim, "[110000000r");
    assert_false(record.levels & HT162X_DATA);
    host_play(&sim, "r");
    assert_true(record.levels & HT162X_DATA);
}

TEST(a_real_chips_answer_is_told_instead_of_the_sims)
{
    host_start(&sim, "ht1621", (ht162x_sim_config){.check_reads = true});
    host_write(&sim, 0, "0");
    host_play(&sim, "[110000000H");
    assert_true(ht162x_sim_levels(&sim) & HT162X_DATA);
}

static void assert_same_diagnosis(const ht162x_sim *a, const ht162x_sim *b)
{
    ht162x_diagnostic of_a[HT162X_MAX_DIAGNOSTICS], of_b[HT162X_MAX_DIAGNOSTICS];
    size_t count = ht162x_sim_diagnose(a, of_a);
    assert_int_equal(ht162x_sim_diagnose(b, of_b), count);
    for (size_t i = 0; i < count; i++) {
        assert_string_equal(of_a[i].message, of_b[i].message);
        assert_int_equal(of_a[i].count, of_b[i].count);
        assert_int_equal(of_a[i].time_ns, of_b[i].time_ns);
    }
}

/* Mostly a legal pace, with hasty edges, spikes and long pauses. */
static uint64_t noisy_wait_ns(struct noisy_bus *bus)
{
    unsigned kind = noisy_bus_random(bus, 200);
    if (kind == 0)
        return noisy_bus_random(bus, 2000) * MS;
    return kind < 8 ? noisy_bus_random(bus, 4) * UINT64_C(40) : 1500 + noisy_bus_random(bus, 8000);
}

/* A sim that records never takes the short way through a write, so this tests that way too. */
static void compare_with_recording(ht162x_sim_config config, struct noisy_bus bus, unsigned still)
{
    struct record record = {0};
    ht162x_sim recorded;
    assert_true(ht162x_sim_init(&sim, &config));
    config.on_levels = remember;
    config.levels_context = &record;
    assert_true(ht162x_sim_init(&recorded, &config));

    for (unsigned change = 1; change <= 10000; change++) {
        uint64_t time_ns = ht162x_sim_time_ns(&sim) + noisy_wait_ns(&bus);
        unsigned pins = noisy_bus_next(&bus) | still;
        ht162x_sim_drive(&sim, time_ns, pins);
        ht162x_sim_drive(&recorded, time_ns, pins);
        assert_int_equal(record.levels, ht162x_sim_levels(&sim));
        if (change % 100 != 0)
            continue;
        assert_same_diagnosis(&sim, &recorded);
        assert_memory_equal(ht162x_sim_ram(&sim), ht162x_sim_ram(&recorded), config.chip->nibbles);
        assert_memory_equal(ht162x_sim_ram_known(&sim), ht162x_sim_ram_known(&recorded),
                            config.chip->nibbles);
    }
}

TEST(recording_misses_no_change_and_alters_no_result)
{
    for (size_t i = 0; ht162x_chip_at(i); i++) {
        for (unsigned form = 0; form < 8; form++) {
            ht162x_sim_config config = {
                .chip = ht162x_chip_at(i), .check_reads = form & 1, .osc_from_pin = form & 2};
            compare_with_recording(config,
                                   (struct noisy_bus){.seed = 8 * i + form, .pins = HT162X_IDLE},
                                   form & 4 ? HT162X_RD | HT162X_OSC : 0);
        }
    }
}

enum { TEXT_SIZE = 1024 };

static void append(void *text, const char *more)
{
    size_t used = strlen(text);
    snprintf((char *)text + used, TEXT_SIZE - used, "%s", more);
}

TEST(a_vcd_keeps_the_order_of_changes_within_an_instant)
{
    char text[TEXT_SIZE] = "";
    ht162x_vcd vcd;
    host_start(&sim, "ht1622", (ht162x_sim_config){0});
    ht162x_vcd_start(&vcd, &sim, append, text);
    host_set(&sim, HT162X_CS, false, 0);
    host_set(&sim, HT162X_CS, true, 500);
    host_set(&sim, HT162X_OSC, true, 0);
    host_set(&sim, HT162X_WR | HT162X_DATA, false, 500);
    ht162x_vcd_finish(&vcd);
    host_set(&sim, HT162X_WR, true, 0);
    assert_string_equal(text, "$timescale 1ns $end\n$scope module ht1622 $end\n"
                              "$var wire 1 c CS $end\n$var wire 1 w WR $end\n"
                              "$var wire 1 r RD $end\n$var wire 1 d DATA $end\n"
                              "$var wire 1 i IRQ $end\n$var wire 1 s rst $end\n"
                              "$upscope $end\n$enddefinitions $end\n"
                              "#10000\n$dumpvars\n1c\n1w\n1r\n1d\n1i\n0s\n$end\n"
                              "#10001\n0c\n#10002\n1c\n#10500\n0w\n0d\n#11000\n");
}

TEST(a_vcd_has_osci_when_the_sim_counts_it)
{
    char text[TEXT_SIZE] = "";
    ht162x_vcd vcd;
    host_start(&sim, "ht1621", (ht162x_sim_config){.osc_from_pin = true});
    ht162x_vcd_start(&vcd, &sim, append, text);
    host_set(&sim, HT162X_OSC, true, 0);
    ht162x_vcd_finish(&vcd);
    assert_contains(text, "$var wire 1 o OSCI $end\n");
    assert_contains(text, "#10001\n1o\n");
}

TEST(a_vcds_time_stops_at_the_largest_number)
{
    char text[TEXT_SIZE] = "";
    ht162x_vcd vcd;
    host_start(&sim, "ht1621", (ht162x_sim_config){0});
    ht162x_vcd_start(&vcd, &sim, append, text);
    ht162x_sim_drive(&sim, UINT64_MAX - 1, HT162X_IDLE | HT162X_RESET);
    ht162x_sim_drive(&sim, UINT64_MAX - 1, HT162X_IDLE);
    ht162x_vcd_finish(&vcd);
    assert_contains(text, "#18446744073709551614\n1s\n#18446744073709551615\n0s\n"
                          "#18446744073709551615\n");
}
