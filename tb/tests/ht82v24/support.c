#include "support.h"

#include <inttypes.h>

enum { HOLD_NS = 40 };

struct afe_lockstep afe;

int open_chip(void **state)
{
    (void)state;
    struct error error;
    return afe_open(&afe, "default", &error) ? 0 : -1;
}

int close_chip(void **state)
{
    (void)state;
    afe_close(&afe);
    if (!afe.mismatches)
        return 0;
    const struct afe_mismatch *first = &afe.first_mismatch;
    print_error("step %" PRIu64 ": %s is 0x%X in the RTL and 0x%X in the model\n", first->step,
                first->signal, first->rtl, first->model);
    return -1;
}

void use_variant(const char *variant)
{
    struct error error;
    assert_int_equal(close_chip(NULL), 0);
    assert_true(afe_open(&afe, variant, &error));
}

void restart_with(unsigned configuration, unsigned mux)
{
    afe_power_cycle(&afe);
    afe_write(&afe, AFE_CONFIGURATION, configuration);
    afe_write(&afe, AFE_MUX, mux);
}

void drive(unsigned pins, bool high)
{
    afe_set_pins(&afe, pins, high);
    afe_step(&afe, HOLD_NS);
}

void pulse(unsigned pins)
{
    drive(pins, true);
    drive(pins, false);
}

unsigned clock_once(void)
{
    drive(HT82V24_ADCCLK, true);
    unsigned while_high = afe.rtl_outputs.d;
    drive(HT82V24_ADCCLK, false);
    return while_high << 8 | afe.rtl_outputs.d;
}

int32_t voltage_of(unsigned code)
{
    return (int32_t)code * (2 * HT82V24_VOLT / 65536);
}
