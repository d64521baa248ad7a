/* What the page can ask of the analyser. src/analyser.ts has the type of each reply. */
#include <string.h>

#include "analyser/formats/channel_names.h"
#include "analyser/formats/log/ram_images.h"
#include "analyser/formats/log/uart_log.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/learnt.h"
#include "analyser/report/report.h"
#include "arduino/src/htlcd.h"
#include "web/wasm/picture.h"
#include "web/wasm/recording.h"

enum { MAX_CHANNEL_CHOICES = 1000 };

static bool list_choices(const struct request *request, cJSON *reply, struct error *error)
{
    (void)request, (void)error;
    cJSON_AddStringToObject(reply, "version", HT162X_VERSION);
    cJSON *chips = cJSON_AddArrayToObject(reply, "chips");
    for (size_t i = 0; ht162x_chip_at(i); i++)
        cJSON_AddItemToArray(chips, cJSON_CreateString(ht162x_chip_at(i)->name));
    cJSON *panels = cJSON_AddArrayToObject(reply, "panels");
    for (size_t i = 0; ht162x_panel_at(i); i++)
        cJSON_AddItemToArray(panels, cJSON_CreateString(ht162x_panel_at(i)->name));
    return true;
}

static bool list_channels(const struct request *request, cJSON *reply, struct error *error)
{
    cJSON *names = cJSON_AddArrayToObject(reply, "names");
    struct input *input = input_new(&request->input, NULL, NULL, error);
    if (!input)
        return false;
    struct source source;
    bool opened = source_open(&source, input, &request->options, error);
    for (size_t i = 0, count = 0; opened && !source.holds_frames && i < source.channel_count; i++) {
        struct probe probe = {&source.channels[i], 0};
        for (; probe.bit < probe.channel->width && count < MAX_CHANNEL_CHOICES;
             probe.bit++, count++)
            cJSON_AddItemToArray(names, cJSON_CreateString(probe_name(&source, &probe).text));
    }
    source_close(&source);
    input_close(input);
    return opened;
}

static bool check_panel(const struct request *request, cJSON *reply, struct error *error)
{
    (void)reply;
    ht162x_panel *panel = ht162x_panel_read(&request->input, NULL, error->text);
    ht162x_panel_free(panel);
    return panel;
}

static bool check_report(const struct request *request, cJSON *reply, struct error *error)
{
    struct input *line = input_new(&request->input, NULL, NULL, error);
    cJSON_AddBoolToObject(reply, "isReport", line && uart_log_recognises(line));
    input_close(line);
    return true;
}

static bool write_csv(const struct request *request, cJSON *reply, struct error *error)
{
    (void)reply;
    const ht162x_host host = {.on_progress = page_progress, .csv = stream_output(STREAM_TEXT)};
    return ht162x_decode(&request->input, &request->options, &host, error->text) == HT162X_DONE;
}

static bool write_header(const struct request *request, cJSON *reply, struct error *error)
{
    (void)reply;
    const ht162x_output out = stream_output(STREAM_TEXT);
    return ht162x_panel_header(request->options.panel, request->options.chip, &out, error->text) ==
           HT162X_DONE;
}

static ht162x_pixel pixel_of_bit(const ht162x_chip *chip, unsigned bit)
{
    uint8_t ram[HT162X_MAX_NIBBLES] = {0};
    ram[bit / 4] = (uint8_t)(1U << bit % 4);
    const ht162x_pixels lit = ht162x_pixels_from_ram(chip, ram, chip->coms);
    ht162x_pixel pixel = 1;
    while (!ht162x_pixel_lit(&lit, pixel))
        pixel++;
    return pixel;
}

/* For each pixel, a bit for each of the Mapper sketch's patterns that lights it. */
static bool list_patterns(const struct request *request, cJSON *reply, struct error *error)
{
    (void)error;
    const ht162x_chip *chip = request->options.chip;
    const uint8_t nibbles = (uint8_t)chip->nibbles, count = htlcd_pattern_count(nibbles);
    cJSON_AddNumberToObject(reply, "count", count);
    cJSON *codes = cJSON_AddObjectToObject(reply, "codes");
    for (uint16_t bit = 0; bit < 4 * nibbles; bit++) {
        unsigned code = 0;
        for (uint8_t pattern = 0; pattern < count; pattern++)
            code |= (unsigned)htlcd_pattern_lights(nibbles, pattern, bit) << pattern;
        cJSON_AddNumberToObject(codes, pixel_name(pixel_of_bit(chip, bit)).text, code);
    }
    return true;
}

static bool learn(const struct request *request, cJSON *reply, struct error *error)
{
    const ht162x_host host = {.on_progress = page_progress,
                              .report = stream_output(STREAM_TEXT),
                              .messages = stream_output(STREAM_MESSAGES)};
    ht162x_status status =
        ht162x_learn(&request->input, request->labels.read ? &request->labels : NULL,
                     &request->options, &host, NULL, error->text);
    cJSON_AddStringToObject(reply, "shortfall", error->text);
    return status != HT162X_FAILED;
}

static cJSON *add_label(cJSON *labels, const char *text)
{
    cJSON *label = cJSON_CreateObject();
    cJSON_AddStringToObject(label, "text", text);
    cJSON_AddItemToArray(labels, label);
    return label;
}

static bool add_image_labels(struct input *input, const ht162x_chip *chip, cJSON *labels,
                             struct error *error)
{
    struct ram_image image;
    enum read_result result;
    while ((result = ram_image_next(input, chip, HT162X_RAM_DIGITS, &image, error)) == READ_OK)
        if (image.has_label)
            cJSON_AddStringToObject(add_label(labels, image.label), "ram",
                                    picture_digits(chip, image.ram, image.known).text);
    return result == READ_END;
}

static bool add_timed_labels(struct input *input, cJSON *labels, struct error *error)
{
    struct label_set set = {0};
    bool read = label_file_read(input, &set, error);
    for (size_t i = 0; i < set.count; i++)
        cJSON_AddNumberToObject(add_label(labels, set.labels[i].text), "position",
                                (double)set.labels[i].time_ns / 1e9);
    label_set_free(&set);
    return read;
}

static bool list_labels(const struct request *request, cJSON *reply, struct error *error)
{
    cJSON *labels = cJSON_AddArrayToObject(reply, "labels");
    struct input *input = input_new(&request->input, NULL, NULL, error);
    bool read = input && (label_file_has_images(input)
                              ? add_image_labels(input, request->options.chip, labels, error)
                              : add_timed_labels(input, labels, error));
    input_close(input);
    return read;
}

static bool answer(const struct request *request, cJSON *reply, struct error *error)
{
    static const struct {
        const char *name;
        bool (*answer)(const struct request *request, cJSON *reply, struct error *error);
    } calls[] = {{"choices", list_choices}, {"channels", list_channels}, {"decode", recording_make},
                 {"draw", picture_draw},    {"csv", write_csv},          {"learn", learn},
                 {"labels", list_labels},   {"panel", check_panel},      {"report", check_report},
                 {"header", write_header},  {"patterns", list_patterns}};
    const char *name = request_text(request, "call");
    for (size_t i = 0; name && i < sizeof calls / sizeof *calls; i++)
        if (strcmp(name, calls[i].name) == 0)
            return calls[i].answer(request, reply, error);
    return FAIL(error, "the page asked for something that the analyser cannot do");
}

void page_call(size_t request_size)
{
    struct request request = {0};
    struct error error;
    cJSON *reply = cJSON_CreateObject();
    if (!request_read(&request, request_size, &error) || !answer(&request, reply, &error))
        cJSON_AddStringToObject(reply, "error", error.text);
    request_free(&request);
    const ht162x_output out = stream_output(STREAM_REPLY);
    (void)report_json_print(&out, reply, &error); /* the page takes no reply as lack of memory */
    streams_flush();
}
