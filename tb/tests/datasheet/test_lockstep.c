/* Lock-step passes over the clocks on which neither side changes. Here the two sides are given
 * different pins, and what it reports is checked against two models stepped one clock at a time. */

#include "ht162x/lockstep/lockstep.h"
#include "ht162x/lockstep/rig.h"
#include "ht162x/lockstep/rtl.h"
#include "ht162x/script/sender.h"
#include "tests/unit.h"

enum { SLOW_CLK_HZ = 1048576 };
static const struct rtl_parameters SLOW = {.clk_hz = SLOW_CLK_HZ};
enum { RTL = 1, MODEL = 2, BOTH = RTL | MODEL };

struct side {
    ht162x_model stepped;
    ht162x_outputs reported;
};

struct pair {
    struct lockstep lockstep;
    struct side rtl, model;
    uint64_t clock, mismatches, first_mismatch;
    unsigned hold;        /* clocks between pin changes */
    unsigned sides, pins; /* who gets the frame under way, and its levels */
};

static void step(struct side *side)
{
    ht162x_outputs outputs;
    ht162x_model_advance(&side->stepped, 1);
    ht162x_model_outputs(&side->stepped, &outputs);
    assert_true(ports_equal(&outputs, &side->reported));
}

/* What was last reported must hold on every clock until the next report. */
static void check(void *context, const struct lockstep *lockstep)
{
    struct pair *pair = context;
    while (pair->clock < lockstep->clock) {
        if (++pair->clock == lockstep->clock) {
            pair->rtl.reported = lockstep->rtl_outputs;
            pair->model.reported = lockstep->model_outputs;
        }
        step(&pair->rtl);
        step(&pair->model);
        if (!ports_equal(&pair->rtl.reported, &pair->model.reported) && pair->mismatches++ == 0)
            pair->first_mismatch = pair->clock;
    }
    assert_int_equal(lockstep->mismatches, pair->mismatches);
    assert_int_equal(lockstep->first_mismatch.clock, pair->first_mismatch);
}

static void drive(void *context, struct step change)
{
    struct pair *pair = context;
    unsigned pins = pair->pins = pins_after(pair->pins, change);
    if (pair->sides & RTL) {
        rtl_set_pins(pair->lockstep.rtl, pins);
        ht162x_model_set_pins(&pair->rtl.stepped, pins);
    }
    if (pair->sides & MODEL) {
        ht162x_model_set_pins(&pair->lockstep.model, pins);
        ht162x_model_set_pins(&pair->model.stepped, pins);
    }
    lockstep_run(&pair->lockstep, pair->hold);
}

static void send(struct pair *pair, unsigned sides, const char *frame)
{
    struct sender sender = {pair->lockstep.chip, drive, pair};
    pair->sides = sides;
    pair->pins = HT162X_IDLE & ~(unsigned)HT162X_CS;
    sender_text(sender, frame);
    sender_deselect(sender);
}

static void send_to_one_side(unsigned side, const char *frame, unsigned hold)
{
    const ht162x_chip *chip = ht162x_chip_find("ht1621");
    struct pair pair = {.hold = hold};
    struct observer observer = {.notify = check, .context = &pair};
    struct error error;
    assert_true(lockstep_open(&pair.lockstep, chip, SLOW, &error));
    pair.rtl = (struct side){pair.lockstep.model, pair.lockstep.rtl_outputs};
    pair.model = pair.rtl;
    lockstep_add_observer(&pair.lockstep, &observer);

    send(&pair, BOTH, "100 000000010 000000110"); /* SYS EN, LCD ON */
    send(&pair, side, frame);
    lockstep_run(&pair.lockstep, SLOW_CLK_HZ / 50);
    assert_true(pair.mismatches > 0);
    lockstep_close(&pair.lockstep);
}

TEST(no_clock_of_a_mismatch_is_passed_over)
{
    static const char *const frames[] = {
        "100 001010010",           /* BIAS 1/3, 4 COM */
        "100 000010010",           /* TONE ON */
        "100 000001100 100010000", /* TIMER EN, IRQ EN */
        "101 000000 0000",         /* a write that changes nothing but ram_we */
        "101 011111 1010",         /* the last SEG */
        "110 000000 LLLL",
    };
    /* The short holds put a change on the first, a middle and the last clock of a run. */
    for (size_t i = 0; i < COUNT_OF(frames); i++)
        for (unsigned hold = 1; hold <= LATENCY_CLOCKS + 2; hold++) {
            send_to_one_side(RTL, frames[i], hold);
            send_to_one_side(MODEL, frames[i], hold);
        }
}

TEST(a_wait_in_clocks_is_exact_while_edges_of_osci_wait_their_turn)
{
    const ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621"), .osc_from_pin = true};
    struct rig rig;
    struct error error;
    assert_true(rig_open(&rig, &config, SLOW, &error));
    rig_generate_osc(&rig, SLOW_CLK_HZ / 2.0);
    for (uint64_t clocks = 0; clocks < 20; clocks++) {
        rig_set_pins(&rig, rig.pins ^ HT162X_OSC);
        uint64_t before = rig.lockstep.clock;
        rig_wait_clocks(&rig, clocks);
        assert_int_equal(rig.lockstep.clock, before + clocks);
    }
    rig_close(&rig);
}
