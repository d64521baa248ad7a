/* Pin edges a second through libht162x, on a bus that never rests. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "ht162x.h"

/* The HT1621's fastest WR, which is 21 clocks at 12 MHz. */
enum { CLK_HZ = 12000000, HALF_BIT_CLOCKS = 21, HALF_BIT_NS = 1750 };
/* Enough different pictures that the branch predictor cannot learn them. */
enum { PICTURES = 2000, NIBBLES = 32, MAX_CHANGES = 1000000, PASSES = 20, ROUNDS = 5 };

struct bus {
    uint8_t pins[MAX_CHANGES];
    size_t changes;
    uint8_t last_picture[NIBBLES];
};

static void put(struct bus *bus, unsigned pins)
{
    bus->pins[bus->changes++] = (uint8_t)pins;
}

static void put_bit(struct bus *bus, bool bit)
{
    unsigned pins = HT162X_RD | (bit ? HT162X_DATA : 0);
    put(bus, pins);
    put(bus, pins | HT162X_WR);
}

static void begin_frame(struct bus *bus, unsigned head, unsigned bits)
{
    put(bus, HT162X_IDLE & ~(unsigned)HT162X_CS);
    while (bits-- > 0)
        put_bit(bus, head >> bits & 1);
}

static void fill(struct bus *bus)
{
    static const unsigned bias_sys_en_lcd_on[] = {0x29, 0x01, 0x03};
    for (size_t i = 0; i < sizeof bias_sys_en_lcd_on / sizeof *bias_sys_en_lcd_on; i++) {
        begin_frame(bus, 4 << 9 | bias_sys_en_lcd_on[i] << 1, 12);
        put(bus, HT162X_IDLE);
    }
    uint32_t seed = 1;
    for (int picture = 0; picture < PICTURES; picture++) {
        begin_frame(bus, 5 << 6, 9);
        for (int address = 0; address < NIBBLES; address++) {
            seed = seed * 1664525 + 1013904223;
            bus->last_picture[address] = (uint8_t)(seed >> 28);
            for (int bit = 0; bit < 4; bit++)
                put_bit(bus, bus->last_picture[address] >> bit & 1);
        }
        put(bus, HT162X_IDLE);
    }
}

/* Each returns whether the chip ended up right. */

static bool run_model(const struct bus *bus)
{
    ht162x_model model;
    ht162x_model_init(&model, ht162x_chip_find("ht1621"), CLK_HZ, 0);
    for (size_t i = 0; i < bus->changes; i++) {
        ht162x_model_set_pins(&model, bus->pins[i]);
        ht162x_model_advance(&model, HALF_BIT_CLOCKS);
    }
    return memcmp(ht162x_model_ram(&model), bus->last_picture, NIBBLES) == 0;
}

static bool run_sim(const struct bus *bus)
{
    ht162x_sim sim;
    ht162x_sim_init(&sim,
                    &(ht162x_sim_config){.chip = ht162x_chip_find("ht1621"), .check_reads = true});
    for (size_t i = 0; i < bus->changes; i++)
        ht162x_sim_drive(&sim, i * HALF_BIT_NS, bus->pins[i]);
    return memcmp(ht162x_sim_ram(&sim), bus->last_picture, NIBBLES) == 0 &&
           ht162x_sim_warnings(&sim) == 0;
}

static bool measure(const char *name, bool (*run)(const struct bus *), const struct bus *bus)
{
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        clock_t start = clock();
        for (int pass = 0; pass < PASSES; pass++) {
            if (!run(bus)) {
                fprintf(stderr, "%s gave the wrong result\n", name);
                return false;
            }
        }
        double rate = (double)bus->changes * PASSES * CLOCKS_PER_SEC / (double)(clock() - start);
        best = rate > best ? rate : best;
    }
    printf("  %-32s %6.1f million edges a second\n", name, best / 1e6);
    return true;
}

int main(void)
{
    static struct bus bus;
    fill(&bus);
    printf("An HT1621 on a saturated bus: edges of CS and WR in CPU time, best of %d\n", ROUNDS);
    bool right = measure("ht162x_model", run_model, &bus) &&
                 measure("ht162x_sim, with its diagnosis", run_sim, &bus);
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
