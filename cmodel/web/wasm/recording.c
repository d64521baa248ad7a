#include "web/wasm/recording.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/report/wording.h"
#include "web/wasm/frame_list.h"
#include "web/wasm/picture.h"

/* These bound the page's memory. */
enum { MAX_FRAMES = 1000000, MAX_READINGS = 1000000, MAX_CHANGES = 50000000 };

struct recording {
    const ht162x_input *file;
    cJSON *reply;
    struct frame_list frames;
    size_t readings, last_lit;
    const char *clock;

    ht162x_panel plotted; /* the panel, with every character in some field */
    ht162x_character characters[HT162X_MAX_CHARACTERS];
    char row_names[HT162X_MAX_CHARACTERS][16];
};

static void choose_plots(struct recording *recording, const ht162x_panel *panel)
{
    recording->plotted = panel ? *panel : (ht162x_panel){0};
    for (size_t i = 0, rows = 0; i < recording->plotted.character_count; i++) {
        ht162x_character *character = &recording->characters[i];
        *character = recording->plotted.characters[i];
        if (character->field || (i && !character->starts_row))
            continue;
        snprintf(recording->row_names[i], sizeof *recording->row_names,
                 rows ? "reading %zu" : "reading", rows + 1);
        character->field = recording->row_names[i];
        rows++;
    }
    recording->plotted.characters = recording->characters;

    cJSON *names = cJSON_AddArrayToObject(recording->reply, "plots");
    ht162x_field field;
    const ht162x_pixels dark = {{0}};
    for (size_t i = 0; ht162x_panel_field_at(&recording->plotted, &dark, NULL, i, &field); i++)
        cJSON_AddItemToArray(names, cJSON_CreateString(field.name));
}

static const char *check_limits(const struct recording *recording)
{
    if (recording->frames.count <= MAX_FRAMES && recording->readings <= MAX_READINGS &&
        recording->frames.changes <= MAX_CHANGES)
        return NULL;
    return "this page holds up to a million frames, a million pictures and 50 million changes of "
           "the pins. The command line has no such limit: run ht162x decode on the file";
}

static const char *read_within_limits(void *context, uint64_t offset, void *bytes, size_t *count)
{
    const struct recording *recording = context;
    const char *refusal = check_limits(recording);
    return refusal ? refusal
                   : recording->file->read(recording->file->context, offset, bytes, count);
}

static const char *on_reading(void *context, const ht162x_state *state)
{
    struct recording *recording = context;
    recording->clock = state->line ? "line" : state->time_is_made_up ? "made-up" : "true";
    const double position = state->line ? (double)state->line : (double)state->time_ns / 1e9;
    stream_put(STREAM_POSITIONS, &position, sizeof position);
    picture_put(state);
    ht162x_field field;
    for (size_t i = 0;
         ht162x_panel_field_at(&recording->plotted, &state->pixels, &state->unknown, i, &field);
         i++)
        stream_put(STREAM_VALUES, state->driven ? &field.value : &(double){NAN}, sizeof(double));
    if (pixel_count(&state->pixels))
        recording->last_lit = recording->readings;
    recording->readings++;
    return check_limits(recording);
}

static void on_pins(void *context, uint64_t time_ns, unsigned pins)
{
    struct recording *recording = context;
    if (!check_limits(recording))
        frame_list_take_pins(&recording->frames, time_ns, pins);
}

/* The report on a capture opens with how it was read. */
static void keep_description(void *reply, const char *text, size_t size)
{
    if (cJSON_HasObjectItem(reply, "description") || cJSON_HasObjectItem(reply, "end"))
        return;
    char line[2048];
    snprintf(line, sizeof line, "%.*s", (int)size, text);
    cJSON_AddStringToObject(reply, "description", line);
}

static const char *on_end(void *context, const ht162x_state *state)
{
    struct recording *recording = context;
    frame_list_end(&recording->frames);
    cJSON_AddItemToObject(recording->reply, "end", report_json(state));
    cJSON_AddNumberToObject(recording->reply, "endSeconds", (double)state->time_ns / 1e9);
    cJSON_AddNumberToObject(recording->reply, "lastLit", (double)recording->last_lit);
    cJSON_AddStringToObject(recording->reply, "clock", recording->clock);
    return check_limits(recording);
}

static const char *on_start(void *context, const ht162x_channels *channels)
{
    const struct recording *recording = context;
    report_json_add_channels(recording->reply, channels ? channels : &(ht162x_channels){0});
    return NULL;
}

bool recording_make(const struct request *request, cJSON *reply, struct error *error)
{
    struct recording recording = {.file = &request->input, .reply = reply, .clock = "true"};
    choose_plots(&recording, request->options.panel);
    ht162x_input input = request->input;
    input.read = read_within_limits;
    input.context = &recording;
    const ht162x_host host = {.context = &recording,
                              .on_progress = page_progress,
                              .on_start = on_start,
                              .on_pins = on_pins,
                              .on_reading = on_reading,
                              .on_end = on_end,
                              .listing = frame_list_listing(&recording.frames),
                              .report = {.write = keep_description, .context = reply}};
    if (ht162x_decode(&input, &request->options, &host, error->text) == HT162X_DONE)
        return true;
    if (check_limits(&recording))
        error_set(error, "%s: %s", input.name, check_limits(&recording));
    return false;
}
