#include "web/wasm/picture.h"

#include <string.h>

#include "analyser/report/report.h"

struct picture {
    bool driven, joined_late;
    ht162x_pixels pixels, unknown;
    struct ram_text ram;
};

struct part {
    void *bytes;
    size_t size;
};

/* Leaves out what the chip does not have. Empty past the last. */
static struct part part_at(struct picture *picture, const ht162x_chip *chip, size_t index)
{
    const size_t rows = chip->coms * sizeof *picture->pixels.com;
    const struct part parts[] = {{&picture->driven, 1},          {&picture->joined_late, 1},
                                 {&picture->pixels, rows},       {&picture->unknown, rows},
                                 {&picture->ram, chip->nibbles}, {0}};
    return parts[index];
}

struct ram_text picture_digits(const ht162x_chip *chip, const uint8_t *ram, const bool *known)
{
    struct ram_text digits = {""};
    for (unsigned at = 0; at < chip->nibbles; at++)
        digits.text[at] = "0123456789ABCDEF?"[!known || known[at] ? ram[at] : 16];
    return digits;
}

void picture_put(const ht162x_state *state)
{
    struct picture picture = {state->driven, state->joined_late, state->pixels, state->unknown,
                              picture_digits(state->chip, state->ram, state->ram_known)};
    struct part part;
    for (size_t i = 0; (part = part_at(&picture, state->chip, i)).size; i++)
        stream_put(STREAM_PICTURES, part.bytes, part.size);
}

bool picture_draw(const struct request *request, cJSON *reply, struct error *error)
{
    const ht162x_chip *chip = request->options.chip;
    const ht162x_input *input = &request->input;
    const bool was_running = request->options.assume_init;
    struct picture picture = {.driven = was_running, .joined_late = was_running};
    memset(&picture.unknown, was_running && !input->read ? 0xFF : 0, sizeof picture.unknown);
    struct part part;
    for (size_t i = 0, at = 0; input->read && (part = part_at(&picture, chip, i)).size; i++) {
        if (!host_agrees(input->read(input->context, at, part.bytes, &part.size), error))
            return false;
        at += part.size;
    }
    const ht162x_state state = {.chip = chip,
                                .panel = request->options.panel,
                                .driven = picture.driven,
                                .joined_late = picture.joined_late,
                                .pixels = picture.pixels,
                                .unknown = picture.unknown};
    const ht162x_output svg = stream_output(STREAM_TEXT);
    report_draw(&svg, &state, true);
    cJSON_AddStringToObject(reply, "ram", picture.ram.text);
    if (state.panel)
        report_json_add_panel(reply, &state);
    return true;
}
