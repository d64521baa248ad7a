/* A piece of glass: which pixels make up which characters, bars and icons, and what they read.
 *
 * A panel is plain constant data, so a driver's test can describe its own:
 *
 *     #define P HT162X_PIXEL
 *     static const ht162x_character digits[] = {
 *         {.strokes = {P(0, 0), P(0, 1), P(0, 2), P(0, 3), P(1, 2), P(1, 0), P(1, 1)},
 *          .point = P(1, 3)},
 *     };
 *     static const ht162x_icon icons[] = {{"bell", P(2, 0)}};
 *     static const ht162x_panel timer = {
 *         .name = "timer",
 *         .characters = digits, .character_count = 1,
 *         .icons = icons, .icon_count = 1,
 *     };
 *
 * A NULL panel, which ht162x_panel_find gives for a wrong name, has no parts and reads as "".
 * docs/analyser/panels.md has the fonts and the rule for look-alikes such as 0 and O.
 */
#ifndef HT162X_PANEL_H
#define HT162X_PANEL_H

#include "chip.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The crossing of a SEG and a COM. Zero, which is what an initialiser leaves out, is no pixel. */
typedef uint16_t ht162x_pixel;

#define HT162X_PIXEL(seg, com)  ((ht162x_pixel)(1 + HT162X_MAX_COMS * (seg) + (com)))
#define HT162X_PIXEL_SEG(pixel) (((pixel) - 1U) / HT162X_MAX_COMS)
#define HT162X_PIXEL_COM(pixel) (((pixel) - 1U) % HT162X_MAX_COMS)
/* In place of a pixel: a stroke or mark that is printed on the glass, and so is always lit. */
#define HT162X_PRINTED ((ht162x_pixel)UINT16_MAX)

/* A 7-segment character has the first 7 strokes, a 14-segment one the first 14.
 *
 *      --a--       ----a----       --a- -a2-
 *     f     b     f  h i j  b     f  h i j  b
 *      --g--       --g- -g2-       --g- -g2-
 *     e     c     e  k l m  c     e  k l m  c
 *      --d--       ----d----       --d- -d2-
 */
typedef enum {
    HT162X_STROKE_A,
    HT162X_STROKE_B,
    HT162X_STROKE_C,
    HT162X_STROKE_D,
    HT162X_STROKE_E,
    HT162X_STROKE_F,
    HT162X_STROKE_G,
    HT162X_STROKE_G2,
    HT162X_STROKE_H,
    HT162X_STROKE_I,
    HT162X_STROKE_J,
    HT162X_STROKE_K,
    HT162X_STROKE_L,
    HT162X_STROKE_M,
    HT162X_STROKE_A2,
    HT162X_STROKE_D2,
    HT162X_STROKES
} ht162x_stroke;

/* Strokes may be left out or share a pixel: a half digit has one pixel for b and c, a fixed 0 has
 * one for a to f, and a minus sign has g alone. A character with no strokes adds only its marks to
 * the text. */
typedef struct ht162x_character {
    ht162x_pixel strokes[HT162X_STROKES];
    ht162x_pixel point;     /* to its right */
    ht162x_pixel colon;     /* to its right */
    bool starts_row;        /* drawn below the characters before it, and read after a blank */
    ht162x_pixel upper_dot; /* of a colon whose lower dot is the point */
    /* The name of a field that starts here and runs up to the next field or row, or NULL. */
    const char *field;
} ht162x_character;

typedef struct ht162x_icon {
    const char *name;
    ht162x_pixel pixel;
} ht162x_icon;

typedef struct ht162x_bar {
    const char *name;
    const ht162x_pixel *steps; /* from the first to light */
    size_t step_count;         /* any beyond HT162X_MAX_STEPS are not read */
} ht162x_bar;

typedef struct ht162x_panel {
    const char *name;
    const ht162x_character *characters; /* from left to right */
    size_t character_count;             /* any beyond HT162X_MAX_CHARACTERS are not read */
    const ht162x_icon *icons;
    size_t icon_count;
    bool prefer_digits; /* look-alikes read as digits even inside a word */
    const ht162x_bar *bars;
    size_t bar_count;
    const char *chip; /* the name of the chip that it is made for, or NULL */
} ht162x_panel;

enum {
    HT162X_MAX_CHARACTERS = 100,
    HT162X_MAX_STEPS = 256,
    HT162X_TEXT_SIZE = 512, /* room for the text of any panel, with its terminator */
};

/* What one field or bar shows. */
typedef struct ht162x_field {
    const char *name;
    /* A field's text without the blanks around it. A bar has a 1, 0 or ? for each step. */
    char text[HT162X_TEXT_SIZE];
    bool is_number;
    double value;      /* NAN unless is_number; a bar's is the number of its highest lit step */
    unsigned decimals; /* how many digits follow the point */
    size_t steps;      /* 0 unless it is a bar */
} ht162x_field;

/* A built-in panel; NULL for an unknown name. Case is ignored. */
const ht162x_panel *ht162x_panel_find(const char *name);
/* The built-in panels in order; NULL past the last. */
const ht162x_panel *ht162x_panel_at(size_t index);

/* What the panel reads from left to right, such as "  12.5", in UTF-8. A dark character is a blank
 * and an unknown pattern a '?'. Returns `text`. */
const char *ht162x_panel_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                              char text[HT162X_TEXT_SIZE]);

/* The same where some pixels were never seen, such as those of ht162x_sim_unknown_pixels. A
 * character reads '?' if one of its strokes or marks is in `unknown`. */
const char *ht162x_panel_partial_text(const ht162x_panel *panel, const ht162x_pixels *pixels,
                                      const ht162x_pixels *unknown, char text[HT162X_TEXT_SIZE]);

/* Reads a field or a bar. False if the panel has none of that name. */
bool ht162x_panel_field(const ht162x_panel *panel, const ht162x_pixels *pixels, const char *name,
                        ht162x_field *field);

/* Reads the fields in order, and after them the bars. False past the last. `unknown` is as for
 * ht162x_panel_partial_text, and may be NULL. */
bool ht162x_panel_field_at(const ht162x_panel *panel, const ht162x_pixels *pixels,
                           const ht162x_pixels *unknown, size_t index, ht162x_field *field);

/* Every pixel that is part of one of the panel's characters, bars or icons. */
ht162x_pixels ht162x_panel_pixels(const ht162x_panel *panel);

/* 1 if the icon is lit and 0 if it is dark. -1 if the panel has none of that name, so that a
 * misspelt name fails a test for either. */
int ht162x_panel_icon(const ht162x_panel *panel, const ht162x_pixels *pixels, const char *name);

/* False for no pixel, and true for HT162X_PRINTED. */
bool ht162x_pixel_lit(const ht162x_pixels *pixels, ht162x_pixel pixel);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
