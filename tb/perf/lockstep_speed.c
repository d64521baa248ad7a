/* The bare Verilated RTL, lock-step and the model alone, side by side on the same stimulus.
 * Fails if a result is wrong or the target is missed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/program.h"
#include "ht162x/lockstep/lockstep.h"
#include "ht162x/lockstep/rtl.h"
#include "perf/bus_traffic.h"

/* The model is so quick that one pass would be lost in the clock's resolution. */
enum { MODEL_PASSES = 50 };

static const double LEAST_RATIO = 0.9; /* of lock-step's speed to the bare RTL's */

struct load {
    const char *name;
    unsigned pictures;
    uint64_t gap_clocks; /* between frames */
};

struct race {
    const struct load *load;
    struct bus bus;
    struct rtl *bare;
    struct lockstep lockstep;
    double bare_s, lockstep_s, model_s;
};

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static uint64_t hold_clocks(const struct race *race, size_t change)
{
    return race->bus.pins[change] == HT162X_IDLE ? race->load->gap_clocks : HALF_BIT_CLOCKS;
}

/* They take turns, so that a change in the machine's speed falls on both alike. */
static void run_rtl_and_lockstep(struct race *race)
{
    enum { TURN = CHANGES_A_PICTURE };
    for (size_t first = 0; first < race->bus.changes; first += TURN) {
        size_t end = first + TURN < race->bus.changes ? first + TURN : race->bus.changes;
        double start = cpu_seconds();
        for (size_t i = first; i < end; i++) {
            rtl_set_pins(race->bare, race->bus.pins[i]);
            rtl_run_bare(race->bare, hold_clocks(race, i));
        }
        double middle = cpu_seconds();
        for (size_t i = first; i < end; i++) {
            lockstep_set_pins(&race->lockstep, race->bus.pins[i]);
            lockstep_run(&race->lockstep, hold_clocks(race, i));
        }
        race->bare_s += middle - start;
        race->lockstep_s += cpu_seconds() - middle;
    }
}

static bool run_model(struct race *race)
{
    ht162x_model model;
    double start = cpu_seconds();
    for (int pass = 0; pass < MODEL_PASSES; pass++) {
        ht162x_model_init(&model, race->lockstep.chip, CLK_HZ, 0);
        for (size_t i = 0; i < race->bus.changes; i++) {
            ht162x_model_set_pins(&model, race->bus.pins[i]);
            ht162x_model_advance(&model, hold_clocks(race, i));
        }
    }
    race->model_s = (cpu_seconds() - start) / MODEL_PASSES;
    return memcmp(ht162x_model_ram(&model), race->bus.last_picture, NIBBLES) == 0;
}

static bool meets_target(const struct race *race)
{
    return race->bare_s / race->lockstep_s >= LEAST_RATIO;
}

static void print_result(const struct race *race)
{
    printf("An HT1621 at 12 MHz, %s, for %.1f s\n", race->load->name,
           (double)race->lockstep.clock / CLK_HZ);
    printf("  lock-step    %5.3f of the bare RTL's speed; the target of %.1f is %s\n",
           race->bare_s / race->lockstep_s, LEAST_RATIO, meets_target(race) ? "met" : "MISSED");
    printf("  model alone  %5.0f times the bare RTL's speed\n", race->bare_s / race->model_s);
}

static bool measure(const struct load *load, bool *met, struct error *error)
{
    static struct race race; /* too large for the stack */
    ht162x_outputs unused;
    race = (struct race){.load = load};
    bus_fill(&race.bus, load->pictures);
    const struct rtl_parameters parameters = {.clk_hz = CLK_HZ};
    if (!lockstep_open(&race.lockstep, ht162x_chip_find("ht1621"), parameters, error))
        return false;
    race.bare = rtl_open("ht1621", parameters, &unused);
    run_rtl_and_lockstep(&race);
    bool right = run_model(&race) && !race.lockstep.mismatches;
    if (right)
        print_result(&race);
    *met = meets_target(&race);
    rtl_close(race.bare);
    lockstep_close(&race.lockstep);
    return right || FAIL(error, "wrong result when %s", load->name);
}

int main(void)
{
    static const struct load loads[] = {
        {"refreshed ten times a second", 600,
         CLK_HZ / 10 - (CHANGES_A_PICTURE - 1) * HALF_BIT_CLOCKS},
        {"on a saturated bus", MAX_PICTURES, HALF_BIT_CLOCKS},
    };
    struct error error;
    bool all_met = true;
    for (size_t i = 0; i < sizeof loads / sizeof loads[0]; i++) {
        bool met;
        if (!measure(&loads[i], &met, &error))
            return (int)error_report(&error, "lockstep_speed");
        all_met &= met;
    }
    return all_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
