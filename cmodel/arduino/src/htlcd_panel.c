/* Finds the parts of a panel in its tables. */
#include "htlcd_private.h"

htlcd_panel htlcd_bare_panel(htlcd_chip chip)
{
    return (htlcd_panel){.chip = chip};
}

const uint16_t *htlcd_character(const htlcd_panel *panel, uint8_t index)
{
    return &panel->characters[(size_t)index * (uint8_t)(HTLCD_STROKES + stroke_count(panel))];
}

uint8_t htlcd_number_end(const htlcd_panel *panel, uint8_t first)
{
    while (++first < panel->character_count && !FLASH_WORD(htlcd_character(panel, first)))
        continue;
    return first;
}

/* The place of the name in the list, or -1. */
static int find_name(const char *names, const char *name)
{
    for (int index = 0; names && name && FLASH_BYTE(names); index++) {
        const char *rest = name;
        for (; *rest && FLASH_BYTE(names) == (uint8_t)*rest; rest++)
            names++;
        if (!*rest && !FLASH_BYTE(names))
            return index;
        while (FLASH_BYTE(names))
            names++;
        names++;
    }
    return -1;
}

const uint16_t *htlcd_find_steps(const uint16_t *table, const char *names, const char *name)
{
    int index = find_name(names, name);
    if (index < 0)
        return NULL;
    while (index--)
        table += 1 + FLASH_WORD(table);
    return table;
}

uint8_t htlcd_find_field(const htlcd_panel *panel, const char *name)
{
    int index = find_name(panel->field_names, name);
    uint8_t first = 0;
    for (; first < panel->character_count; first++)
        if (FLASH_WORD(htlcd_character(panel, first)) & HTLCD_STARTS_FIELD && index-- == 0)
            break;
    return first;
}

bool htlcd_has_strokes(const htlcd_panel *panel, const uint16_t *character)
{
    for (uint8_t stroke = stroke_count(panel); stroke--;)
        if (has_pixel(character, HTLCD_STROKES + stroke))
            return true;
    return false;
}
