/* Reads or drives a display with an HT162x, on any microcontroller. It is plain C with no heap, and
 * `ht162x panel NAME --header` writes the panel that it needs. HT162xLCD.h wraps it for Arduino.
 *
 * No function here may interrupt another on the same struct, so an interrupt should only queue what
 * it sees.
 */
#ifndef HTLCD_H
#define HTLCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#define HTLCD_FLASH PROGMEM
#else
#define HTLCD_FLASH
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Chips. */

typedef struct htlcd_chip {
    uint8_t nibbles, address_bits, traits;
} htlcd_chip;

enum {
    HTLCD_MAX_NIBBLES = 192,
    HTLCD_HAS_RC = 1 << 0,
    HTLCD_HAS_BIAS = 1 << 1,
    HTLCD_PITCH_STARTS_TONE = 1 << 2,
    HTLCD_LIKE_HT1621 = 1 << 3, /* with TONE ON, XTAL 32K, wider codes and one signal on IRQ */
};

/* clang-format off */
#define HTLCD_HT1620  {32, 6, HTLCD_HAS_BIAS | HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT1621  {32, 6, HTLCD_HAS_RC | HTLCD_HAS_BIAS | HTLCD_LIKE_HT1621}
#define HTLCD_HT1621B {32, 6, HTLCD_HAS_RC | HTLCD_HAS_BIAS | HTLCD_LIKE_HT1621 | HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT1622  {64, 6, HTLCD_HAS_RC | HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT16220 {64, 6, HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT1623  {96, 7, HTLCD_HAS_RC | HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT1625  {128, 7, HTLCD_HAS_RC | HTLCD_PITCH_STARTS_TONE}
#define HTLCD_HT1626  {192, 8, HTLCD_HAS_RC | HTLCD_PITCH_STARTS_TONE}
/* clang-format on */

/* Panels. A pixel's number is 4 * address + data bit. */

#define HTLCD_NONE    0xFFFFU /* in place of a pixel that the glass lacks */
#define HTLCD_PRINTED 0xFFFEU /* in place of one that is always lit */

/* The columns of a character. Its strokes are a to g, and on a panel with a starburst font also
 * g2, h to m, a2 and d2. */
enum { HTLCD_STARTS, HTLCD_POINT, HTLCD_COLON, HTLCD_UPPER_DOT, HTLCD_STROKES };
enum { HTLCD_STARTS_ROW = 1, HTLCD_STARTS_FIELD = 2 };

/* The font for 14 and 16 segments, which takes flash only if a panel names it. */
extern const struct htlcd_font htlcd_starburst;

/* The tables and names are in flash. Each name ends with a NUL, and each list with an empty name.
 */
typedef struct htlcd_panel {
    htlcd_chip chip;
    const struct htlcd_font *starburst; /* NULL if seven segments are enough */
    bool prefer_digits;
    uint8_t character_count;
    const uint16_t *characters;
    const char *field_names;
    const uint16_t *bars; /* for each, the number of its steps and their pixels; then 0 */
    const char *bar_names;
    const uint16_t *icons; /* as bars of one step */
    const char *icon_names;
} htlcd_panel;

/* A panel with no parts, for a picture that is only RAM. */
htlcd_panel htlcd_bare_panel(htlcd_chip chip);

/* Pictures. */

typedef struct htlcd_picture {
    const htlcd_panel *panel;           /* NULL for no picture, which has no text or values */
    uint8_t ram[HTLCD_MAX_NIBBLES / 2]; /* pixel n is bit n % 8 of byte n / 8 */
} htlcd_picture;

/* A field's text without the blanks around it, a bar's steps as 1 and 0, or for a NULL name the
 * whole panel's text with its blanks. It is UTF-8. False, with an empty text, for a wrong name or
 * too small a size. */
bool htlcd_text(const htlcd_picture *picture, const char *name, char *text, size_t size);
/* The number that a field or the whole panel shows, or a bar's highest lit step. Otherwise NAN. */
double htlcd_value(const htlcd_picture *picture, const char *name);
/* 1 if it is lit, 0 if it is dark, and -1 for a wrong name or no picture. */
int htlcd_icon(const htlcd_picture *picture, const char *name);

/* Draws the text right-aligned, or as far right as the field's points and strokes allow. Without a
 * name, it goes to the first field or row. A letter changes its case if it must. False for a wrong
 * name, and for a text that does not fit or cannot be drawn, which leaves the field blank. */
bool htlcd_print(htlcd_picture *picture, const char *field, const char *text);
/* The same for the field or row that starts at that character, counted from 0. */
bool htlcd_print_at(htlcd_picture *picture, uint8_t first, const char *text);
/* This and the next return false for a wrong name. */
bool htlcd_set_icon(htlcd_picture *picture, const char *name, bool is_lit);
/* Lights the first steps of a bar, or all of them if it has fewer. */
bool htlcd_set_bar(htlcd_picture *picture, const char *name, uint16_t steps);

enum { HTLCD_MAX_DECIMALS = 9, HTLCD_NUMBER_SIZE = sizeof "-4.294967295" };
/* Text to print, somewhere in `text`: 1250 with two decimals is "12.50". */
const char *htlcd_format(char text[HTLCD_NUMBER_SIZE], bool is_negative, uint32_t digits,
                         uint8_t decimals);

/* Driving. */

enum { HTLCD_CS = 1, HTLCD_WR = 2, HTLCD_DATA = 4, HTLCD_STEP_US = 4 };

typedef struct htlcd_driver {
    /* Sets the pins that are in `levels` high and the others low, in any order, and then waits for
     * at least HTLCD_STEP_US. That keeps to every chip's limits at either supply. */
    void (*set_pins)(void *context, uint8_t levels);
    void *context;
    htlcd_picture picture;
} htlcd_driver;

/* Waits for the chip to power up, sends the picture, and turns the display on. */
void htlcd_start(const htlcd_driver *driver);
/* Sends the picture. */
void htlcd_show(const htlcd_driver *driver);
/* Sends any command, by its code in the datasheet. */
void htlcd_command(const htlcd_driver *driver, uint8_t code);

/* Listening. */

/* Bits of the chip's settings, as in a board's report. */
enum { HTLCD_SYS_EN = 1 << 0, HTLCD_LCD_ON = 1 << 1 };

typedef struct htlcd_listener {
    /* The last settled picture. It has no panel while there is no reading to give. */
    htlcd_picture shown;
    uint32_t lost_frames; /* damaged, missed, or distrusted after several such */

    /* These may be changed after htlcd_listen. */
    uint16_t settle_ms; /* the pause in the writes that ends a picture; at first 20 */
    uint16_t settings;  /* at first those of a display that is already on */
    uint8_t spare_bits; /* that follow the host's writes: 3 if it sends whole bytes; is learnt */
    bool trusts_bits;   /* the receiver notices every bit that it loses, so odd frames are real */
    bool is_busy;       /* set it to say that the bus has not paused since the last htlcd_settle */

    /* The rest is private. */
    htlcd_picture live;
    uint8_t known[HTLCD_MAX_NIBBLES / 8];
    struct htlcd_frame {
        uint16_t bits, field, settings;
        uint8_t phase, field_bits, id, first_address, address;
    } frame;
    struct htlcd_run { /* of writes to neighbouring addresses */
        uint16_t settings_before;
        uint8_t address, command_address;
        int8_t step;
    } run;
    uint16_t last_write_bits, steady_writes;
    uint8_t doubt, habit_run, rival_bits, rival_run;
    uint32_t busy_ms, settled_ms;
} htlcd_listener;

void htlcd_listen(htlcd_listener *listener, const htlcd_panel *panel);
/* Call it with the new level on each edge of CS. The same level twice is a missed frame. */
void htlcd_hear_cs(htlcd_listener *listener, bool is_high);
/* Call it with the level of DATA on each rise of WR. */
void htlcd_hear_bit(htlcd_listener *listener, bool bit);
/* A whole frame from an SPI peripheral, with its first bit at the top of the first byte. */
void htlcd_hear_frame(htlcd_listener *listener, const uint8_t *bytes, size_t bit_count);
/* Says that the receiver has lost something, as when its queue is full. */
void htlcd_hear_loss(htlcd_listener *listener);
/* In place of the bus: a listening board's report, with a byte for each of the chip's nibbles. */
void htlcd_hear_report(htlcd_listener *listener, const uint8_t *nibbles, uint16_t settings);
/* Call it often, after passing on all that was heard. True if `shown` has changed. */
bool htlcd_settle(htlcd_listener *listener, uint32_t now_ms);

/* Whether the glass is driven, going by the commands so far. */
bool htlcd_is_on(const htlcd_listener *listener);
/* Whether `shown` is a picture: the display is on, and each pixel of the panel has been written
 * since the last lost frame. */
bool htlcd_is_readable(const htlcd_listener *listener);

/* A listening board, which reports the whole RAM and so needs no panel. */

typedef struct htlcd_board {
    htlcd_listener listener; /* give it what is heard, but leave htlcd_settle to the board */

    /* The rest is private. */
    htlcd_panel panel;
    const char *chip_name;
    uint16_t settings;
    uint32_t lost_frames, good_ms, reported_ms;
    bool is_on, is_incomplete, has_news;
} htlcd_board;

enum { HTLCD_REPORT_SIZE = sizeof "$1,ht16220,0000,0,*0000\r\n" + HTLCD_MAX_NIBBLES };

/* The board must stay where it is. */
void htlcd_board_start(htlcd_board *board, htlcd_chip chip, const char *chip_name);
/* Call it after each frame, and often between them. */
void htlcd_board_watch(htlcd_board *board, uint32_t now_ms);
/* Writes a report in format 1 if one is due. */
bool htlcd_board_report(htlcd_board *board, uint32_t now_ms, char line[HTLCD_REPORT_SIZE]);

/* Mapping loose glass. */

/* One pattern for each bit of a pixel's number, and two as a check. */
uint8_t htlcd_pattern_count(uint8_t nibbles);
/* Whether a pattern, counted from 0, lights that pixel of a chip with so many nibbles. */
bool htlcd_pattern_lights(uint8_t nibbles, uint8_t pattern, uint16_t pixel);

#ifdef __cplusplus
}
#endif
#endif
