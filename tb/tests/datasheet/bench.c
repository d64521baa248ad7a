#include "tests/datasheet/bench.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "ht162x/cli/verdict.h"

enum { SLOW_CLK_HZ = 1048576, MAX_CASES = 64 * SHEET_COUNT };

struct test_case {
    struct chip_test test;
    const struct sheet *sheet;
    struct rtl_parameters parameters;
    char name[128];
};

static struct bench current;

static void run_case(void **state)
{
    const struct test_case *test_case = *state;
    const struct chip_test *test = &test_case->test;
    ht162x_sim_config config = {.chip = ht162x_chip_find(test_case->sheet->name),
                                .osc_from_pin = true};
    struct error error;
    assert_non_null(config.chip);
    if (!rig_open(&current.rig, &config, test_case->parameters, &error))
        fail_msg("%s", error.text);
    current.sheet = test_case->sheet;
    host_attach(&current.host, &current.rig);
    current.sender = current.host.sender;
    current.pins = &current.rig.lockstep.rtl_outputs;
    if (!sheet_has(current.sheet, RC))
        rig_generate_osc(&current.rig, CRYSTAL_HZ);

    test->run(&current);

    if (current.rig.lockstep.mismatches)
        verdict_print(stderr, &current.rig.lockstep);
    assert_int_equal(current.rig.lockstep.mismatches, 0);
}

static int close_bench(void **state)
{
    (void)state;
    rig_close(&current.rig);
    return 0;
}

static void add_case(struct chip_test test, const struct sheet *sheet, bool block_ram)
{
    static struct test_case cases[MAX_CASES];
    static size_t count;
    assert(count < MAX_CASES);
    struct test_case *each = &cases[count++];
    *each = (struct test_case){.test = test,
                               .sheet = sheet,
                               .parameters = {test.clk_hz ? test.clk_hz : SLOW_CLK_HZ, block_ram}};
    snprintf(each->name, sizeof each->name, "%s%s: %s", sheet->name,
             block_ram ? " with block RAM" : "", test.name);
    unit_add((struct CMUnitTest){each->name, run_case, NULL, close_bench, each});
}

static bool runs_with_block_ram(struct chip_test test, const char *chip)
{
    if (test.forms == DEFAULT_FORM)
        return false;
    if (strcmp(chip, "ht1621") == 0)
        return true;
    /* The slow clock is built for BLOCK_RAM_AT_EVERY_CLOCK in scripts/make/verilator.mk. */
    return test.forms != BLOCK_RAM_ON_ONE_CHIP &&
           (test.clk_hz || strcmp(chip, "ht1622") == 0 || strcmp(chip, "ht1626") == 0);
}

void add_for_every_chip(struct chip_test test)
{
    for (const struct sheet *sheet = sheets; sheet < sheets + SHEET_COUNT; sheet++) {
        if (test.applies && !test.applies(sheet))
            continue;
        if (test.forms != BLOCK_RAM_FORM)
            add_case(test, sheet, false);
        if (runs_with_block_ram(test, sheet->name))
            add_case(test, sheet, true);
    }
}

bool is_ht1621_or_ht1622(const struct sheet *sheet)
{
    return strcmp(sheet->name, "ht1621") == 0 || strcmp(sheet->name, "ht1622") == 0;
}

void send_commands(struct bench *bench, const int *codes, size_t count)
{
    host_begin_frame(&bench->host, ID_COMMAND, 0);
    for (size_t i = 0; i < count; i++)
        sender_command(bench->sender, (unsigned)codes[i]);
    sender_deselect(bench->sender);
}

void write_ram(struct bench *bench, unsigned address, const uint8_t *nibbles, size_t count)
{
    host_begin_frame(&bench->host, ID_WRITE, address);
    for (size_t i = 0; i < count; i++)
        sender_nibble(bench->sender, nibbles[i]);
    sender_deselect(bench->sender);
}

void read_ram(struct bench *bench, unsigned address, uint8_t *nibbles, size_t count)
{
    host_begin_frame(&bench->host, ID_READ, address);
    for (size_t i = 0; i < count; i++)
        nibbles[i] = (uint8_t)host_receive_nibble(&bench->host);
    sender_deselect(bench->sender);
}

unsigned read_nibble(struct bench *bench, unsigned address)
{
    uint8_t nibble;
    read_ram(bench, address, &nibble, 1);
    return nibble;
}

void raise_pins(struct bench *bench, unsigned pins)
{
    rig_set_pins(&bench->rig, bench->rig.pins | pins);
    rig_settle(&bench->rig);
}

void lower_pins(struct bench *bench, unsigned pins)
{
    rig_set_pins(&bench->rig, bench->rig.pins & ~pins);
    rig_settle(&bench->rig);
}

void reset_chip(struct bench *bench)
{
    raise_pins(bench, HT162X_RESET);
    lower_pins(bench, HT162X_RESET);
}

void wait_seconds(struct bench *bench, double seconds)
{
    rig_wait_until(&bench->rig, bench->rig.time_ns + (uint64_t)(seconds * 1e9));
}

void sound(struct bench *bench, enum code tone)
{
    SEND(bench, tone);
    if (bench->sheet->tone_needs_tone_on)
        SEND(bench, TONE_ON);
}

unsigned irq_pin(const ht162x_outputs *pins)
{
    return pins->irq_n;
}

unsigned buzzer_pins(const ht162x_outputs *pins)
{
    return 2U * pins->bz + pins->bz_n;
}

/* A hash of the levels, which is 0 when they all are. */
unsigned lcd_pins(const ht162x_outputs *pins)
{
    unsigned hash = 0;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        hash = hash * 31 + pins->com[com];
    for (size_t seg = 0; seg < HT162X_MAX_SEGS; seg++)
        hash = hash * 31 + pins->seg[seg];
    return hash;
}

static void sample(void *context, const struct lockstep *lockstep)
{
    struct trace *trace = context;
    unsigned value = trace->pick(&lockstep->rtl_outputs);
    if (value != trace->value && ++trace->changes <= MAX_CHANGES) {
        trace->seconds[trace->changes] =
            (double)(lockstep->clock - trace->start_clock) / lockstep->clk_hz;
        trace->pins[trace->changes] = lockstep->rtl_outputs;
    }
    trace->value = value;
}

struct trace watch(struct bench *bench, unsigned (*pick)(const ht162x_outputs *), double seconds)
{
    struct lockstep *lockstep = &bench->rig.lockstep;
    struct trace trace = {.pick = pick,
                          .pins = {*bench->pins},
                          .start_clock = lockstep->clock,
                          .value = pick(bench->pins)};
    struct observer observer = {.notify = sample, .context = &trace};
    lockstep_add_observer(lockstep, &observer);
    wait_seconds(bench, seconds);
    lockstep_remove_observer(lockstep, &observer);
    return trace;
}

double frequency_of(const struct trace *trace)
{
    assert_true(trace->changes >= 3);
    size_t periods = ((trace->changes < MAX_CHANGES ? trace->changes : MAX_CHANGES) - 1) / 2;
    return (double)periods / (trace->seconds[1 + 2 * periods] - trace->seconds[1]);
}
