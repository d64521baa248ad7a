/* Vectors, waveforms and the verdict, from made-up states in which no two values are alike. */
#include <stdlib.h>
#include <string.h>

#include "ht162x/cli/verdict.h"
#include "ht162x/observe/vectors.h"
#include "ht162x/observe/wave.h"
#include "simavr/sim_wave.h"
#include "support.h"
#include "tests/common/sandbox.h"

static struct lockstep made_up;

/* A clock lasts a nanosecond. */
static void make_up(const char *chip)
{
    made_up = (struct lockstep){
        .chip = ht162x_chip_find(chip), .clk_hz = 1000000000, .pins = HT162X_IDLE};
}

static void notify_at(uint64_t clock)
{
    made_up.clock = clock;
    made_up.observers->notify(made_up.observers->context, &made_up);
}

static const ht162x_outputs DISTINCT = {.bias = 5,
                                        .ram_addr = 0xB7,
                                        .ram_wdata = 0xC,
                                        .settings = 0x9A1E,
                                        .com = {1, 2, [15] = 3},
                                        .seg = {4, 5, [47] = 2}};

/* Sets the one-bit outputs one after another, in the order of the vectors' third field. */
static void set_bit(ht162x_outputs *outputs, size_t index)
{
    bool *const bits[] = {&outputs->data_o, &outputs->data_oe, &outputs->irq_n,
                          &outputs->bz,     &outputs->bz_n,    &outputs->ram_we};
    *bits[index] = true;
}

#define REST " 0 00 0 0000 0000 00000000000000000000000000000000\n"

TEST(a_line_of_vectors_lasts_as_long_as_its_pins_and_outputs)
{
    struct vectors vectors;
    make_up("ht1621");
    vectors_attach(&vectors, start_text(), &made_up);
    notify_at(4);
    made_up.pins = 0x1A;
    notify_at(4);
    for (size_t bit = 0; bit < 6; bit++) {
        set_bit(&made_up.model_outputs, bit);
        notify_at(made_up.clock + 1 + bit);
    }
    vectors_end(&vectors);
    assert_string_equal(end_text(vectors.stream),
                        "1 2F 000000" REST "4 0F 000000" REST "2 1A 100000" REST "3 1A 110000" REST
                        "4 1A 111000" REST "5 1A 111100" REST "6 1A 111110" REST
                        "1 1A 111111" REST);
}

TEST(vectors_have_the_highest_pin_first)
{
    struct vectors vectors;
    make_up("ht1626");
    made_up.model_outputs = DISTINCT;
    vectors_attach(&vectors, start_text(), &made_up);
    vectors_end(&vectors);
    assert_string_equal(end_text(vectors.stream),
                        "1 2F 000000 5 B7 C 9A1E 3000000000000021 "
                        "200000000000000000000000000000000000000000000054\n");
}

TEST(vectors_with_block_ram_end_by_emptying_it)
{
    const struct rtl_parameters parameters = {SLOW_HZ, true};
    struct vectors vectors;
    open_rig((ht162x_sim_config){0}, parameters);
    vectors_attach(&vectors, start_text(), &rig.lockstep);
    play("command SYS EN, LCD ON\nwrite 0 F\nwrite 31 F");
    uint64_t played = rig.lockstep.clock;
    vectors_end(&vectors);
    char *text = end_text(vectors.stream);

    open_rig((ht162x_sim_config){.osc_from_pin = true}, parameters);
    unsigned writes = 0;
    for (char *line = text; *line; line = strchr(line, '\n') + 1) {
        uint64_t clocks = strtoull(line, &line, 10);
        lockstep_set_pins(&rig.lockstep, (unsigned)strtoul(line, &line, 16));
        lockstep_run(&rig.lockstep, clocks);
        assert_int_equal(line[6] - '0', rig.lockstep.rtl_outputs.ram_we);
        assert_int_equal(strtoul(line + 15, NULL, 16), rig.lockstep.rtl_outputs.settings);
        writes += rig.lockstep.rtl_outputs.ram_we;
    }
    assert_int_equal(writes, 2 + 32);
    /* Two resets, the fall of CS, two clocks a bit, and the time to take effect. */
    assert_int_equal(rig.lockstep.clock, played + 2 + 2 + UINT64_C(2) * (9 + 128) + 3);
    assert_int_equal(rig.lockstep.pins, HT162X_IDLE);
    assert_memory_equal(ht162x_model_ram(&rig.lockstep.model), (uint8_t[32]){0}, 32);
}

static FILE *vcd;

static const char *new_vcd_path(void)
{
    static char path[32];
    if (vcd)
        fclose(vcd);
    vcd = tmpfile();
    assert_non_null(vcd);
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(vcd));
    return path;
}

static void print_value(FILE *stream, const char *value, bool is_text)
{
    if (!is_text) {
        fputs(value, stream);
        return;
    }
    for (int letter = 0, bit = 1; *value; value++, bit++) {
        letter = (letter << 1 | (*value == '1')) & 0xFF;
        if (bit % 8 == 0 && letter != ' ')
            fputc(letter, stream);
    }
}

/* Each value of a signal as TIME:VALUE, and then the time of the end. Text has no blanks. */
static const char *changes_of(const char *scope, const char *name)
{
    char line[256];
    char word[2][160];
    char id[160] = "";
    bool in_scope = false;
    unsigned long time = 0;
    FILE *stream = start_text();
    assert_int_equal(fseek(vcd, 0, SEEK_SET), 0);
    while (fgets(line, sizeof line, vcd)) {
        if (sscanf(line, "$scope module %159s", word[0]) == 1)
            in_scope = strcmp(word[0], scope) == 0;
        if (sscanf(line, "$var %*s %*s %159s %159s", word[0], word[1]) == 2 && in_scope &&
            strcmp(word[1], name) == 0)
            memcpy(id, word[0], sizeof id);
        if (*line == '#')
            time = strtoul(line + 1, NULL, 10);
        if ((sscanf(line, "%*1[br]%159s %159s", word[0], word[1]) == 2 ||
             sscanf(line, "%1[01]%159s", word[0], word[1]) == 2) &&
            strcmp(word[1], id) == 0) {
            fprintf(stream, "%lu:", time);
            print_value(stream, word[0], strcmp(name, "command") == 0);
            fputc(' ', stream);
        }
    }
    fprintf(stream, "%lu", time);
    return end_text(stream);
}

static void assert_changes(const char *const signals[][3], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_string_equal(changes_of(signals[i][0], signals[i][1]), signals[i][2]);
}

TEST(each_signal_of_a_waveform_has_its_own_port_of_its_own_side)
{
    static const char *const signals[][3] = {
        {"bus", "CS", "0:1 1:0 20"},
        {"bus", "WR", "0:1 2:0 20"},
        {"bus", "RD", "0:1 3:0 20"},
        {"bus", "DATA", "0:1 4:0 20"},
        {"bus", "OSCI", "0:0 5:1 20"},
        {"bus", "rst", "0:0 6:1 20"},
        {"bus", "command", "0: 20"},
        {"lockstep", "mismatch", "0:0 20:1 20"},
        {"rtl", "data_o", "0:0 1:1 20"},
        {"rtl", "data_oe", "0:0 2:1 20"},
        {"rtl", "irq_n", "0:0 3:1 20"},
        {"rtl", "bz", "0:0 4:1 20"},
        {"rtl", "bz_n", "0:0 5:1 20"},
        {"rtl", "ram_we", "0:0 6:1 20"},
        {"rtl", "pixel", "0:0 20"},
        {"model", "bz", "0:0 20"},
        {"model", "bias", "0:000 20:101 20"},
        {"model", "ram_addr", "0:00000000 20:10110111 20"},
        {"model", "ram_wdata", "0:0000 20:1100 20"},
        {"model", "settings", "0:0000000000000000 20:1001101000011110 20"},
        {"model", "com0", "0:000 20:001 20"},
        {"model", "com15", "0:000 20:011 20"},
        {"model", "seg0", "0:000 20:100 20"},
        {"model", "seg47", "0:000 20:010 20"},
        {"model", "seg48", "20"},
        {"model", "pixel", "0:0 20:0.4 20"},
    };
    struct error error;
    struct wave wave = {.file = wave_file_open(new_vcd_path(), 0, UINT64_MAX, &error),
                        .pixel_seg = 1,
                        .pixel_com = 15};
    make_up("ht1626");
    wave_attach(&wave, &made_up);
    for (unsigned bit = 0; bit < 6; bit++) {
        made_up.pins ^= 1U << bit;
        set_bit(&made_up.rtl_outputs, bit);
        notify_at(1 + bit);
    }
    made_up.model_outputs = DISTINCT;
    made_up.differing = true;
    notify_at(20);
    assert_true(wave_file_commit(wave.file, &error));
    assert_changes(signals, COUNT_OF(signals));
}

TEST(data_in_a_waveform_is_low_only_while_somebody_pulls_it_low)
{
    struct error error;
    struct wave wave = {.file = wave_file_open(new_vcd_path(), 0, UINT64_MAX, &error)};
    make_up("ht1621");
    wave_attach(&wave, &made_up);
    made_up.rtl_outputs.data_oe = true;
    notify_at(1);
    made_up.rtl_outputs.data_o = true;
    notify_at(2);
    assert_true(wave_file_commit(wave.file, &error));
    assert_string_equal(changes_of("bus", "DATA"), "0:1 1:0 2:1 2");
    assert_string_equal(changes_of("bus", "CS"), "0:1 2");
}

TEST(the_waveform_of_a_sim_has_the_bus_and_names_each_transaction)
{
    static const ht162x_event events[] = {
        {.kind = HT162X_EVENT_FRAME_START, .time_ns = 0, .value = 4},
        {.kind = HT162X_EVENT_COMMAND, .time_ns = 10, .value = 0x29},
        {.kind = HT162X_EVENT_COMMAND, .time_ns = 20, .value = 0xFE},
        {.kind = HT162X_EVENT_WRITE, .time_ns = 30, .address = 17, .value = 0xA},
        {.kind = HT162X_EVENT_READ, .time_ns = 40, .address = 18, .value = 0xB},
        {.kind = HT162X_EVENT_FRAME_END, .time_ns = 50},
    };
    static const char *const signals[][3] = {
        {"bus", "CS", "0:0 1:1 2:0 99"},
        {"bus", "WR", "0:0 2:1 3:0 99"},
        {"bus", "RD", "0:0 3:1 4:0 99"},
        {"bus", "DATA", "0:0 4:1 5:0 99"},
        {"bus", "IRQ", "0:0 7:1 99"},
        {"bus", "command", "0: 10:BIAS1/34COM 20:unknown0xFE 30:WRITE17:A 40:READ18:B 99"},
    };
    struct sim_wave wave;
    struct error error;
    assert_true(sim_wave_open(&wave, new_vcd_path(), ht162x_chip_find("ht1621"), &error));
    for (unsigned bit = 0; bit < 7; bit++)
        sim_wave_levels(&wave, 1 + bit, 1U << bit);
    for (size_t i = 0; i < COUNT_OF(events); i++)
        sim_wave_event(&wave, &events[i]);
    assert_true(sim_wave_commit(&wave, 99, &error));
    sim_wave_discard(&wave);
    assert_changes(signals, COUNT_OF(signals));

    assert_false(sim_wave_open(&wave, "/nowhere/bus.vcd", wave.chip, &error));
    assert_true(sim_wave_open(&wave, new_vcd_path(), wave.chip, &error));
    sim_wave_discard(&wave);
    assert_null(wave.file);
}

static const char *verdict_of(void (*print)(FILE *, const struct lockstep *))
{
    FILE *stream = start_text();
    print(stream, &made_up);
    return end_text(stream);
}

TEST(the_verdict_gives_the_first_mismatch_and_a_millisecond_each_side_of_it)
{
    made_up = (struct lockstep){.clk_hz = 2000000,
                                .block_ram = true,
                                .clock = 9000,
                                .mismatches = 7,
                                .first_mismatch = {5001, {"ram_wdata", 4}, 10, 12}};
    assert_string_equal(
        verdict_of(verdict_print),
        "Lock-step  9000 clocks at 2 MHz (4.5 ms) with block RAM, 7 with a mismatch\n"
        "MISMATCH   first at clock 5001 (2.5005 ms): ram_wdata is 0xA in the RTL "
        "and 0xC in the model\n");
    assert_string_equal(verdict_of(verdict_print_wave_flags),
                        "--wave mismatch.fst --wave-from 1500us --wave-to 3500us");
    made_up.first_mismatch = (struct mismatch){1998, {"com2", 3}, 4, 5};
    assert_contains(verdict_of(verdict_print), ": com2 is 4 in the RTL and 5 in the model\n");
    assert_contains(verdict_of(verdict_print_wave_flags), "-from 0us --wave-to 1999us");
}

TEST(a_difference_in_any_one_port_counts)
{
    static const size_t offsets[] = {
        offsetof(ht162x_outputs, data_o),   offsetof(ht162x_outputs, data_oe),
        offsetof(ht162x_outputs, irq_n),    offsetof(ht162x_outputs, bz),
        offsetof(ht162x_outputs, bz_n),     offsetof(ht162x_outputs, bias),
        offsetof(ht162x_outputs, com[0]),   offsetof(ht162x_outputs, com[15]),
        offsetof(ht162x_outputs, seg[0]),   offsetof(ht162x_outputs, seg[63]),
        offsetof(ht162x_outputs, ram_we),   offsetof(ht162x_outputs, ram_addr),
        offsetof(ht162x_outputs, settings), offsetof(ht162x_outputs, ram_wdata)};
    const ht162x_outputs zeros = {0};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        ht162x_outputs other = zeros;
        ((uint8_t *)&other)[offsets[i]] = 1;
        assert_false(ports_equal(&zeros, &other));
        assert_false(ports_equal(&other, &zeros));
    }
}
