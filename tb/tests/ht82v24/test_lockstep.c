/* Lock-step against an RTL with one wrong output. The linker puts this file's step in between. */
#include "support.h"

#include "ht82v24/rtl.h"

static ht82v24_outputs flipped;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
__typeof__(afe_rtl_step) __real_afe_rtl_step, __wrap_afe_rtl_step;

void __wrap_afe_rtl_step(struct afe_rtl *rtl, const ht82v24_inputs *inputs,
                         ht82v24_outputs *outputs)
{
    __real_afe_rtl_step(rtl, inputs, outputs);
    outputs->d ^= flipped.d;
    outputs->d_oe ^= flipped.d_oe;
    outputs->sdata_o ^= flipped.sdata_o;
    outputs->sdata_oe ^= flipped.sdata_oe;
}
/* NOLINTEND(bugprone-reserved-identifier) */

TEST(each_output_is_compared)
{
    static const struct {
        ht82v24_outputs flipped;
        const char *signal;
        unsigned rtl, model;
    } cases[] = {{{.d = 0x80}, "d", 0x80, 0},
                 {{.d_oe = true}, "d_oe", 0, 1},
                 {{.sdata_o = true}, "sdata_o", 1, 0},
                 {{.sdata_oe = true}, "sdata_oe", 1, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error;
        flipped = cases[i].flipped;
        assert_true(afe_open(&afe, "default", &error));
        afe_close(&afe);
        assert_int_equal(afe.mismatches, 1);
        assert_string_equal(afe.first_mismatch.signal, cases[i].signal);
        assert_int_equal(afe.first_mismatch.rtl, cases[i].rtl);
        assert_int_equal(afe.first_mismatch.model, cases[i].model);
    }
}
