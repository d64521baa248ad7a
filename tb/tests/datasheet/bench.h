/* A chip in lock-step, a host, and instruments on the RTL's pins. Every test runs on every chip,
 * with and without block RAM, and fails if the model differed on any clock. */
#ifndef TB_TESTS_DATASHEET_BENCH_H
#define TB_TESTS_DATASHEET_BENCH_H

#include "ht162x/lockstep/host.h"
#include "tests/datasheet/sheet.h"
#include "tests/unit.h"

struct bench {
    const struct sheet *sheet;
    struct rig rig;
    struct host host;
    struct sender sender;       /* the host's */
    const ht162x_outputs *pins; /* the RTL's */
};

/* A long test that leaves the RAM alone tries block RAM on one chip only. */
enum forms { BOTH_FORMS, DEFAULT_FORM, BLOCK_RAM_FORM, BLOCK_RAM_ON_ONE_CHIP };

struct chip_test {
    const char *name;
    void (*run)(struct bench *bench);
    bool (*applies)(const struct sheet *sheet); /* NULL for every chip */
    uint32_t clk_hz;                            /* 0 for a slow clock, which is quick to simulate */
    enum forms forms;
};

void add_for_every_chip(struct chip_test test);
/* For the longest tests: one chip of each design. */
bool is_ht1621_or_ht1622(const struct sheet *sheet);

/* Like TEST, and the body that follows has a `bench`. */
#define CHIP_TEST(name)               CHIP_TEST_WITH(name, NULL, 0, BOTH_FORMS)
#define CHIP_TEST_IF(name, condition) CHIP_TEST_WITH(name, condition, 0, BOTH_FORMS)
#define CHIP_TEST_AT(name, clk_hz)    CHIP_TEST_WITH(name, NULL, clk_hz, BOTH_FORMS)
#define LONG_CHIP_TEST(name)          CHIP_TEST_WITH(name, NULL, 0, BLOCK_RAM_ON_ONE_CHIP)
#define BLOCK_RAM_TEST(name)          CHIP_TEST_WITH(name, NULL, 12000000, BLOCK_RAM_FORM)
#define CHIP_TEST_WITH(name, condition, clk_hz, forms)                                             \
    static void name(struct bench *bench);                                                         \
    __attribute__((constructor)) static void add_##name(void)                                      \
    {                                                                                              \
        add_for_every_chip((struct chip_test){#name, name, condition, clk_hz, forms});             \
    }                                                                                              \
    static void name(struct bench *bench)

/* One frame of chained commands. */
#define SEND(bench, ...)                                                                           \
    send_commands(bench, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))
void send_commands(struct bench *bench, const int *codes, size_t count);

void write_ram(struct bench *bench, unsigned address, const uint8_t *nibbles, size_t count);
void read_ram(struct bench *bench, unsigned address, uint8_t *nibbles, size_t count);
unsigned read_nibble(struct bench *bench, unsigned address);

/* Moves pins, and waits until the outputs have followed. */
void raise_pins(struct bench *bench, unsigned pins);
void lower_pins(struct bench *bench, unsigned pins);
void reset_chip(struct bench *bench);
void wait_seconds(struct bench *bench, double seconds);

/* Starts the tone in whatever way the chip needs. */
void sound(struct bench *bench, enum code tone);

/* A storage oscilloscope: the outputs at the start, and after each change of a picked value. */
enum { MAX_CHANGES = 80 };
struct trace {
    unsigned (*pick)(const ht162x_outputs *pins);
    size_t changes; /* all of them, though only the first MAX_CHANGES are kept */
    double seconds[MAX_CHANGES + 1];
    ht162x_outputs pins[MAX_CHANGES + 1];
    uint64_t start_clock;
    unsigned value;
};

unsigned irq_pin(const ht162x_outputs *pins);
unsigned buzzer_pins(const ht162x_outputs *pins);
unsigned lcd_pins(const ht162x_outputs *pins);

struct trace watch(struct bench *bench, unsigned (*pick)(const ht162x_outputs *), double seconds);
/* The rate of a square wave, over an even number of half periods. */
double frequency_of(const struct trace *trace);

#endif
