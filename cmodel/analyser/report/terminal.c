#include <inttypes.h>
#include <stdio.h>

#include "analyser/base/ascii.h"
#include "analyser/base/units.h"
#include "analyser/report/picture.h"
#include "analyser/report/report.h"
#include "analyser/report/wording.h"

enum { LABEL_COLUMNS = 11, RAM_GROUP = 8, RAM_LINE = 32 };

static void print_label(const ht162x_output *out, const char *label)
{
    put_format(out, "%-*s", LABEL_COLUMNS, label);
}

/* Continues a line after its label, breaking between words. */
static void print_wrapped(const ht162x_output *out, char *text)
{
    size_t column = LABEL_COLUMNS;
    for (char *word; (word = cut_at(&text, " "));) {
        if (column > LABEL_COLUMNS && column + 1 + text_columns(word) > TERMINAL_COLUMNS) {
            put_format(out, "\n%*s", LABEL_COLUMNS, "");
            column = LABEL_COLUMNS;
        } else if (column > LABEL_COLUMNS) {
            put_char(out, ' ');
            column++;
        }
        put_text(out, word);
        column += text_columns(word);
    }
    put_char(out, '\n');
}

static void print_ram(const ht162x_output *out, const ht162x_state *report)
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
        print_label(out, line ? "" : "RAM");
        put_format(out, "%*s:", width, addresses);
        for (unsigned group = line; group < line + RAM_LINE; group += RAM_GROUP)
            put_format(out, " %.*s", RAM_GROUP, &digits.text[group]);
        put_text(out, " (hex data)\n");
    }
}

static void print_settings(const ht162x_output *out, const ht162x_settings *settings)
{
    print_label(out, "Settings");
    put_format(out, "SYS %s, LCD %s, %s clock, 1/%u bias, %u commons\n",
               settings->sys_en ? "EN" : "DIS", settings->lcd_on ? "ON" : "OFF",
               settings->source == HT162X_RC ? "RC" : source_name(settings->source), settings->bias,
               settings->commons);
    const char *tone = settings->tone_2k ? "2K" : "4K";
    print_label(out, "");
    put_format(out, "TONE %s, TIMER %s, WDT %s, IRQ %s, F%u%s\n", settings->tone_on ? tone : "OFF",
               settings->timer_en ? "EN" : "DIS", settings->wdt_en ? "EN" : "DIS",
               settings->irq_en ? "EN" : "DIS", 1U << settings->rate,
               settings->wdt_flag ? ", watchdog flag set" : "");
}

static void print_diagnostic(const ht162x_output *out, const ht162x_diagnostic *diagnostic)
{
    bool is_warning = diagnostic->severity == HT162X_WARNING;
    if (out->colour)
        put_text(out, is_warning && !diagnostic->allowed ? "\033[1;33m" : "\033[1;36m");
    print_label(out, diagnostic->allowed ? "Allowed" : is_warning ? "Warning" : "Note");
    put_format(out, "%s%s, ", diagnostic->id, out->colour ? "\033[0m" : "");
    if (diagnostic->count == 1)
        put_text(out, "once");
    else
        put_format(out, "%" PRIu64 " times, first", diagnostic->count);
    put_format(out, " at %s\n", format_duration(diagnostic->time_ns).text);

    struct phrase message = plain_message(diagnostic);
    print_label(out, "");
    print_wrapped(out, message.text);
}

static void print_fields(const ht162x_output *out, const ht162x_state *report)
{
    ht162x_field field;
    size_t widest = 0;
    for (size_t i = 0; report_field(report, i, &field); i++)
        if (text_columns(field.name) > widest)
            widest = text_columns(field.name);
    for (size_t i = 0; report_field(report, i, &field); i++) {
        print_label(out, i ? "" : "Fields");
        put_format(out, "%s%*s  ", field.name, (int)(widest - text_columns(field.name)), "");
        print_field_reading(out, &field);
        put_char(out, '\n');
    }
}

void report_print_state(const ht162x_output *out, const ht162x_state *report)
{
    picture_print(out, report);
    if (report->panel) {
        print_label(out, "Text");
        put_format(out, "\"%s\"\n", panel_reading(report).text);
    }
    print_fields(out, report);
    print_ram(out, report);
    print_settings(out, &report->settings);
}

void report_print_diagnosis(const ht162x_output *out, const ht162x_state *report)
{
    if (report->diagnostic_count == 0) {
        print_label(out, "Diagnosis");
        put_text(out, "no warnings\n");
    }
    for (size_t i = 0; i < report->diagnostic_count; i++)
        print_diagnostic(out, &report->diagnostics[i]);
}
