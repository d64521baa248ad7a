#include "analyser/ram_decode.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/scratch.h"
#include "analyser/formats/log/ram_images.h"
#include "analyser/learn/labels/units.h"
#include "analyser/report/allow.h"
#include "analyser/report/conclusion.h"
#include "analyser/report/display_log.h"
#include "analyser/report/wording.h"

struct viewer {
    const ht162x_options *options;
    const ht162x_host *host;
    struct input *input;
    struct scratch json_images; /* held back, so that a refusal leaves no half of an object */
    uint64_t images;
    struct ram_image image;
    struct conclusion conclusion;
};

static const char *own_id_at(size_t index)
{
    return index ? NULL : "label-mismatch";
}

/* Passes over blanks, and folds what seven strokes cannot tell apart. */
static char next_shape(const char **text)
{
    static const char alike[] = "oisz,", shapes[] = "0152.";
    *text += strspn(*text, " ");
    if (!**text)
        return '\0';
    char character = to_lower(*(*text)++);
    const char *found = strchr(alike, character);
    return *(found ? &shapes[found - alike] : &character);
}

static bool read_alike(const char *one, const char *other)
{
    for (char shape; (shape = next_shape(&one)) == next_shape(&other);)
        if (!shape)
            return true;
    return false;
}

/* The glass may draw all of a label's unit, some of it or none. */
static bool label_says(const struct ram_image *image, const char *reading)
{
    struct units units = {0};
    add_units(&units, image->label);
    for (enum unit_style style = 0; style < UNIT_STYLES; style++) {
        struct ram_image restyled = *image;
        restyle_units(restyled.label, &units, style);
        if (read_alike(restyled.label, reading))
            return true;
    }
    return false;
}

static bool label_matches(struct viewer *viewer)
{
    const struct ram_image *image = &viewer->image;
    struct phrase reading = panel_reading(&viewer->conclusion.report);
    /* A short image says nothing against a label that its known part spells. */
    ht162x_state known_part = viewer->conclusion.report;
    known_part.unknown = (ht162x_pixels){{0}};
    if (label_says(image, reading.text) || label_says(image, panel_reading(&known_part).text))
        return true;
    ht162x_diagnostic *warning = &viewer->conclusion.diagnostics[0];
    if (!warning->count++) {
        warning->id = own_id_at(0);
        warning->severity = HT162X_WARNING;
        snprintf(warning->message, sizeof warning->message,
                 "Line %lu is labelled \"%.40s\", but the panel reads \"%.40s\". Check the label, "
                 "the panel and --ram-notation.",
                 image->line, image->label, reading.text);
    }
    return false;
}

static bool keep_json_image(struct viewer *viewer, bool is_compared, bool matches,
                            struct error *error)
{
    static const char *const not_of_an_image[] = {"chip", "lcd_on", "settings", "diagnostics"};
    cJSON *object = report_json(&viewer->conclusion.report);
    for (size_t i = 0; i < sizeof not_of_an_image / sizeof not_of_an_image[0]; i++)
        cJSON_DeleteItemFromObject(object, not_of_an_image[i]);
    report_json_add_count(object, "line", viewer->image.line);
    if (viewer->image.has_label)
        cJSON_AddStringToObject(object, "label", viewer->image.label);
    if (is_compared)
        cJSON_AddBoolToObject(object, "label_matches", matches);
    char *text = report_json_text(object, error);
    bool kept = text && (!viewer->images || scratch_write(&viewer->json_images, ",", 1, error)) &&
                scratch_write(&viewer->json_images, text, strlen(text), error);
    cJSON_free(text);
    return kept;
}

static bool start(const struct viewer *viewer, struct error *error)
{
    const ht162x_host *host = viewer->host;
    if (host->on_start && !host_agrees(host->on_start(host->context, NULL), error))
        return false;
    display_log_csv_header(&host->csv, &viewer->conclusion.report);
    return true;
}

static bool show(struct viewer *viewer, struct error *error)
{
    const ht162x_host *host = viewer->host;
    const struct ram_image *image = &viewer->image;
    ht162x_state *report = &viewer->conclusion.report;
    const ht162x_pixels before = report->pixels;
    report->line = image->line;
    report->pixels = ram_image_pixels(image, report->chip);
    report->unknown = ram_image_unknown_pixels(image, report->chip);
    if (!viewer->images && !start(viewer, error))
        return false;
    bool is_compared = image->has_label && report->panel;
    bool matches = !is_compared || label_matches(viewer);
    if (host->listing.write) {
        put_format(&host->listing, "line %6lu = ", image->line);
        display_log_words(&host->listing, report, &before);
        if (image->has_label && (!is_compared || !matches))
            put_format(&host->listing, "%11s %s \"%s\"\n", "",
                       matches ? "+ labelled" : "! but the label is", image->label);
    }
    if (host->csv.write)
        display_log_csv_row(&host->csv, report);
    return (!host->json.write || keep_json_image(viewer, is_compared, matches, error)) &&
           (!host->on_reading || host_agrees(host->on_reading(host->context, report), error));
}

static bool show_all(struct viewer *viewer, struct error *error)
{
    struct ram_image image;
    enum read_result result;
    while ((result = ram_image_next(viewer->input, viewer->options->chip, viewer->options->ram,
                                    &image, error)) == READ_OK) {
        viewer->image = image;
        if (!show(viewer, error))
            return false;
        viewer->images++;
    }
    return result == READ_END &&
           (viewer->images || FAIL(error, "%s: has no RAM image, only comments or blank lines",
                                   input_name(viewer->input)));
}

/* The usual object for the last image, with all of them under "images". Those may be too many for
 * memory, so cJSON is given a mark in their place. */
static bool print_json(struct viewer *viewer, struct error *error)
{
    static const char mark[] = "\n"; /* which cJSON itself never prints on one line */
    const ht162x_output *out = &viewer->host->json;
    if (!scratch_rewind(&viewer->json_images, error))
        return false;
    cJSON *object = report_json(&viewer->conclusion.report);
    for (cJSON *entry = cJSON_GetArrayItem(cJSON_GetObjectItem(object, "diagnostics"), 0); entry;
         entry = entry->next)
        cJSON_ReplaceItemInObject(entry, "time_ns", cJSON_CreateNull());
    cJSON_AddItemToArray(cJSON_AddArrayToObject(object, "images"), cJSON_CreateRaw(mark));
    char *text = report_json_text(object, error);
    if (!text)
        return false;
    char *after_mark = text;
    put_text(out, cut_at(&after_mark, mark));
    char block[4096];
    ptrdiff_t count;
    for (uint64_t at = 0;
         (count = scratch_bytes_at(&viewer->json_images, at, block, sizeof block, error)) > 0;
         at += (uint64_t)count)
        put_bytes(out, block, (size_t)count);
    put_format(out, "%s\n", after_mark ? after_mark : "");
    cJSON_free(text);
    return count == 0;
}

static void print_diagnosis(const ht162x_output *out, const ht162x_state *report)
{
    for (size_t i = 0; i < report->diagnostic_count; i++) {
        const ht162x_diagnostic *entry = &report->diagnostics[i];
        const char *kind = entry->severity == HT162X_WARNING ? "Warning" : "Note";
        put_format(out, "%-11s%s, in %" PRIu64 " image%s\n%11s%s\n",
                   entry->allowed ? "Allowed" : kind, entry->id, (uint64_t)entry->count,
                   entry->count == 1 ? "" : "s", "", plain_message(entry).text);
    }
}

static bool conclude(struct viewer *viewer, struct error *error)
{
    const ht162x_host *host = viewer->host;
    ht162x_state *report = &viewer->conclusion.report;
    report->diagnostic_count = viewer->conclusion.diagnostics[0].count > 0;
    conclusion_judge(&viewer->conclusion, TRAFFIC_UNDERSTOOD, viewer->options->allow);
    if ((host->on_end && !host_agrees(host->on_end(host->context, report), error)) ||
        (host->json.write && !print_json(viewer, error)))
        return false;
    put_format(&host->report,
               "%sThe last image, from line %lu. An image has no time or settings, so a running "
               "display is assumed.\n\n",
               host->listing.write ? "\n" : "", viewer->image.line);
    report_print_state(&host->report, report);
    if (host->report.write || !host->json.write)
        print_diagnosis(host->report.write ? &host->report : &host->messages, report);
    return true;
}

static bool any_head_suffices(struct input *input)
{
    (void)input;
    return true;
}

bool ram_decode(const ht162x_input *input, const ht162x_options *options, const ht162x_host *host,
                struct error *error)
{
    if (!allow_check(options->allow, own_id_at, error))
        return false;
    ht162x_sim running;
    ht162x_sim_init(&running, &(ht162x_sim_config){.chip = options->chip, .assume_init = true});
    struct viewer viewer = {options, host,
                            .input = input_new(input, host, any_head_suffices, error)};
    viewer.json_images.owner = viewer.input;
    viewer.conclusion.report = report_of_sim(&running, options->panel);
    viewer.conclusion.report.ram = viewer.image.ram;
    viewer.conclusion.report.ram_known = viewer.image.known;
    bool done = viewer.input && show_all(&viewer, error) && conclude(&viewer, error);
    scratch_close(&viewer.json_images);
    input_close(viewer.input);
    return done;
}
