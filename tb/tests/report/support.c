#include "support.h"

#include <stdlib.h>
#include <string.h>

#include "cli/terminal.h"
#include "ht162x/script/sender.h"

const ht162x_panel meter = {
    .name = "meter",
    .characters = (const ht162x_character[]){{STROKES_ON(0), .point = P(0, 7), .field = "volts"},
                                             {STROKES_ON(1)},
                                             {STROKES_ON(2), .field = "mode"}},
    .character_count = 3,
    .icons = (const ht162x_icon[]){{"bell", P(3, 0)}, {"lock", P(3, 1)}, {"sun", P(3, 2)}},
    .icon_count = 3,
    .bars = &(const ht162x_bar){"signal",
                                (const ht162x_pixel[]){P(4, 0), P(4, 1), P(4, 2), P(4, 3)}, 4},
    .bar_count = 1,
};

ht162x_state report_of(const char *chip_name, const ht162x_panel *panel, const char *digits)
{
    static uint8_t ram[HT162X_MAX_NIBBLES];
    static bool known[HT162X_MAX_NIBBLES];
    uint8_t unknown[HT162X_MAX_NIBBLES];
    const ht162x_chip *chip = ht162x_chip_find(chip_name);
    for (size_t address = 0; address < HT162X_MAX_NIBBLES; address++) {
        const char digit[] = {*(address < strlen(digits) ? &digits[address] : "0"), '\0'};
        ram[address] = (uint8_t)strtoul(digit, NULL, 16);
        known[address] = *digit != '?';
        unknown[address] = known[address] ? 0 : 0xF;
    }
    return (ht162x_state){
        .chip = chip,
        .ram = ram,
        .ram_known = known,
        .joined_late = strchr(digits, '?') != NULL,
        .settings = {.sys_en = true, .lcd_on = true, .source = HT162X_RC, .bias = 4, .commons = 8},
        .driven = true,
        .pixels = ht162x_pixels_from_ram(chip, ram, chip->coms),
        .unknown = ht162x_pixels_from_ram(chip, unknown, chip->coms),
        .panel = panel,
    };
}

void add_pixel(ht162x_pixels *pixels, ht162x_pixel pixel)
{
    pixels->com[HT162X_PIXEL_COM(pixel)] |= UINT64_C(1) << HT162X_PIXEL_SEG(pixel);
}

char *printed(void (*print)(const ht162x_output *, const ht162x_state *),
              const ht162x_state *report)
{
    FILE *stream = start_text();
    const ht162x_output out = output_to(stream);
    print(&out, report);
    return end_text(stream);
}

void print_json(const ht162x_output *out, const ht162x_state *report)
{
    assert_true(report_json_print(out, report_json(report), &(struct error){""}));
}

void print_svg(const ht162x_output *out, const ht162x_state *report)
{
    ht162x_draw(report, out);
}

size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

char *text_from(char *text, const char *part)
{
    assert_contains(text, part);
    return strstr(text, part);
}

struct wires {
    ht162x_sim *sim;
    unsigned pins;
};

static void take(void *context, struct step step)
{
    struct wires *wires = context;
    wires->pins = pins_after(wires->pins, step);
    ht162x_sim_drive(wires->sim, ht162x_sim_time_ns(wires->sim), wires->pins);
    ht162x_sim_delay_ns(wires->sim, step.half_bits * UINT64_C(5000));
}

void send_frames(ht162x_sim *sim, const char *frames)
{
    struct wires wires = {sim, ht162x_sim_levels(sim) & HT162X_IDLE};
    sender_text((struct sender){sim->config.chip, take, &wires}, frames);
}
