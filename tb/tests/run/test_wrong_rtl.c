/* In place of the Verilated chips, this program has one whose outputs never change. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "ht162x/cli/commands.h"
#include "ht162x/lockstep/lockstep.h"
#include "tests/unit.h"

/* An HT1621 just reset, by rules C4, P10 and P12. */
#define AT_RESET .data_o = true, .irq_n = true, .bias = 2, .settings = 0x7008

static struct rtl {
    ht162x_outputs outputs;
} stuck;

uint32_t rtl_clock_at(size_t index)
{
    static const uint32_t clocks[] = {2000000, 1000, 0};
    return clocks[index];
}

bool rtl_is_built(const char *chip, struct rtl_parameters parameters)
{
    (void)chip;
    return !parameters.block_ram && parameters.clk_hz <= 2000000;
}

struct rtl *rtl_open(const char *chip, struct rtl_parameters parameters, ht162x_outputs *outputs)
{
    *outputs = stuck.outputs;
    return rtl_is_built(chip, parameters) ? &stuck : NULL;
}

void rtl_close(struct rtl *rtl)
{
    (void)rtl;
}

void rtl_set_pins(struct rtl *rtl, unsigned pins)
{
    (void)rtl, (void)pins;
}

uint64_t rtl_run_until_change(struct rtl *rtl, uint64_t clocks, ht162x_outputs *outputs)
{
    *outputs = rtl->outputs;
    return clocks;
}

TEST(the_first_port_that_differs_is_named_even_at_reset)
{
    static const struct {
        ht162x_outputs outputs;
        const char *port;
        unsigned rtl, model;
    } faults[] = {
        {{.bias = 7}, "data_o", 0, 1},
        {{AT_RESET, .com[3] = 2, .seg[0] = 1}, "com3", 2, 0},
        {{AT_RESET, .seg[31] = 3}, "seg31", 3, 0},
        {{AT_RESET, .seg[32] = 3}, "an absent pin", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct lockstep lockstep;
        struct error error;
        stuck.outputs = faults[i].outputs;
        assert_true(lockstep_open(&lockstep, ht162x_chip_find("ht1621"), (struct rtl_parameters){0},
                                  &error));
        assert_int_equal(lockstep.mismatches, 1);
        assert_string_equal(lockstep.first_mismatch.port.name, faults[i].port);
        assert_int_equal(lockstep.first_mismatch.rtl, faults[i].rtl);
        assert_int_equal(lockstep.first_mismatch.model, faults[i].model);
    }
}

TEST(a_form_that_was_not_built_is_refused_with_the_way_to_build_it)
{
    static const struct {
        struct rtl_parameters parameters;
        const char *message;
    } forms[] = {
        {{3000000, false},
         "this build has no ht1621 at 3000000 Hz; its clocks in Hz are 2000000 1000 "
         "(make CLOCKS='...' builds others)"},
        {{1000, false}, "this build has no ht1621 at 1000 Hz"}, /* too slow for the model */
        {{0, true},
         "this build has no ht1621 with block RAM (make BLOCK_RAM_CHIPS=ht1621 builds it)"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct lockstep lockstep;
        struct error error;
        assert_false(
            lockstep_open(&lockstep, ht162x_chip_find("ht1621"), forms[i].parameters, &error));
        assert_contains(error.text, forms[i].message);
    }
}

TEST(random_reports_an_rtl_that_is_wrong_before_the_first_clock)
{
    char *arguments[] = {(char[]){"random"}, (char[]){"--save=/dev/null"}, NULL};
    char text[512] = "";
    struct error error;
    FILE *output = tmpfile();
    int standard_output = dup(STDOUT_FILENO);
    if (!output || standard_output < 0)
        abort();
    stuck.outputs = (ht162x_outputs){AT_RESET, .bz = true};
    fflush(stdout);
    dup2(fileno(output), STDOUT_FILENO);
    enum exit_status status = random_command.main(2, arguments, &error);
    fflush(stdout);
    dup2(standard_output, STDOUT_FILENO);
    close(standard_output);
    assert_true(pread(fileno(output), text, sizeof text - 1, 0) > 0);
    fclose(output);
    assert_int_equal(status, EXIT_CHECK_FAILED);
    assert_string_equal(
        text, "ht1621, seed 1: 0 clocks, 0 of 799 bins, stopped by a mismatch\n"
              "Saved as /dev/null, in which:\n"
              "Lock-step  0 clocks at 2 MHz (0 ns), 1 with a mismatch\n"
              "MISMATCH   first at clock 0 (0 ns): bz is 1 in the RTL and 0 in the model\n"
              "To see it: ht162x run /dev/null --wave mismatch.fst --wave-from 0us "
              "--wave-to 1000us\n");
}
