#include "web/wasm/request.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/option_texts.h"
#include "analyser/options.h"
#include "analyser/panel/panel_file.h"

static char *text_at(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

static double number_at(const cJSON *object, const char *key)
{
    return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

const char *request_text(const struct request *request, const char *key)
{
    return text_at(request->json, key);
}

static const char *read_file(void *file, uint64_t offset, void *bytes, size_t *count)
{
    int stored = page_read((int)number_at(file, "number"), (double)offset, bytes, *count);
    if (stored < 0)
        return "it is a folder, or it was changed or moved after it was opened";
    *count = (size_t)stored;
    return NULL;
}

static ht162x_input file_at(const struct request *request, const char *key)
{
    cJSON *file = cJSON_GetObjectItemCaseSensitive(request->json, key);
    if (!file)
        return (ht162x_input){0};
    return (ht162x_input){.name = text_at(file, "name"),
                          .size = (uint64_t)number_at(file, "size"),
                          .read = read_file,
                          .context = file};
}

/* The keys are the command line's flags. The page's box for the notation also stands for --ram. */
static bool read_options(struct request *request, const cJSON *flags, struct error *error)
{
    const char *chip = text_at(flags, "chip");
    request->options = (ht162x_options){
        .chip = chip ? ht162x_chip_find(chip) : default_chip(),
        .assume_init = text_at(flags, "assume-init"),
        .no_osc = text_at(flags, "no-osc"),
        .channels = {text_at(flags, "cs"), text_at(flags, "wr"), text_at(flags, "rd"),
                     text_at(flags, "data"), text_at(flags, "osc")},
        .thresholds = request->thresholds,
        .frames = text_at(flags, "frames"),
    };
    if (!request->options.chip)
        return FAIL(error, "unknown chip '%.40s'", chip);
    char *thresholds = text_at(flags, "threshold");
    for (size_t i = 0; thresholds && i < MAX_THRESHOLDS; i++)
        request->thresholds[i] = cut_at(&thresholds, ";");
    const struct option_texts typed = {
        .vdd = text_at(flags, "vdd"),
        .settle = text_at(flags, "settle"),
        .glitch = text_at(flags, "glitch"),
        .invert_only = text_at(flags, "invert-only"),
        .time_unit = text_at(flags, "time-unit"),
        .sample_rate = text_at(flags, "sample-rate"),
        .ram = text_at(flags, "ram-notation"),
        .ram_notation = text_at(flags, "ram-notation"),
    };
    return options_parse(&typed, &request->options, error);
}

/* A panel is a built-in one's name, or a file. */
static bool read_panel(struct request *request, struct error *error)
{
    const char *name = request_text(request, "panel");
    if (name) {
        const ht162x_panel *panel = request->options.panel = ht162x_panel_find(name);
        return panel ? panel_fits_chip(panel, request->options.chip, error)
                     : FAIL(error, "unknown panel '%.40s'", name);
    }
    const ht162x_input file = file_at(request, "panel");
    if (!file.read)
        return true;
    request->options.panel = request->panel =
        ht162x_panel_read(&file, request->options.chip, error->text);
    return request->panel;
}

bool request_read(struct request *request, size_t size, struct error *error)
{
    char *text = malloc(size);
    if (text && page_read(0, 0, text, size) >= 0)
        request->json = cJSON_ParseWithLength(text, size);
    free(text);
    if (!request->json)
        return FAIL(error, "out of memory");
    request->input = file_at(request, "input");
    request->labels = file_at(request, "labels");
    return read_options(request, cJSON_GetObjectItemCaseSensitive(request->json, "options"),
                        error) &&
           read_panel(request, error);
}

void request_free(struct request *request)
{
    cJSON_Delete(request->json);
    ht162x_panel_free(request->panel);
}
