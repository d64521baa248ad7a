/* What the library's files share: the way through a panel's tables, and the fonts. */
#ifndef HTLCD_PRIVATE_H
#define HTLCD_PRIVATE_H

#include "htlcd.h"

#ifdef __AVR__
#define FLASH_BYTE(address) pgm_read_byte(address)
#define FLASH_WORD(address) pgm_read_word(address)
#else
#define FLASH_BYTE(address) (*(const uint8_t *)(address))
#define FLASH_WORD(address) (*(const uint16_t *)(address))
#endif

/* A shape has a bit for each stroke, in the order of a character's columns. */
enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64, SEVEN = 7, SIXTEEN = 16 };
/* A symbol is ASCII, or this second byte of the degree sign in UTF-8. */
enum { DEGREE = 0xB0, BEFORE_DEGREE = 0xC2 };

struct htlcd_font {
    /* 0 for a shape that is left to the seven-segment font, and is then narrowed for it. */
    uint8_t (*read)(const uint16_t *character, uint16_t *shape);
    /* The symbol's shapes in turn, for a character of `text`. 0 past the last. */
    uint16_t (*shape)(const uint16_t *character, uint8_t symbol, uint8_t index, const char *text);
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
    return !has_pixel(character, HTLCD_STROKES + 5);
}

const uint16_t *htlcd_character(const htlcd_panel *panel, uint8_t index);
/* The character after the field or row that goes on from `first`. */
uint8_t htlcd_number_end(const htlcd_panel *panel, uint8_t first);
/* The bar or icon of that name in a table of them, or NULL. */
const uint16_t *htlcd_find_steps(const uint16_t *table, const char *names, const char *name);
/* The first character of a field. Beyond the last character for a wrong name. */
uint8_t htlcd_find_field(const htlcd_panel *panel, const char *name);

/* `pixel` points into a table. */
bool htlcd_is_lit(const htlcd_picture *picture, const uint16_t *pixel);
uint16_t htlcd_lit_shape(const htlcd_picture *picture, const uint16_t *character);
bool htlcd_has_strokes(const htlcd_panel *panel, const uint16_t *character);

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

/* Whether the host has finished the live picture. */
bool htlcd_has_settled(htlcd_listener *listener, uint32_t now_ms);

#endif
