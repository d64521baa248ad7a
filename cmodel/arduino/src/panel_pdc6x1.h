/* panel_pdc6x1, for the HT162xLCD library. Written by `ht162x panel --header`. */
/* clang-format off */
#pragma once
#include "htlcd.h"

static const uint16_t panel_pdc6x1_characters[] HTLCD_FLASH = {
    /* what it starts, its point, colon and upper dot, and its strokes */
    0, HTLCD_NONE, HTLCD_NONE, HTLCD_NONE, 43, 42, 41, 44, 45, 47, 46,
    0, HTLCD_NONE, HTLCD_NONE, HTLCD_NONE, 35, 34, 33, 36, 37, 39, 38,
    0, 16, HTLCD_NONE, HTLCD_NONE, 27, 26, 25, 28, 29, 31, 30,
    0, 8, HTLCD_NONE, HTLCD_NONE, 19, 18, 17, 20, 21, 23, 22,
    0, 0, HTLCD_NONE, HTLCD_NONE, 11, 10, 9, 12, 13, 15, 14,
    0, HTLCD_NONE, HTLCD_NONE, HTLCD_NONE, 3, 2, 1, 4, 5, 7, 6,
};
static const char panel_pdc6x1_field_names[] HTLCD_FLASH = "";

static const uint16_t panel_pdc6x1_bars[] HTLCD_FLASH = {
    0};
static const char panel_pdc6x1_bar_names[] HTLCD_FLASH = "";

static const uint16_t panel_pdc6x1_icons[] HTLCD_FLASH = {
    1, 24,
    1, 32,
    1, 40,
    0};
static const char panel_pdc6x1_icon_names[] HTLCD_FLASH =
    "battery1\0"
    "battery2\0"
    "battery3\0" "";

static const htlcd_panel panel_pdc6x1 = {
    HTLCD_HT1621, NULL, false, 6,
    panel_pdc6x1_characters, panel_pdc6x1_field_names,
    panel_pdc6x1_bars, panel_pdc6x1_bar_names,
    panel_pdc6x1_icons, panel_pdc6x1_icon_names,
};
