/* Writes a panel as the tables that cmodel/arduino/src/htlcd.h describes. */
#include "analyser/panel/panel_header.h"

#include "analyser/base/ascii.h"
#include "analyser/base/output.h"
#include "analyser/panel/panel_file.h"
#include "analyser/panel/stored_panel.h"

struct header {
    const ht162x_output *out;
    const ht162x_panel *panel;
    const ht162x_chip *chip;
    char name[sizeof "panel_" + PANEL_NAME_SIZE];
};

const ht162x_chip *panel_chip(const ht162x_panel *panel)
{
    const ht162x_chip *chip = ht162x_chip_find(panel->chip ? panel->chip : "ht1621");
    struct error ignored;
    for (size_t i = 0; !panel->chip && !panel_fits_chip(panel, chip, &ignored) && ht162x_chip_at(i);
         i++)
        chip = ht162x_chip_at(i);
    return chip;
}

unsigned pixel_number(const ht162x_chip *chip, ht162x_pixel pixel)
{
    return HT162X_PIXEL_SEG(pixel) * chip->coms + HT162X_PIXEL_COM(pixel);
}

static void put_pixels(const struct header *header, const ht162x_pixel *pixels, size_t count)
{
    for (const ht162x_pixel *pixel = pixels; pixel < pixels + count; pixel++)
        if (*pixel && *pixel != HT162X_PRINTED)
            put_format(header->out, " %u,", pixel_number(header->chip, *pixel));
        else
            put_text(header->out, *pixel ? " HTLCD_PRINTED," : " HTLCD_NONE,");
}

static void start_table(const struct header *header, const char *type, const char *table)
{
    put_format(header->out, "\nstatic const %s %s_%s[] HTLCD_FLASH =", type, header->name, table);
}

/* Octal escapes leave the compiler's character set no say. */
static void put_name(const ht162x_output *out, const char *name)
{
    put_text(out, "\n    \"");
    for (; *name; name++) {
        unsigned char byte = (unsigned char)*name;
        bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '?';
        put_format(out, is_plain ? "%c" : "\\%03o", byte);
    }
    put_text(out, "\\0\"");
}

static bool has_starburst(const ht162x_panel *panel)
{
    for (size_t i = 0; i < panel->character_count; i++)
        for (int stroke = HT162X_STROKE_G2; stroke < HT162X_STROKES; stroke++)
            if (panel->characters[i].strokes[stroke])
                return true;
    return false;
}

static void put_characters(const struct header *header, size_t count)
{
    const ht162x_character *characters = header->panel->characters;
    const size_t strokes = has_starburst(header->panel) ? HT162X_STROKES : HT162X_STROKE_G2;
    start_table(header, "uint16_t", "characters");
    put_text(header->out,
             " {\n    /* what it starts, its point, colon and upper dot, and its strokes */");
    for (const ht162x_character *each = characters; each < characters + count; each++) {
        put_format(header->out, "\n    %s,",
                   each->field        ? "HTLCD_STARTS_FIELD"
                   : each->starts_row ? "HTLCD_STARTS_ROW"
                                      : "0");
        put_pixels(header, (ht162x_pixel[]){each->point, each->colon, each->upper_dot}, 3);
        put_pixels(header, each->strokes, strokes);
    }
    put_text(header->out, count ? "\n};" : "\n    0};");
    start_table(header, "char", "field_names");
    for (size_t i = 0; i < count; i++)
        if (characters[i].field)
            put_name(header->out, characters[i].field);
    put_text(header->out, " \"\";\n");
}

static ht162x_bar bar_at(const ht162x_panel *panel, size_t index)
{
    ht162x_bar bar = panel->bars[index];
    if (bar.step_count > HT162X_MAX_STEPS)
        bar.step_count = HT162X_MAX_STEPS;
    return bar;
}

static ht162x_bar icon_at(const ht162x_panel *panel, size_t index)
{
    return (ht162x_bar){panel->icons[index].name, &panel->icons[index].pixel, 1};
}

static void put_bars(const struct header *header, const char *table, const char *names,
                     size_t count, ht162x_bar (*at)(const ht162x_panel *, size_t))
{
    start_table(header, "uint16_t", table);
    put_text(header->out, " {");
    for (size_t i = 0; i < count; i++) {
        const ht162x_bar bar = at(header->panel, i);
        put_format(header->out, "\n    %zu,", bar.step_count);
        put_pixels(header, bar.steps, bar.step_count);
    }
    put_text(header->out, "\n    0};");
    start_table(header, "char", names);
    for (size_t i = 0; i < count; i++)
        put_name(header->out, at(header->panel, i).name);
    put_text(header->out, " \"\";\n");
}

/* The panel's name as a C identifier, with one _ for each run of other characters. */
static void choose_name(struct header *header)
{
    size_t length = sizeof "panel" - 1;
    bool starts_word = true;
    for (const char *at = header->panel->name; at && *at && length + 2 < sizeof header->name;
         at++) {
        if (is_alnum(*at) && starts_word)
            header->name[length++] = '_';
        if (is_alnum(*at))
            header->name[length++] = to_lower(*at);
        starts_word = !is_alnum(*at);
    }
}

static void put_header(struct header *header)
{
    const ht162x_panel *panel = header->panel;
    const ht162x_output *out = header->out;
    const char *name = header->name;
    const size_t count = panel->character_count < HT162X_MAX_CHARACTERS ? panel->character_count
                                                                        : HT162X_MAX_CHARACTERS;
    choose_name(header);
    put_format(out,
               "/* %s, for the HT162xLCD library. Written by `ht162x panel --header`. */\n"
               "/* clang-format off */\n#pragma once\n#include \"htlcd.h\"\n",
               name);
    put_characters(header, count);
    put_bars(header, "bars", "bar_names", panel->bar_count, bar_at);
    put_bars(header, "icons", "icon_names", panel->icon_count, icon_at);
    put_format(out, "\nstatic const htlcd_panel %s = {\n    HTLCD_", name);
    for (const char *at = header->chip->name; *at; at++)
        put_char(out, to_upper(*at));
    put_format(out, ", %s, %s, %zu,\n", has_starburst(panel) ? "&htlcd_starburst" : "NULL",
               panel->prefer_digits ? "true" : "false", count);
    put_format(out, "    %s_characters, %s_field_names,\n", name, name);
    put_format(out, "    %s_bars, %s_bar_names,\n", name, name);
    put_format(out, "    %s_icons, %s_icon_names,\n};\n", name, name);
}

ht162x_status ht162x_panel_header(const ht162x_panel *panel, const ht162x_chip *chip,
                                  const ht162x_output *header, char error[HT162X_ERROR_SIZE])
{
    struct error failure;
    if (panel && !chip)
        chip = panel_chip(panel);
    bool fits = panel && chip ? panel_fits_chip(panel, chip, &failure)
                              : FAIL(&failure, "there is no panel, or its chip is unknown");
    if (fits)
        put_header(&(struct header){header, panel, chip, "panel"});
    error_export(fits ? NULL : &failure, error);
    return fits ? HT162X_DONE : HT162X_FAILED;
}
