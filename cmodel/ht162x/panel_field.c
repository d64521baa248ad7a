/* The named parts of a panel, and the numbers that they show. */
#include <math.h>
#include <string.h>

#include "ht162x/panel.h"

_Static_assert(HT162X_MAX_STEPS < HT162X_TEXT_SIZE, "a bar's text may not fit");

/* Not strtod, which heeds the locale and takes "1E5" for a number. */
static void read_number(ht162x_field *field)
{
    const char *text = field->text;
    bool is_negative = *text == '-';
    /* A sign often has a fixed place, with dark digits after it. */
    if (is_negative || *text == '+')
        text += 1 + strspn(text + 1, " ");

    static const char digits[] = "0123456789";
    size_t whole = strspn(text, digits);
    const char *fraction = text + whole + (text[whole] == '.');
    size_t decimals = strspn(fraction, digits);
    if (whole + decimals == 0 || fraction[decimals])
        return;

    double value = 0;
    double scale = 1;
    for (; *text; text++)
        if (*text != '.')
            value = value * 10 + (*text - '0');
    for (size_t i = 0; i < decimals; i++)
        scale *= 10;
    field->is_number = true;
    field->value = (is_negative && value > 0 ? -value : value) / scale;
    field->decimals = (unsigned)decimals;
}

/* Reads the field that starts at the first of these characters. */
static void read_field(ht162x_panel part, const ht162x_pixels *pixels, const ht162x_pixels *unknown,
                       ht162x_field *field)
{
    size_t count = 1;
    while (count < part.character_count && !part.characters[count].field &&
           !part.characters[count].starts_row)
        count++;
    part.character_count = count;

    char padded[HT162X_TEXT_SIZE];
    const char *text = ht162x_panel_partial_text(&part, pixels, unknown, padded);
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    *field = (ht162x_field){.name = part.characters->field, .value = NAN};
    memcpy(field->text, text, length);
    read_number(field);
}

static void read_bar(const ht162x_bar *bar, const ht162x_pixels *pixels,
                     const ht162x_pixels *unknown, ht162x_field *field)
{
    size_t steps = bar->step_count < HT162X_MAX_STEPS ? bar->step_count : HT162X_MAX_STEPS;
    *field = (ht162x_field){.name = bar->name, .is_number = true, .steps = steps};
    for (size_t i = 0; i < steps; i++) {
        if (ht162x_pixel_lit(unknown, bar->steps[i])) {
            field->text[i] = '?';
            field->is_number = false;
            field->value = NAN;
        } else if (ht162x_pixel_lit(pixels, bar->steps[i])) {
            field->text[i] = '1';
            field->is_number = true;
            field->value = (double)(i + 1);
        } else {
            field->text[i] = '0';
        }
    }
}

bool ht162x_panel_field_at(const ht162x_panel *panel, const ht162x_pixels *pixels,
                           const ht162x_pixels *unknown, size_t index, ht162x_field *field)
{
    static const ht162x_pixels none;
    if (!panel)
        return false;
    if (!unknown)
        unknown = &none;
    for (ht162x_panel rest = *panel; rest.character_count;
         rest.characters++, rest.character_count--) {
        if (rest.characters->field && index-- == 0) {
            read_field(rest, pixels, unknown, field);
            return true;
        }
    }
    if (index >= panel->bar_count)
        return false;
    read_bar(&panel->bars[index], pixels, unknown, field);
    return true;
}

bool ht162x_panel_field(const ht162x_panel *panel, const ht162x_pixels *pixels, const char *name,
                        ht162x_field *field)
{
    for (size_t i = 0; name && ht162x_panel_field_at(panel, pixels, NULL, i, field); i++)
        if (strcmp(field->name, name) == 0)
            return true;
    *field = (ht162x_field){.value = NAN};
    return false;
}
