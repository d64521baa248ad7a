#include "analyser/report/display_log.h"

#include <inttypes.h>
#include <string.h>

#include "analyser/base/bits.h"
#include "analyser/base/decimal.h"
#include "analyser/report/field_columns.h"
#include "analyser/report/wording.h"

/* A byte's worth: whoever maps a panel by hand changes no more at a time. */
enum { MOST_PIXELS_NAMED = 8 };

/* A spreadsheet would work out a cell that starts like this, unless it is a plain number. */
static bool looks_like_formula(const char *text)
{
    text += strspn(text, " ");
    if (!*text || !strchr("=+-@", *text))
        return false;
    const char *digits = text + 1 + strspn(text + 1, " ");
    size_t length = strspn(digits, "0123456789.");
    return *text != '-' || !length || digits[length + strspn(digits + length, " ")];
}

static void print_cell(const ht162x_output *out, const char *text)
{
    put_text(out, looks_like_formula(text) ? ",\"'" : ",\"");
    for (; *text; text++) {
        if (*text == '"')
            put_char(out, '"');
        put_char(out, *text);
    }
    put_char(out, '"');
}

void display_log_csv_header(const ht162x_output *out, const ht162x_state *like)
{
    const ht162x_panel *panel = like->panel;
    put_text(out, panel ? "time_s,lcd_on,ram,text" : "time_s,lcd_on,ram");
    for (size_t i = 0; panel && i < panel->icon_count; i++)
        print_cell(out, panel->icons[i].name);
    if (like->joined_late)
        put_text(out, panel && panel->icon_count ? ",ram_known,icons_known" : ",ram_known");
    if (panel) {
        struct field_columns columns;
        field_columns_name(&columns, panel);
        for (size_t i = 0; i < columns.count; i++)
            print_cell(out, columns.names[i]);
    }
    put_text(out, like->line ? ",line\n" : "\n");
}

/* These have columns of their own, so that the others always hold numbers. */
static void print_known_cells(const ht162x_output *out, const ht162x_state *report)
{
    const ht162x_panel *panel = report->panel;
    print_cell(out, ram_known_digits(report).text);
    if (!panel || !panel->icon_count)
        return;
    put_text(out, ",\"");
    for (size_t i = 0; i < panel->icon_count; i++)
        put_char(out, pixel_shade(report, panel->icons[i].pixel) == SHADE_UNKNOWN ? '0' : '1');
    put_char(out, '"');
}

/* A value is a bare number or nothing, so that its column can be plotted as it is. */
static void print_field_cells(const ht162x_output *out, const ht162x_state *report)
{
    ht162x_field field;
    for (size_t i = 0; report_field(report, i, &field); i++) {
        put_char(out, ',');
        if (field.is_number)
            put_text(out, with_decimals(field.value, (int)field.decimals).text);
    }
    for (size_t i = 0; report_field(report, i, &field); i++)
        print_cell(out, field.text);
}

void display_log_csv_row(const ht162x_output *out, const ht162x_state *report)
{
    const ht162x_panel *panel = report->panel;
    if (!report->line)
        put_format(out, "%" PRIu64 ".%09" PRIu64, report->time_ns / NS_PER_S,
                   report->time_ns % NS_PER_S);
    put_format(out, ",%d", report->driven);
    print_cell(out, ram_digits(report).text);
    if (panel)
        print_cell(out, panel_reading(report).text);
    for (size_t i = 0; panel && i < panel->icon_count; i++)
        put_format(out, ",%d", ht162x_pixel_lit(&report->pixels, panel->icons[i].pixel));
    if (report->joined_late)
        print_known_cells(out, report);
    print_field_cells(out, report);
    if (report->line)
        put_format(out, ",%lu", report->line);
    put_char(out, '\n');
}

static bool is_all_fields(const ht162x_panel *panel)
{
    for (size_t i = 0; i < panel->character_count; i++)
        if ((i == 0 || panel->characters[i].starts_row) && !panel->characters[i].field)
            return false;
    return panel->character_count || panel->bar_count;
}

static void print_reading(const ht162x_output *out, const ht162x_state *report)
{
    const ht162x_panel *panel = report->panel;
    bool has_text = !is_all_fields(panel);
    if (has_text)
        put_format(out, "\"%s\"", panel_reading(report).text);
    ht162x_field field;
    for (size_t i = 0; report_field(report, i, &field); i++) {
        put_format(out, "%s%s=", i || has_text ? " " : "", field.name);
        print_field_reading(out, &field);
    }
    for (size_t i = 0; i < panel->icon_count; i++) {
        enum shade shade = pixel_shade(report, panel->icons[i].pixel);
        if (shade != SHADE_DARK)
            put_format(out, " [%s%s]", panel->icons[i].name, shade == SHADE_UNKNOWN ? "?" : "");
    }
}

/* Lists the pixels that are in `these` and not in `those`. */
static void print_difference(const ht162x_output *out, const char *label,
                             const ht162x_pixels *these, const ht162x_pixels *those)
{
    ht162x_pixels changed;
    uint64_t segs = 0;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++) {
        changed.com[com] = these->com[com] & ~those->com[com];
        segs |= changed.com[com];
    }
    unsigned count = pixel_count(&changed);
    if (count > MOST_PIXELS_NAMED) {
        put_format(out, "%s%u pixels", label, count);
        return;
    }
    for (; segs; segs &= segs - 1) {
        unsigned seg = lowest_one(segs);
        for (int com = 0; com < HT162X_MAX_COMS; com++) {
            if (changed.com[com] >> seg & 1) {
                put_format(out, "%sSEG%u COM%d", label, seg, com);
                label = ", ";
            }
        }
    }
}

static void print_pixels(const ht162x_output *out, const ht162x_state *report,
                         const ht162x_pixels *before)
{
    unsigned lit = pixel_count(&report->pixels);
    unsigned unknown = pixel_count(&report->unknown);
    put_format(out, "%u pixel%s lit", lit, lit == 1 ? "" : "s");
    if (unknown)
        put_format(out, ", %u unknown", unknown);
    print_difference(out, "; on: ", &report->pixels, before);
    print_difference(out, "; off: ", before, &report->pixels);
}

void display_log_words(const ht162x_output *out, const ht162x_state *report,
                       const ht162x_pixels *before)
{
    put_text(out, "display ");
    if (!report->driven)
        put_text(out, "not driven");
    else if (report->panel)
        print_reading(out, report);
    else
        print_pixels(out, report, before);
    put_char(out, '\n');
}
