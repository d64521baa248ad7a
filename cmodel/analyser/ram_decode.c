#include "analyser/ram_decode.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/scratch.h"
#include "analyser/report/display_log.h"
#include "analyser/report/wording.h"

struct viewer {
    struct report_job *job;
    struct output_file *csv;
    struct ram_decode_options options;
    struct input *input;
    FILE *json_images; /* held back, so that a refusal leaves no half of an object */
    uint64_t images;
    struct ram_image image;
    struct report report;
    ht162x_diagnostic diagnosis[1 + MAX_FINDINGS];
};

const char *ram_decode_id(size_t index)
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
    char character = (char)tolower((unsigned char)*(*text)++);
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

static bool label_matches(struct viewer *viewer)
{
    const struct ram_image *image = &viewer->image;
    struct phrase reading = panel_reading(&viewer->report);
    /* A short image says nothing against a label that its known part spells. */
    struct report known_part = viewer->report;
    known_part.unknown = (ht162x_pixels){{0}};
    if (read_alike(image->label, reading.text) ||
        read_alike(image->label, panel_reading(&known_part).text))
        return true;
    ht162x_diagnostic *warning = &viewer->diagnosis[0];
    if (!warning->count++) {
        warning->id = ram_decode_id(0);
        warning->severity = HT162X_WARNING;
        snprintf(warning->message, sizeof warning->message,
                 "Line %lu is labelled \"%.40s\", but the panel reads \"%.40s\". Check the label, "
                 "the panel and --ram-notation.",
                 image->line, image->label, reading.text);
    }
    return false;
}

/* The log's usual row or header, with the time left empty and the line added. */
static bool log_row(struct viewer *viewer, bool is_header, struct error *error)
{
    char *row = NULL;
    size_t size;
    FILE *memory = open_memstream(&row, &size);
    if (memory && is_header)
        display_log_csv_header(memory, viewer->report.panel, true);
    else if (memory)
        display_log_csv_row(memory, 0, &viewer->report);
    bool made = memory && fclose(memory) == 0;
    if (made) {
        row[size - 1] = '\0';
        if (is_header)
            fprintf(viewer->csv->stream, "%s,line\n", row);
        else
            fprintf(viewer->csv->stream, "%s,%lu\n", strchr(row, ','), viewer->image.line);
    }
    free(row);
    return made || FAIL(error, "out of memory");
}

static void add_json_image(const struct viewer *viewer, bool is_compared, bool matches)
{
    static const char *const not_of_an_image[] = {"chip", "lcd_on", "settings", "diagnostics"};
    cJSON *object = report_json(&viewer->report);
    for (size_t i = 0; i < sizeof not_of_an_image / sizeof not_of_an_image[0]; i++)
        cJSON_DeleteItemFromObject(object, not_of_an_image[i]);
    report_json_add_count(object, "line", viewer->image.line);
    if (viewer->image.has_label)
        cJSON_AddStringToObject(object, "label", viewer->image.label);
    if (is_compared)
        cJSON_AddBoolToObject(object, "label_matches", matches);
    fputs(viewer->images ? "," : "", viewer->json_images);
    report_json_print(viewer->json_images, object);
}

static bool show(struct viewer *viewer, struct error *error)
{
    const struct ram_image *image = &viewer->image;
    struct report *report = &viewer->report;
    const ht162x_pixels before = report->pixels;
    report->pixels = ram_image_pixels(image, report->chip);
    report->unknown = ram_image_unknown_pixels(image, report->chip);
    bool is_compared = image->has_label && report->panel;
    bool matches = !is_compared || label_matches(viewer);
    if (viewer->options.prints_text && !viewer->options.quiet) {
        printf("line %6lu = ", image->line);
        display_log_words(stdout, report, &before);
        if (image->has_label && (!is_compared || !matches))
            printf("%11s %s \"%s\"\n", "", matches ? "+ labelled" : "! but the label is",
                   image->label);
    }
    if (viewer->json_images)
        add_json_image(viewer, is_compared, matches);
    if (!viewer->csv->stream)
        return true;
    if (!viewer->images) {
        if (!output_file_start_log(viewer->csv, error))
            return false;
        setvbuf(viewer->csv->stream, NULL, _IOLBF, 0);
    }
    return (viewer->images || log_row(viewer, true, error)) && log_row(viewer, false, error);
}

static bool show_all(struct viewer *viewer, struct error *error)
{
    struct ram_image image;
    enum read_result result;
    while ((result = ram_image_next(viewer->input, viewer->report.chip, viewer->options.notation,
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

/* The usual object for the last image, with all of them under "images". */
static bool print_json(const struct viewer *viewer, struct error *error)
{
    if (fseek(viewer->json_images, 0, SEEK_SET) != 0 || ferror(viewer->json_images))
        return scratch_file_failed(input_name(viewer->input), error);
    cJSON *object = report_json(&viewer->report);
    for (cJSON *entry = cJSON_GetArrayItem(cJSON_GetObjectItem(object, "diagnostics"), 0); entry;
         entry = entry->next)
        cJSON_ReplaceItemInObject(entry, "time_ns", cJSON_CreateNull());
    char *text = cJSON_PrintUnformatted(object);
    cJSON_Delete(object);
    if (!text)
        return FAIL(error, "out of memory");
    printf("%.*s,\"images\":[", (int)strlen(text) - 1, text);
    cJSON_free(text);
    for (int character; (character = getc(viewer->json_images)) != EOF;)
        if (character != '\n')
            putchar(character);
    puts("]}");
    return true;
}

static void print_diagnosis(FILE *stream, const struct report *report)
{
    for (size_t i = 0; i < report->diagnostic_count; i++) {
        const ht162x_diagnostic *entry = &report->diagnostics[i];
        const char *kind = entry->severity == HT162X_WARNING ? "Warning" : "Note";
        fprintf(stream, "%-11s%s, in %" PRIu64 " image%s\n%11s%s\n",
                entry->allowed ? "Allowed" : kind, entry->id, (uint64_t)entry->count,
                entry->count == 1 ? "" : "s", "", plain_message(entry).text);
    }
}

static enum exit_status conclude(struct viewer *viewer, struct error *error)
{
    struct report_job *job = viewer->job;
    struct report *report = &viewer->report;
    job->understood = true;
    report->diagnostic_count = viewer->diagnosis[0].count > 0;
    report_job_judge(job, report, 0, viewer->diagnosis);
    if (!output_file_commit(viewer->csv, error) || !report_job_save_svg(job, report, error) ||
        (job->json && !print_json(viewer, error)))
        return EXIT_BAD_INPUT;
    if (viewer->options.prints_text) {
        printf("%sThe last image, from line %lu. An image has no time or settings, so a running "
               "display is assumed.\n\n",
               viewer->options.quiet ? "" : "\n", viewer->image.line);
        report_print_state(stdout, report);
    }
    if (!job->json)
        print_diagnosis(viewer->options.prints_text ? stdout : stderr, report);
    return report_job_fails_strict(job, report) ? EXIT_CHECK_FAILED : EXIT_FINE;
}

static bool any_head_suffices(struct input *input)
{
    (void)input;
    return true;
}

enum exit_status ram_decode(struct report_job *job, struct output_file *csv,
                            struct ram_decode_options options, struct error *error)
{
    ht162x_sim running;
    ht162x_sim_init(&running, &(ht162x_sim_config){.chip = job->chip, .assume_init = true});
    struct viewer viewer = {
        .job = job, .csv = csv, .options = options, .report = report_of_sim(&running, job->panel)};
    viewer.report.ram = viewer.image.ram;
    viewer.report.ram_known = viewer.image.known;
    viewer.input = input_open_live(job->input_path, any_head_suffices, error);
    if (!viewer.input)
        return EXIT_BAD_INPUT;
    if (input_progress(viewer.input) < 0)
        setvbuf(stdout, NULL, _IOLBF, 0);
    if (job->json)
        viewer.json_images = scratch_file_open(input_name(viewer.input), error);
    bool shown = (!job->json || viewer.json_images) && show_all(&viewer, error);
    enum exit_status status = shown ? conclude(&viewer, error) : EXIT_BAD_INPUT;
    if (viewer.json_images)
        fclose(viewer.json_images);
    input_close(viewer.input);
    return status;
}
