#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "analyser/base/units.h"
#include "analyser/report/picture.h"
#include "analyser/report/report.h"
#include "analyser/report/wording.h"

enum { LABEL_COLUMNS = 11, RAM_GROUP = 8, RAM_LINE = 32 };

static bool wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static void print_label(FILE *stream, const char *label)
{
    fprintf(stream, "%-*s", LABEL_COLUMNS, label);
}

/* Continues a line after its label, breaking between words. */
static void print_wrapped(FILE *stream, char *text)
{
    size_t column = LABEL_COLUMNS;
    for (char *word; (word = strsep(&text, " "));) {
        if (column > LABEL_COLUMNS && column + 1 + text_columns(word) > TERMINAL_COLUMNS) {
            fprintf(stream, "\n%*s", LABEL_COLUMNS, "");
            column = LABEL_COLUMNS;
        } else if (column > LABEL_COLUMNS) {
            fputc(' ', stream);
            column++;
        }
        fputs(word, stream);
        column += text_columns(word);
    }
    fputc('\n', stream);
}

static void print_ram(FILE *stream, const struct report *report)
{
    struct phrase digits = ram_digits(report);
    unsigned nibbles = report->chip->nibbles;
    for (unsigned address = 0; report->joined_late && address < nibbles; address++)
        if (!report->ram_known[address])
            digits.text[address] = '?';
    int width = snprintf(NULL, 0, "%u-%u", nibbles - RAM_LINE, nibbles - 1);
    for (unsigned line = 0; line < nibbles; line += RAM_LINE) {
        char addresses[24];
        snprintf(addresses, sizeof addresses, "%u-%u", line, line + RAM_LINE - 1);
        print_label(stream, line ? "" : "RAM");
        fprintf(stream, "%*s:", width, addresses);
        for (unsigned group = line; group < line + RAM_LINE; group += RAM_GROUP)
            fprintf(stream, " %.*s", RAM_GROUP, &digits.text[group]);
        fputs(" (hex data)\n", stream);
    }
}

static void print_settings(FILE *stream, const ht162x_settings *settings)
{
    print_label(stream, "Settings");
    fprintf(stream, "SYS %s, LCD %s, %s clock, 1/%u bias, %u commons\n",
            settings->sys_en ? "EN" : "DIS", settings->lcd_on ? "ON" : "OFF",
            settings->source == HT162X_RC ? "RC" : source_name(settings->source), settings->bias,
            settings->commons);
    const char *tone = settings->tone_2k ? "2K" : "4K";
    print_label(stream, "");
    fprintf(stream, "TONE %s, TIMER %s, WDT %s, IRQ %s, F%u%s\n", settings->tone_on ? tone : "OFF",
            settings->timer_en ? "EN" : "DIS", settings->wdt_en ? "EN" : "DIS",
            settings->irq_en ? "EN" : "DIS", 1U << settings->rate,
            settings->wdt_flag ? ", watchdog flag set" : "");
}

static void print_rms(FILE *stream, const char *state, double rms)
{
    if (rms > 0)
        fprintf(stream, "%s %.3f, ", state, rms);
}

static void print_glass(FILE *stream, const struct glass_reading *glass)
{
    print_label(stream, "Glass");
    if (glass->driven) {
        fprintf(stream, "%.1f frames a second; RMS ", glass->frame_hz);
        print_rms(stream, "on", glass->on_rms);
        print_rms(stream, "off", glass->off_rms);
        fprintf(stream, "DC %.3f of VLCD\n", glass->dc);
    } else if (glass->dc > 0) {
        fprintf(stream, "the levels stand still: DC %.3f of VLCD, which damages a panel\n",
                glass->dc);
    } else {
        fputs("no voltage across any pixel\n", stream);
    }
}

static void print_diagnostic(FILE *stream, const ht162x_diagnostic *diagnostic, bool colour)
{
    bool is_warning = diagnostic->severity == HT162X_WARNING;
    if (colour)
        fputs(is_warning && !diagnostic->allowed ? "\033[1;33m" : "\033[1;36m", stream);
    print_label(stream, diagnostic->allowed ? "Allowed" : is_warning ? "Warning" : "Note");
    fprintf(stream, "%s%s, ", diagnostic->id, colour ? "\033[0m" : "");
    if (diagnostic->count == 1)
        fputs("once", stream);
    else
        fprintf(stream, "%" PRIu64 " times, first", diagnostic->count);
    fprintf(stream, " at %s\n", format_duration(diagnostic->time_ns).text);

    struct phrase message = plain_message(diagnostic);
    print_label(stream, "");
    print_wrapped(stream, message.text);
}

static void print_fields(FILE *stream, const struct report *report)
{
    ht162x_field field;
    size_t widest = 0;
    for (size_t i = 0; report_field(report, i, &field); i++)
        if (text_columns(field.name) > widest)
            widest = text_columns(field.name);
    for (size_t i = 0; report_field(report, i, &field); i++) {
        print_label(stream, i ? "" : "Fields");
        fprintf(stream, "%s%*s  ", field.name, (int)(widest - text_columns(field.name)), "");
        print_field_reading(stream, &field);
        fputc('\n', stream);
    }
}

void report_print_state(FILE *stream, const struct report *report)
{
    picture_print(stream, report, wants_colour(stream));
    if (report->panel) {
        print_label(stream, "Text");
        fprintf(stream, "\"%s\"\n", panel_reading(report).text);
    }
    print_fields(stream, report);
    print_ram(stream, report);
    print_settings(stream, &report->settings);
    if (report->glass)
        print_glass(stream, report->glass);
}

void report_print(FILE *stream, const struct report *report)
{
    report_print_state(stream, report);
    report_print_diagnosis(stream, report);
}

void report_print_diagnosis(FILE *stream, const struct report *report)
{
    if (report->diagnostic_count == 0) {
        print_label(stream, "Diagnosis");
        fputs("no warnings\n", stream);
    }
    for (size_t i = 0; i < report->diagnostic_count; i++)
        print_diagnostic(stream, &report->diagnostics[i], wants_colour(stream));
}
