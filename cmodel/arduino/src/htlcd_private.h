/* What the library's files share: the way through a panel's tables, and the fonts. */
#ifndef HTLCD_PRIVATE_H
#define HTLCD_PRIVATE_H

#include "htlcd.h"

#ifdef __AVR__
#define FLASH_BYTE(address) pgm_read_byte(address)
#define FLASH_WORD(address) pgm_read_word(address)
#define APART               __attribute__((noinline)) /* for a function that costs more flash inline */
#else
#define FLASH_BYTE(address) (*(const uint8_t *)(address))
#define FLASH_WORD(address) (*(const uint16_t *)(address))
#define APART
#endif

/* A shape has a bit for each stroke, in the order of a character's columns. */
enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64, F_AT = 5, G_AT = 6 };
enum { SEVEN = 7, SIXTEEN = 16 };
/* A symbol is ASCII, or this second byte of the degree sign in UTF-8. */
enum { DEGREE = 0xB0, BEFORE_DEGREE = 0xC2 };

struct htlcd_pen {
    const htlcd_panel *panel;
    uint8_t *ram;
    const uint16_t *character;
    const char *text;
    uint8_t length;  /* of the part that is still to be drawn */
    bool only_looks; /* whether the RAM is already as it would draw it */
};

struct htlcd_font {
    /* 0 for a shape that is left to the seven-segment font, and is then narrowed for it. */
    uint8_t (*read)(const uint16_t *character, uint16_t *shape);
    bool (*draw)(const struct htlcd_pen *pen, uint8_t symbol);
};

/* Pairs of a symbol and its shape. A symbol of 0 ends it. */
extern const uint8_t htlcd_seven_segments[][2] HTLCD_FLASH;

static inline uint8_t stroke_count(const htlcd_panel *panel)
{
    return panel->starburst ? SIXTEEN : SEVEN;
}

static inline bool has_pixel(const uint16_t *character, uint8_t column)
{
    return FLASH_WORD(&character[column]) != HTLCD_NONE;
}

static inline bool is_starburst(const uint16_t *character)
{
    for (uint8_t stroke = SEVEN; stroke < SIXTEEN; stroke++)
        if (has_pixel(character, HTLCD_STROKES + stroke))
            return true;
    return false;
}

static inline bool is_digit(uint8_t symbol)
{
    return symbol >= '0' && symbol <= '9';
}

static inline bool is_letter(uint8_t symbol)
{
    return (symbol | 0x20) >= 'a' && (symbol | 0x20) <= 'z';
}

/* Half digits have no f, and so can show -1 where a whole digit would show a broken 4. */
static inline bool is_half_digit(const uint16_t *character)
{
    return !has_pixel(character, HTLCD_STROKES + F_AT);
}

const uint16_t *htlcd_character(const htlcd_panel *panel, uint8_t index);
/* The character after the field or row that goes on from `first`. */
uint8_t htlcd_number_end(const htlcd_panel *panel, uint8_t first);
/* The bar or icon of that name in a table of them, or NULL. */
const uint16_t *htlcd_find_steps(const uint16_t *table, const char *names, const char *name);
/* The first character of a field. Beyond the last character for a wrong name. */
uint8_t htlcd_find_field(const htlcd_panel *panel, const char *name);

bool htlcd_has_strokes(const htlcd_panel *panel, const uint16_t *character);
/* Whether the pen's character has exactly that shape afterwards. */
bool htlcd_draw_shape(const struct htlcd_pen *pen, uint16_t shape);

enum { ID_BITS = 3, COMMAND_BITS = 9, ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6 };
enum { SYS_DIS, SYS_EN, LCD_OFF, LCD_ON, BIAS_4_COM = 0x29 };

uint16_t htlcd_settings_at_power_on(const htlcd_chip *chip);
uint16_t htlcd_settings_after(const htlcd_chip *chip, uint16_t settings, uint8_t code);
/* How many bits of each nibble have a COM that is in use. */
uint8_t htlcd_driven_bits(const htlcd_chip *chip, uint16_t settings);

static inline bool is_known(const htlcd_listener *listener, uint8_t address)
{
    return listener->known[address / 8] >> address % 8 & 1;
}

/* Whether a host that never pauses has only repeated the live picture for a while. */
static inline bool is_steady(const htlcd_listener *listener)
{
    return listener->steady_writes >= 2 * listener->live.panel->chip.nibbles;
}

static inline uint8_t nibble_at(const htlcd_picture *picture, uint8_t address)
{
    return (address & 1 ? picture->ram[address / 2] >> 4 : picture->ram[address / 2]) & 0x0F;
}

/* A picture that has not settled for this long leaves the last one out of date. */
enum { STALE_MS = 1000 };

void htlcd_forget_ram(htlcd_listener *listener);
/* Whether the host has finished the live picture. */
bool htlcd_has_settled(htlcd_listener *listener, uint32_t now_ms);

#endif
