/* What lock-step says about an RTL that is wrong from the start, or was not built. */
#include "ht162x/lockstep/lockstep.h"
#include "support.h"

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
        stuck_outputs = faults[i].outputs;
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

TEST_IN_FOLDER(random_reports_an_rtl_that_is_wrong_before_the_first_clock)
{
    stuck_outputs = (ht162x_outputs){AT_RESET, .bz = true};
    assert_int_equal(status_of_tool("random --seed 18446744073709551615", NULL), 1);
    assert_string_equal(
        text_of("out"),
        "ht1621, seed 18446744073709551615: 0 clocks, 0 of 799 bins, stopped by a mismatch\n"
        "Saved as random-ht1621-18446744073709551615.ht, in which:\n"
        "Lock-step  0 clocks at 2 MHz (0 ns), 1 with a mismatch\n"
        "MISMATCH   first at clock 0 (0 ns): bz is 1 in the RTL and 0 in the model\n"
        "To see it: ht162x run random-ht1621-18446744073709551615.ht --wave mismatch.fst "
        "--wave-from 0us --wave-to 1000us\n");
    assert_contains(text_of("random-ht1621-18446744073709551615.ht"),
                    "# A mismatch found by ht162x random with seed 18446744073709551615.\n");

    assert_int_equal(status_of_tool("random --save nowhere/a.ht", NULL), 2);
    assert_contains(text_of("err"), "there was a mismatch, but nowhere/a.ht: cannot write");
    assert_int_equal(status_of_tool("random --save /dev/full", NULL), 2);
    assert_contains(text_of("err"), "/dev/full: cannot write");
}
