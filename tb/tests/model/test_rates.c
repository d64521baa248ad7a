/* The arguments of the clock-exact model that stand for CLK_HZ and RC_HZ. */
#include <ht162x.h>

#include "ht162x/script/sender.h"
#include "tests/unit.h"

/* A cycle of this RC is 4.7 clocks, and the crystal's is 2. */
enum { CLK_HZ = 47000, RC_HZ = 10000 };

static ht162x_model model;
static unsigned pins;

static void take(void *context, struct step step)
{
    (void)context;
    pins = pins_after(pins, step) ^ HT162X_OSC;
    ht162x_model_set_pins(&model, pins);
    ht162x_model_advance(&model, 1);
}

static unsigned clocks_until_bz_is(bool level)
{
    ht162x_outputs outputs;
    unsigned clocks = 0;
    do {
        take(NULL, (struct step){0});
        ht162x_model_outputs(&model, &outputs);
    } while (++clocks < CLK_HZ && outputs.bz != level);
    return clocks;
}

static unsigned clocks_in_40_ticks(void)
{
    pins = HT162X_IDLE;
    /* TONE 4K, TONE ON and SYS EN. */
    sender_text((struct sender){model.chip, take, NULL}, "[100 010000000 000010010 000000010]");
    clocks_until_bz_is(true);
    clocks_until_bz_is(false);
    unsigned clocks = 0;
    for (unsigned half_period = 0; half_period < 10; half_period++)
        clocks += clocks_until_bz_is(half_period % 2 == 0);
    return clocks;
}

TEST(both_forms_of_every_chip_take_clk_hz_and_rc_hz)
{
    static const struct {
        const char *name;
        unsigned clocks;
    } chips[] = {{"ht1620", 80},  {"ht1621", 1504}, {"ht1621b", 1504}, {"ht1622", 188},
                 {"ht16220", 80}, {"ht1623", 188},  {"ht1625", 188},   {"ht1626", 188}};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const ht162x_chip *chip = ht162x_chip_find(chips[i].name);
        assert_true(ht162x_model_init(&model, chip, CLK_HZ, RC_HZ));
        assert_int_equal(clocks_in_40_ticks(), chips[i].clocks);
        assert_true(ht162x_model_init_block_ram(&model, chip, CLK_HZ, RC_HZ));
        assert_int_equal(clocks_in_40_ticks(), chips[i].clocks);
    }
}
