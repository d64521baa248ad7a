#include <inttypes.h>
#include <stdio.h>

#include "analyser/report/report.h"
#include "analyser/report/wording.h"

void report_json_add_count(cJSON *object, const char *key, uint64_t count)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, count);
    cJSON_AddRawToObject(object, key, digits);
}

static void add_fields(cJSON *object, const ht162x_state *report)
{
    cJSON *fields = cJSON_AddObjectToObject(object, "fields");
    ht162x_field field;
    for (size_t i = 0; report_field(report, i, &field); i++) {
        cJSON *entry = cJSON_AddObjectToObject(fields, field.name);
        cJSON_AddStringToObject(entry, "text", field.text);
        cJSON_AddItemToObject(
            entry, "value", field.is_number ? cJSON_CreateNumber(field.value) : cJSON_CreateNull());
        if (field.steps)
            report_json_add_count(entry, "steps", field.steps);
    }
}

void report_json_add_panel(cJSON *object, const ht162x_state *report)
{
    const ht162x_panel *panel = report->panel;
    cJSON_AddStringToObject(object, "text", panel_reading(report).text);
    cJSON *icons = cJSON_AddObjectToObject(object, "icons");
    cJSON *known = report->joined_late ? cJSON_AddObjectToObject(object, "icons_known") : NULL;
    for (size_t i = 0; i < panel->icon_count; i++) {
        enum shade shade = pixel_shade(report, panel->icons[i].pixel);
        cJSON_AddBoolToObject(icons, panel->icons[i].name, shade == SHADE_LIT);
        if (known)
            cJSON_AddBoolToObject(known, panel->icons[i].name, shade != SHADE_UNKNOWN);
    }
    add_fields(object, report);
}

/* `digits` has a character for each shade. */
static void add_pixels(cJSON *object, const char *key, const ht162x_state *report,
                       const char *digits)
{
    cJSON *rows = cJSON_AddArrayToObject(object, key);
    for (unsigned com = 0; com < report->chip->coms; com++) {
        char row[HT162X_MAX_SEGS + 1] = "";
        for (unsigned seg = 0; seg < report->chip->segs; seg++)
            row[seg] = digits[pixel_shade(report, HT162X_PIXEL(seg, com))];
        cJSON_AddItemToArray(rows, cJSON_CreateString(row));
    }
}

static void add_settings(cJSON *parent, const ht162x_settings *settings)
{
    cJSON *object = cJSON_AddObjectToObject(parent, "settings");
    cJSON_AddBoolToObject(object, "sys_en", settings->sys_en);
    cJSON_AddBoolToObject(object, "lcd_on", settings->lcd_on);
    cJSON_AddStringToObject(object, "source", source_name(settings->source));
    cJSON_AddNumberToObject(object, "bias", settings->bias);
    cJSON_AddNumberToObject(object, "commons", settings->commons);
    cJSON_AddBoolToObject(object, "tone_on", settings->tone_on);
    cJSON_AddBoolToObject(object, "tone_2k", settings->tone_2k);
    cJSON_AddBoolToObject(object, "timer_en", settings->timer_en);
    cJSON_AddBoolToObject(object, "wdt_en", settings->wdt_en);
    cJSON_AddBoolToObject(object, "irq_en", settings->irq_en);
    cJSON_AddNumberToObject(object, "time_base_hz", 1U << settings->rate);
    cJSON_AddBoolToObject(object, "wdt_flag", settings->wdt_flag);
}

static void add_diagnostics(cJSON *object, const ht162x_state *report)
{
    cJSON *list = cJSON_AddArrayToObject(object, "diagnostics");
    for (size_t i = 0; i < report->diagnostic_count; i++) {
        const ht162x_diagnostic *diagnostic = &report->diagnostics[i];
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "id", diagnostic->id);
        cJSON_AddStringToObject(entry, "severity",
                                diagnostic->severity == HT162X_WARNING ? "warning" : "note");
        report_json_add_count(entry, "count", diagnostic->count);
        report_json_add_count(entry, "time_ns", diagnostic->time_ns);
        cJSON_AddStringToObject(entry, "message", plain_message(diagnostic).text);
        cJSON_AddBoolToObject(entry, "allowed", diagnostic->allowed);
        cJSON_AddItemToArray(list, entry);
    }
}

cJSON *report_json(const ht162x_state *report)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "chip", report->chip->name);
    cJSON_AddStringToObject(object, "ram", ram_digits(report).text);
    cJSON_AddBoolToObject(object, "lcd_on", report->driven);
    if (report->panel)
        report_json_add_panel(object, report);
    add_pixels(object, "pixels", report, "010");
    if (report->joined_late)
        add_pixels(object, "pixels_known", report, "110");
    if (report->ram_known)
        cJSON_AddStringToObject(object, "ram_known", ram_known_digits(report).text);
    add_settings(object, &report->settings);
    add_diagnostics(object, report);
    return object;
}

void report_json_add_channels(cJSON *parent, const ht162x_channels *channels)
{
    static const char *const pins[] = {"cs", "wr", "rd", "data", "osc"};
    const char *names[] = {channels->cs, channels->wr, channels->rd, channels->data, channels->osc};
    cJSON *object = cJSON_AddObjectToObject(parent, "channels");
    for (size_t i = 0; i < sizeof pins / sizeof pins[0]; i++)
        cJSON_AddItemToObject(object, pins[i],
                              names[i] ? cJSON_CreateString(names[i]) : cJSON_CreateNull());
}

char *report_json_text(cJSON *object, struct error *error)
{
    char *text = cJSON_PrintUnformatted(object);
    cJSON_Delete(object);
    if (!text)
        error_set(error, "out of memory");
    return text;
}

bool report_json_print(const ht162x_output *out, cJSON *object, struct error *error)
{
    char *text = report_json_text(object, error);
    if (!text)
        return false;
    put_text(out, text);
    put_char(out, '\n');
    cJSON_free(text);
    return true;
}
