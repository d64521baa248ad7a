/* The datasheets, copied out for the tests. Nothing here comes from the RTL, the model or
 * bus/protocol.h: a wrong number there must not be able to pass its own test. */
#ifndef TB_TESTS_DATASHEET_SHEET_H
#define TB_TESTS_DATASHEET_SHEET_H

#include <stdbool.h>
#include <stdint.h>

/* Each command by its lowest code that every chip with the command accepts. */
enum code {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    TIMER_DIS = 0x04,
    WDT_DIS = 0x05,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_OFF = 0x08,
    TONE_ON = 0x09,
    CLR_TIMER = 0x0D,
    CLR_WDT = 0x0F,
    XTAL = 0x14,
    RC = 0x18,
    EXT = 0x1C,
    BIAS = 0x20,
    BIAS_THIRD_4_COM = 0x29,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_DIS = 0x80,
    IRQ_EN = 0x88,
    F1 = 0xA0,
    F128 = 0xA7,
    TEST = 0xE0,
    NORMAL = 0xE3,
    NO_COMMAND = -1,
};

/* The `settings` port, from rule P12. */
enum {
    SYS = 1 << 0,
    LCD = 1 << 1,
    SOURCE = 3 << 2,
    FROM_CRYSTAL = 1 << 2,
    FROM_RC = 2 << 2,
    FROM_EXTERNAL = 3 << 2,
    THIRD_BIAS = 1 << 4,
    COMMONS = 3 << 5,
    TONE = 1 << 7,
    LOW_TONE = 1 << 8,
    TIMER = 1 << 9,
    WATCHDOG = 1 << 10,
    IRQ = 1 << 11,
    RATE = 7 << 12,
    FLAG = 1 << 15,
};

struct pattern {
    const char *bits; /* as printed: 0, 1, and a letter where either value matches */
    enum code command;
};

struct sheet { /* NOLINT(clang-analyzer-optin.performance.Padding): ordered for reading */
    const char *name;
    unsigned segs, coms, address_bits, nibbles;
    unsigned bias;      /* 0: 1/2 or 1/3 by command */
    double slot_hz;     /* how often the selected COM moves on */
    double external_hz; /* 0: crystal only */
    bool one_selector;  /* for timer and watchdog */
    bool tone_needs_tone_on;
    const struct pattern *tables[4]; /* the first match counts */
};

enum { SHEET_COUNT = 8, CRYSTAL_HZ = 32768 };
extern const struct sheet sheets[SHEET_COUNT];

enum code sheet_command(const struct sheet *sheet, uint8_t code);
bool sheet_has(const struct sheet *sheet, enum code command);
/* Its RC and external sources run at 256 kHz. */
bool sheet_divides_by_8(const struct sheet *sheet);

unsigned sheet_settings_at_reset(const struct sheet *sheet);
unsigned sheet_settings_after(const struct sheet *sheet, uint8_t code, unsigned before);

#endif
