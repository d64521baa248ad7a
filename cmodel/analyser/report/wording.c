#include "analyser/report/wording.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/bits.h"
#include "analyser/base/plain_text.h"

ht162x_state report_of_sim(const ht162x_sim *sim, const ht162x_panel *panel)
{
    return (ht162x_state){
        .time_ns = ht162x_sim_time_ns(sim),
        .chip = sim->config.chip,
        .ram = ht162x_sim_ram(sim),
        .ram_known = ht162x_sim_ram_known(sim),
        .joined_late = sim->config.assume_init,
        .settings = ht162x_sim_settings(sim),
        .driven = ht162x_sim_driven(sim),
        .pixels = ht162x_sim_pixels(sim),
        .unknown = sim->config.assume_init ? ht162x_sim_unknown_pixels(sim) : (ht162x_pixels){{0}},
        .panel = panel,
    };
}

enum shade pixel_shade(const ht162x_state *report, ht162x_pixel pixel)
{
    if (pixel != HT162X_PRINTED && ht162x_pixel_lit(&report->unknown, pixel))
        return SHADE_UNKNOWN;
    return ht162x_pixel_lit(&report->pixels, pixel) ? SHADE_LIT : SHADE_DARK;
}

unsigned pixel_count(const ht162x_pixels *pixels)
{
    unsigned count = 0;
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        if (pixels->com[com])
            count += count_ones(pixels->com[com]);
    return count;
}

const char *source_name(ht162x_source source)
{
    if (source == HT162X_RC)
        return "rc";
    return source == HT162X_CRYSTAL ? "crystal" : "external";
}

struct phrase ram_digits(const ht162x_state *report)
{
    struct phrase digits = {""};
    for (unsigned address = 0; address < report->chip->nibbles; address++)
        digits.text[address] = "0123456789ABCDEF"[report->ram[address] & 0xF];
    return digits;
}

struct phrase ram_known_digits(const ht162x_state *report)
{
    struct phrase digits = {""};
    for (unsigned address = 0; address < report->chip->nibbles; address++)
        digits.text[address] = report->ram_known[address] ? '1' : '0';
    return digits;
}

struct phrase panel_reading(const ht162x_state *report)
{
    struct phrase reading;
    ht162x_panel_partial_text(report->panel, &report->pixels, &report->unknown, reading.text);
    return reading;
}

bool report_field(const ht162x_state *report, size_t index, ht162x_field *field)
{
    return report->panel &&
           ht162x_panel_field_at(report->panel, &report->pixels, &report->unknown, index, field);
}

void print_field_reading(const ht162x_output *out, const ht162x_field *field)
{
    if (!field->steps)
        put_format(out, "\"%s\"", field->text);
    else if (field->is_number)
        put_format(out, "%.0f/%zu", field->value, field->steps);
    else
        put_format(out, "?/%zu", field->steps);
}

struct phrase plain_message(const ht162x_diagnostic *diagnostic)
{
    struct phrase message;
    snprintf(message.text, sizeof message.text, "%s", diagnostic->message);
    make_plain_text(message.text);
    return message;
}

struct phrase picture_caption(const ht162x_state *report)
{
    const char *panel = report->panel && report->panel->name ? report->panel->name : "";
    struct phrase caption;
    snprintf(caption.text, sizeof caption.text, "%s%s%s%s", report->chip->name, *panel ? ", " : "",
             panel, report->driven ? "" : ", not driven");
    return caption;
}

size_t text_columns(const char *text)
{
    size_t columns = 0;
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        bool continues = (byte & 0xC0) == 0x80;
        /* These lead bytes start the CJK scripts and the emoji. */
        bool wide = (byte >= 0xE3 && byte <= 0xED) || byte == 0xF0;
        columns += continues ? 0 : 1U + wide;
    }
    return columns;
}

struct phrase text_clipped(const char *text, size_t columns)
{
    struct phrase clipped;
    snprintf(clipped.text, sizeof clipped.text, "%s", text);
    /* A character counts until its first byte has gone, so none is left in part. */
    for (size_t length = strlen(clipped.text); text_columns(clipped.text) > columns;)
        clipped.text[--length] = '\0';
    return clipped;
}
