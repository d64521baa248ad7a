/* A bus script, read and checked whole before any of it runs. docs/drivers/scripts.md has the
 * language. */
#ifndef TB_SCRIPT_SCRIPT_H
#define TB_SCRIPT_SCRIPT_H

#include <ht162x.h>

#include "analyser/base/input.h"

enum statement_kind {
    STATEMENT_COMMAND,
    STATEMENT_WRITE,
    STATEMENT_READ,
    STATEMENT_MODIFY,
    STATEMENT_BITS,
    STATEMENT_PINS,
    STATEMENT_RESET,
    STATEMENT_OSC,
    STATEMENT_SPEED,
    STATEMENT_WAIT,
    STATEMENT_WAIT_CLOCKS,
    STATEMENT_EXPECT_RAM,
    STATEMENT_EXPECT_IRQ_LEVEL,
    STATEMENT_EXPECT_IRQ_RATE,
    STATEMENT_EXPECT_TONE,
    STATEMENT_EXPECT_LCD,
    STATEMENT_EXPECT_PIXEL,
    STATEMENT_EXPECT_TEXT,
    STATEMENT_EXPECT_ICON,
    STATEMENT_EXPECT_FIELD_TEXT,
    STATEMENT_EXPECT_FIELD_VALUE,
};

/* Among the items: a nibble whose value does not matter, and an RD pulse between raw bits. */
enum { ANY_NIBBLE = 16, READ_PULSE = 2 };

/* The names in a `pins` statement; the list ends with a zeroed entry. */
extern const struct script_pin {
    const char *name;
    unsigned pin;
} script_pins[];

struct statement {
    enum statement_kind kind;
    unsigned long line;
    union {
        unsigned address;
        uint64_t duration; /* in ns, or in clocks */
        double hz;         /* 0 for off */
        double value;      /* of a field */
        struct {
            unsigned low, high;
        } pins;
        struct {
            unsigned seg, com;
        } pixel;
    };
    bool on; /* lit, driven, or pulling IRQ low */
    /* Codes, nibbles, (old, new) pairs of nibbles, bits, or a string and its terminator. A
     * field's name is followed by its text as a second string. */
    uint8_t *items;
    size_t item_count;
};

static inline bool statement_reads_field(const struct statement *statement)
{
    return statement->kind == STATEMENT_EXPECT_FIELD_TEXT ||
           statement->kind == STATEMENT_EXPECT_FIELD_VALUE;
}

static inline bool statement_reads_panel(const struct statement *statement)
{
    return statement->kind == STATEMENT_EXPECT_TEXT || statement->kind == STATEMENT_EXPECT_ICON ||
           statement_reads_field(statement);
}

struct script {
    const char *name;
    const ht162x_chip *chip;
    const ht162x_panel *panel; /* NULL unless the script names one */
    unsigned long panel_line;
    uint32_t clk_hz; /* 0 unless the script names one */
    bool block_ram;
    bool drives_osc;
    struct statement *statements;
    size_t count;
    size_t capacity;
    struct item_block *blocks; /* where the items of all statements are */
};

/* `chip` overrides the script's own choice; with NULL and no choice it is an HT1621. */
bool script_read(struct script *script, struct input *input, const ht162x_chip *chip,
                 struct error *error);
/* Also after a failed script_read. */
void script_free(struct script *script);

#endif
