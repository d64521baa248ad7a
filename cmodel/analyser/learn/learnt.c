#include "analyser/learn/learnt.h"

#include <stdarg.h>
#include <string.h>

#include "analyser/panel/stored_panel.h"

enum { LINE_WIDTH = 80 };

const char *const STROKE_NAMES[HT162X_STROKES] = {"a", "b", "c", "d", "e", "f", "g",  "g2",
                                                  "h", "i", "j", "k", "l", "m", "a2", "d2"};

void learnt_doubt(struct learnt *learnt, size_t character, const char *format, ...)
{
    if (learnt->doubt_count == MAX_DOUBTS)
        return;
    struct doubt *doubt = &learnt->doubts[learnt->doubt_count++];
    doubt->character = character;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(doubt->text, sizeof doubt->text, format, arguments);
    va_end(arguments);
}

ht162x_panel learnt_panel(const struct learnt *learnt)
{
    return (ht162x_panel){.name = "learnt",
                          .characters = learnt->characters,
                          .character_count = learnt->character_count,
                          .prefer_digits = !learnt->has_letters};
}

void learnt_add_icons(struct learnt *learnt, const ht162x_pixels *ever_lit)
{
    const ht162x_panel panel = learnt_panel(learnt);
    const ht162x_pixels used = ht162x_panel_pixels(&panel);
    learnt->icon_count = 0;
    for (unsigned pixel = 1; pixel <= MAX_PIXELS; pixel++)
        if (ht162x_pixel_lit(ever_lit, (ht162x_pixel)pixel) &&
            !ht162x_pixel_lit(&used, (ht162x_pixel)pixel))
            learnt->icons[learnt->icon_count++] = (ht162x_pixel)pixel;
}

struct pixel_name pixel_name(ht162x_pixel pixel)
{
    struct pixel_name name;
    snprintf(name.text, sizeof name.text, "SEG%u COM%u", HT162X_PIXEL_SEG(pixel) % HT162X_MAX_SEGS,
             HT162X_PIXEL_COM(pixel));
    return name;
}

static struct pixel_name icon_name(ht162x_pixel pixel)
{
    struct pixel_name name;
    snprintf(name.text, sizeof name.text, "seg%u_com%u", HT162X_PIXEL_SEG(pixel) % HT162X_MAX_SEGS,
             HT162X_PIXEL_COM(pixel));
    return name;
}

ht162x_panel *learnt_store(const struct learnt *learnt, struct error *error)
{
    struct stored_panel *stored = stored_panel_new(error);
    if (!stored)
        return NULL;
    stored->panel = learnt_panel(learnt);
    stored->panel.characters =
        memcpy(stored->characters, learnt->characters, sizeof stored->characters);
    stored->panel.icons = stored->icons;
    stored->panel.icon_count = learnt->icon_count;
    for (size_t i = 0; i < learnt->icon_count; i++) {
        snprintf(stored->icon_names[i], PANEL_NAME_SIZE, "%s", icon_name(learnt->icons[i]).text);
        stored->icons[i] = (ht162x_icon){stored->icon_names[i], learnt->icons[i]};
    }
    return &stored->panel;
}

static void print_wrapped(const ht162x_output *out, const char *lead, const char *next_lead,
                          const char *text)
{
    for (; *text; lead = next_lead) {
        size_t length = strlen(text), room = LINE_WIDTH - strlen(lead);
        if (length > room) {
            for (length = room; length && text[length] != ' ';)
                length--;
            length = length ? length : strcspn(text, " ");
        }
        put_format(out, "%s%.*s\n", lead, (int)length, text);
        text += length + strspn(text + length, " ");
    }
}

static void write_doubts(const ht162x_output *out, const struct learnt *learnt, size_t character)
{
    for (size_t i = 0; i < learnt->doubt_count; i++)
        if (learnt->doubts[i].character == character)
            print_wrapped(out, "; UNSURE: ", ";   ", learnt->doubts[i].text);
}

static void write_pixel(const ht162x_output *out, const char *key, ht162x_pixel pixel, bool shared,
                        bool unsure)
{
    if (pixel)
        put_format(out, "%s = %s%s%s\n", key,
                   pixel == HT162X_PRINTED ? "always" : pixel_name(pixel).text,
                   shared && pixel != HT162X_PRINTED ? " shared" : "", unsure ? "  ; unsure" : "");
}

static void write_character(const ht162x_output *out, const struct learnt *learnt, size_t index)
{
    const ht162x_character *character = &learnt->characters[index];
    unsigned unsure = learnt->unsure[index];
    put_format(out, "\n[character %zu]%s\n", index + 1,
               unsure & UNSURE_PLACE ? "  ; unsure of its place" : "");
    write_doubts(out, learnt, index + 1);
    if (character->starts_row)
        put_text(out, "starts_row = yes\n");
    /* A panel file must say so if a pixel is used again, except by a stroke of one character. */
    const ht162x_panel earlier = {.characters = learnt->characters, .character_count = index};
    const ht162x_pixels used = ht162x_panel_pixels(&earlier);
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        write_pixel(out, STROKE_NAMES[stroke], character->strokes[stroke],
                    ht162x_pixel_lit(&used, character->strokes[stroke]),
                    unsure & unsure_stroke(stroke));
    static const char *const keys[] = {"point", "colon", "upper_dot"};
    const ht162x_pixel marks[] = {character->point, character->colon, character->upper_dot};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        bool shared = ht162x_pixel_lit(&used, marks[i]) || (i && marks[i] == marks[0]);
        for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
            shared |= character->strokes[stroke] == marks[i];
        write_pixel(out, keys[i], marks[i], shared, unsure & (i ? UNSURE_COLON : UNSURE_POINT));
    }
}

void learnt_write(const ht162x_output *out, const struct learnt *learnt, const ht162x_chip *chip)
{
    put_format(out, "; Made by ht162x learn, for --chip %s.\n", chip->name);
    write_doubts(out, learnt, 0);
    put_format(out, "\n[panel]\nname = learnt\n%s",
               learnt->has_letters ? "" : "prefer_digits = yes\n");
    for (size_t i = 0; i < learnt->character_count; i++)
        write_character(out, learnt, i);
    if (learnt->icon_count)
        put_text(out,
                 "\n[icons]\n; These pixels were lit at some time. The names are placeholders.\n");
    for (size_t i = 0; i < learnt->icon_count; i++)
        write_pixel(out, icon_name(learnt->icons[i]).text, learnt->icons[i], false, false);
}

void learnt_print_doubts(const ht162x_output *out, const struct learnt *learnt)
{
    for (size_t character = 0; character <= learnt->character_count; character++)
        for (size_t i = 0; i < learnt->doubt_count; i++) {
            if (learnt->doubts[i].character != character)
                continue;
            char text[DOUBT_SIZE + 40];
            int used = character ? snprintf(text, sizeof text, "Character %zu: ", character) : 0;
            snprintf(text + used, sizeof text - (size_t)used, "%s", learnt->doubts[i].text);
            print_wrapped(out, "Unsure     ", "           ", text);
        }
}
