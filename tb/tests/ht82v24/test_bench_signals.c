/* What the bench puts on the pins, as its waveform shows it. Power-on takes the first 100 ns. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ht82v24/random_burst.h"
#include "ht82v24/wave.h"
#include "tests/common/sandbox.h"

static struct error error;

static int start(void **state)
{
    return enter_folder(state) || open_chip(state);
}

static int stop(void **state)
{
    afe_close(&afe);
    return leave_folder(state);
}

#define WAVE_TEST(name) TEST_BETWEEN(name, start, stop)

static void record(void)
{
    assert_true(afe_wave_open(&afe, "a.vcd", 0, UINT64_MAX, &error));
}

static void save(void)
{
    assert_true(afe_wave_commit(&afe, &error));
}

/* A note's bits as its text. */
static void decode_note(char *value)
{
    size_t length = 0;
    for (size_t i = 0; i < 16; i++) {
        char bits[9] = "";
        value[i] = (char)strtol(memcpy(bits, value + 8 * i, 8), NULL, 2);
        assert_true(value[i] >= ' ');
        length = value[i] == ' ' ? length : i + 1;
    }
    value[length] = '\0';
}

/* Each change as "time=value ". */
static const char *changes_of(const char *scope, const char *name)
{
    static char changes[1 << 16];
    char line[256], in_scope[32] = "", id[8] = "", word[160], other[32];
    unsigned long time_ns = 0;
    FILE *vcd = fopen("a.vcd", "r"), *result = fmemopen(changes, sizeof changes, "w");
    while (fgets(line, sizeof line, vcd)) {
        bool is_vector = *line == 'b' || *line == 'r';
        if (*line == '#') {
            time_ns = strtoul(line + 1, NULL, 10);
        } else if (sscanf(line, "$var %*s %*s %7s %31s", word, other) == 2) {
            if (strcmp(in_scope, scope) == 0 && strcmp(other, name) == 0)
                snprintf(id, sizeof id, "%.7s", word);
        } else if (*line == '$') {
            sscanf(line, "$scope module %31s", in_scope);
        } else if (sscanf(line + is_vector, is_vector ? "%159s %31s" : "%1s%31s", word, other) ==
                       2 &&
                   strcmp(other, id) == 0) {
            if (strlen(word) == 128)
                decode_note(word);
            fprintf(result, "%lu=%s ", time_ns, word);
        }
    }
    fclose(vcd);
    fclose(result);
    return changes;
}

#define assert_changes(scope, name, expected) assert_string_equal(changes_of(scope, name), expected)

WAVE_TEST(each_input_has_its_own_signal)
{
    static const struct {
        unsigned pin;
        const char *name, *changes;
    } pins[] = {
        {HT82V24_CDSCLK1, "cdsclk1", "0=0 100=1 "}, {HT82V24_CDSCLK2, "cdsclk2", "0=0 101=1 "},
        {HT82V24_ADCCLK, "adcclk", "0=0 102=1 "},   {HT82V24_OE_N, "oe_n", "0=0 103=1 "},
        {HT82V24_SCLK, "sclk", "0=0 104=1 "},       {HT82V24_SLOAD, "sload", "0=1 105=0 "},
        {HT82V24_SDATA, "sdata_i", "0=0 106=1 "}};
    record();
    afe.inputs = (ht82v24_inputs){
        HT82V24_IDLE, {HT82V24_VOLT, HT82V24_VOLT / 2, -HT82V24_VOLT}, 3 * HT82V24_VOLT};
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        afe.inputs.pins ^= pins[i].pin;
        afe_step(&afe, 1);
    }
    save();
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        assert_changes("in", pins[i].name, pins[i].changes);
    assert_changes("in", "vinr", "0=0 100=1 ");
    assert_changes("in", "ving", "0=0 100=0.5 ");
    assert_changes("in", "vinb", "0=0 100=-1 ");
    assert_changes("in", "voffset", "0=0 100=3 ");
    assert_changes("rtl", "d_oe", "0=1 103=0 ");
    assert_changes("model", "d_oe", "0=1 103=0 ");
    assert_changes("bench", "note", "0= ");
}

/* A frame takes 1750 ns: 50 ns to its first bit, 16 bits at 10 MHz, and twice 50 ns to end it. */
WAVE_TEST(a_frame_runs_at_ten_megahertz)
{
    record();
    afe_write(&afe, 5, 0x181);
    afe_read(&afe, 5);
    save();
    assert_changes("in", "sload", "0=1 100=0 1800=1 1850=0 3550=1 ");
    assert_changes(
        "in", "sdata_i",
        "0=0 250=1 350=0 450=1 550=0 850=1 1050=0 1650=1 1750=0 1900=1 2100=0 2200=1 2300=0 ");
    assert_contains(changes_of("in", "sclk"), "0=0 200=1 250=0 300=1 ");
    assert_contains(changes_of("in", "sclk"), " 1700=1 1750=0 1950=1 ");
    assert_changes("bench", "note", "0= 100=write 5: 181 1850=read 5 ");
    for (int side = 0; side < 2; side++) {
        assert_changes(side ? "model" : "rtl", "sdata_oe", "0=0 2600=1 3550=0 ");
        assert_changes(side ? "model" : "rtl", "sdata_o", "0=0 2600=1 2800=0 3400=1 3550=0 ");
    }
}

WAVE_TEST(a_step_with_mismatches_counts_once_and_the_first_is_kept)
{
    record();
    afe.inputs.pins = 0;
    afe.model.serial.driving = afe.model.serial.bit_out = true;
    afe_step(&afe, 10);
    afe.model.output_word = 0x81;
    afe_step(&afe, 10);
    afe_power_cycle(&afe);
    save();
    assert_string_equal(afe.first_mismatch.signal, "sdata_oe");
    assert_true(afe.first_mismatch.step == 2 && afe.first_mismatch.time_ns == 100);
    assert_true(afe.mismatches == 2 && afe.steps == 4 && afe.time_ns == 220);
    assert_changes("bench", "mismatch", "0=0 100=1 120=0 ");
    assert_changes("model", "d", "0=00000000 110=10000001 120=00000000 ");
    assert_changes("rtl", "d", "0=00000000 ");
}

/* The diagram in line.c, from its third tick, and then the same stretched over three channels. */
WAVE_TEST(a_line_has_the_clocks_of_adi_mode)
{
    struct afe_pixel pixel;
    record();
    afe_read_line(&afe, &(struct afe_setup){.channels = AFE_USE_RED}, &(struct afe_signal){{0}},
                  &pixel, 1);
    save();
    assert_contains(changes_of("in", "adcclk"), "0=0 140=1 180=0 220=1 ");
    assert_contains(changes_of("in", "cdsclk1"), "0=0 100=1 120=0 180=1 200=0 ");
    assert_contains(changes_of("in", "cdsclk2"), "0=0 130=1 150=0 210=1 230=0 ");
    assert_int_equal(afe.inputs.pins, HT82V24_IDLE);
    char last_fall[32];
    snprintf(last_fall, sizeof last_fall, " %u=0 ", (unsigned)afe.time_ns - 40);
    assert_contains(changes_of("in", "adcclk"), last_fall);

    use_variant("default");
    record();
    afe_set_pins(&afe, HT82V24_OE_N, true);
    afe_read_line(&afe, &(struct afe_setup){.channels = AFE_USE_ALL, .bgr = true},
                  &(struct afe_signal){{0}}, &pixel, 1);
    save();
    assert_contains(changes_of("in", "cdsclk1"), "0=0 140=1 200=0 380=1 ");
    assert_contains(changes_of("in", "cdsclk2"), "0=0 270=1 310=0 510=1 ");
    const char *notes = changes_of("bench", "note");
    assert_contains(notes, "0= 100=new line ");
    assert_contains(strstr(strstr(notes, "=B FFFF "), "=G FFFF "), "=R FFFF "); /* pulled up */
}

WAVE_TEST(bursts_are_lines_from_idle_pins_jumbles_of_every_pin_and_power_cycles)
{
    static const char *const pins[] = {"cdsclk1", "cdsclk2", "adcclk", "oe_n",
                                       "sclk",    "sload",   "sdata_i"};
    struct random random = {1};
    unsigned lines = 0, jumbles = 0, cycles = 0, busy_pins = 0, extremes = 0;
    while (lines < 4 || jumbles < 8 || cycles < 1) {
        assert_true(lines + jumbles + cycles < 200);
        afe.inputs.pins = HT82V24_OE_N;
        uint64_t steps_before = afe.steps;
        record();
        afe_play_burst(&afe, &random);
        save();
        assert_true(afe.steps - steps_before < 4000);
        const char *notes = changes_of("bench", "note");
        if (strstr(notes, "=new line")) {
            lines++;
            assert_contains(notes, "=write 7");
            assert_int_equal(afe.inputs.pins, HT82V24_IDLE);
            assert_contains(changes_of("in", "sload"), "=1 ");
        } else if (strstr(notes, "=power cycle")) {
            cycles++;
            assert_int_equal(afe.inputs.pins, HT82V24_IDLE);
        } else if (jumbles++ < 8) {
            assert_contains(notes, "=jumble");
            for (size_t i = 0; i < COUNT_OF(pins); i++)
                busy_pins |= (strlen(changes_of("in", pins[i])) > 200 ? 1U : 0U) << i;
            extremes |= strstr(changes_of("in", "vinr"), "=-8 ") ? 1 : 0;
            extremes |= strstr(changes_of("in", "vinb"), "=7.99999905 ") ? 2 : 0;
            extremes |= strstr(changes_of("in", "voffset"), "=-8 ") ? 4 : 0;
        }
    }
    assert_int_equal(busy_pins, 0x7F);
    assert_int_equal(extremes, 7);
}
