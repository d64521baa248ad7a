#include "analyser/report/display_log.h"

#include <inttypes.h>
#include <string.h>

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

static void print_cell(FILE *stream, const char *text)
{
    fputs(looks_like_formula(text) ? ",\"'" : ",\"", stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

void display_log_csv_header(FILE *stream, const ht162x_panel *panel, bool joined_late)
{
    fputs(panel ? "time_s,lcd_on,ram,text" : "time_s,lcd_on,ram", stream);
    for (size_t i = 0; panel && i < panel->icon_count; i++)
        print_cell(stream, panel->icons[i].name);
    if (joined_late)
        fputs(panel && panel->icon_count ? ",ram_known,icons_known" : ",ram_known", stream);
    if (panel) {
        struct field_columns columns;
        field_columns_name(&columns, panel);
        for (size_t i = 0; i < columns.count; i++)
            print_cell(stream, columns.names[i]);
    }
    fputc('\n', stream);
}

/* These have columns of their own, so that the others always hold numbers. */
static void print_known_cells(FILE *stream, const struct report *report)
{
    const ht162x_panel *panel = report->panel;
    print_cell(stream, ram_known_digits(report).text);
    if (!panel || !panel->icon_count)
        return;
    fputs(",\"", stream);
    for (size_t i = 0; i < panel->icon_count; i++)
        fputc(pixel_shade(report, panel->icons[i].pixel) == SHADE_UNKNOWN ? '0' : '1', stream);
    fputc('"', stream);
}

/* A value is a bare number or nothing, so that its column can be plotted as it is. */
static void print_field_cells(FILE *stream, const struct report *report)
{
    ht162x_field field;
    for (size_t i = 0; report_field(report, i, &field); i++) {
        fputc(',', stream);
        if (field.is_number)
            fprintf(stream, "%.*f", (int)field.decimals, field.value);
    }
    for (size_t i = 0; report_field(report, i, &field); i++)
        print_cell(stream, field.text);
}

void display_log_csv_row(FILE *stream, uint64_t time_ns, const struct report *report)
{
    const ht162x_panel *panel = report->panel;
    fprintf(stream, "%" PRIu64 ".%09" PRIu64 ",%d", time_ns / 1000000000, time_ns % 1000000000,
            report->driven);
    print_cell(stream, ram_digits(report).text);
    if (panel)
        print_cell(stream, panel_reading(report).text);
    for (size_t i = 0; panel && i < panel->icon_count; i++)
        fprintf(stream, ",%d", ht162x_pixel_lit(&report->pixels, panel->icons[i].pixel));
    if (report->joined_late)
        print_known_cells(stream, report);
    print_field_cells(stream, report);
    fputc('\n', stream);
}

static bool is_all_fields(const ht162x_panel *panel)
{
    for (size_t i = 0; i < panel->character_count; i++)
        if ((i == 0 || panel->characters[i].starts_row) && !panel->characters[i].field)
            return false;
    return panel->character_count || panel->bar_count;
}

static void print_reading(FILE *stream, const struct report *report)
{
    const ht162x_panel *panel = report->panel;
    bool has_text = !is_all_fields(panel);
    if (has_text)
        fprintf(stream, "\"%s\"", panel_reading(report).text);
    ht162x_field field;
    for (size_t i = 0; report_field(report, i, &field); i++) {
        fprintf(stream, "%s%s=", i || has_text ? " " : "", field.name);
        print_field_reading(stream, &field);
    }
    for (size_t i = 0; i < panel->icon_count; i++) {
        enum shade shade = pixel_shade(report, panel->icons[i].pixel);
        if (shade != SHADE_DARK)
            fprintf(stream, " [%s%s]", panel->icons[i].name, shade == SHADE_UNKNOWN ? "?" : "");
    }
}

/* Lists the pixels that are in `these` and not in `those`. */
static void print_difference(FILE *stream, const char *label, const ht162x_pixels *these,
                             const ht162x_pixels *those)
{
    ht162x_pixels changed;
    uint64_t segs = 0;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++) {
        changed.com[com] = these->com[com] & ~those->com[com];
        segs |= changed.com[com];
    }
    unsigned count = pixel_count(&changed);
    if (count > MOST_PIXELS_NAMED) {
        fprintf(stream, "%s%u pixels", label, count);
        return;
    }
    for (; segs; segs &= segs - 1) {
        int seg = __builtin_ctzll(segs);
        for (int com = 0; com < HT162X_MAX_COMS; com++) {
            if (changed.com[com] >> seg & 1) {
                fprintf(stream, "%sSEG%d COM%d", label, seg, com);
                label = ", ";
            }
        }
    }
}

static void print_pixels(FILE *stream, const struct report *report, const ht162x_pixels *before)
{
    unsigned lit = pixel_count(&report->pixels);
    unsigned unknown = pixel_count(&report->unknown);
    fprintf(stream, "%u pixel%s lit", lit, lit == 1 ? "" : "s");
    if (unknown)
        fprintf(stream, ", %u unknown", unknown);
    print_difference(stream, "; on: ", &report->pixels, before);
    print_difference(stream, "; off: ", before, &report->pixels);
}

void display_log_words(FILE *stream, const struct report *report, const ht162x_pixels *before)
{
    fputs("display ", stream);
    if (!report->driven)
        fputs("not driven", stream);
    else if (report->panel)
        print_reading(stream, report);
    else
        print_pixels(stream, report, before);
    fputc('\n', stream);
}
