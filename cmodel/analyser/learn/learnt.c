#include "analyser/learn/learnt.h"

#include <stdarg.h>
#include <string.h>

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

static void print_wrapped(FILE *stream, const char *lead, const char *next_lead, const char *text)
{
    for (; *text; lead = next_lead) {
        size_t length = strlen(text), room = LINE_WIDTH - strlen(lead);
        if (length > room)
            for (length = room; length > 1 && text[length] != ' ';)
                length--;
        fprintf(stream, "%s%.*s\n", lead, (int)length, text);
        text += length + strspn(text + length, " ");
    }
}

static void write_doubts(FILE *stream, const struct learnt *learnt, size_t character)
{
    for (size_t i = 0; i < learnt->doubt_count; i++)
        if (learnt->doubts[i].character == character)
            print_wrapped(stream, "; UNSURE: ", ";   ", learnt->doubts[i].text);
}

static void write_pixel(FILE *stream, const char *key, ht162x_pixel pixel, bool unsure)
{
    if (pixel)
        fprintf(stream, "%s = %s%s\n", key,
                pixel == HT162X_PRINTED ? "always" : pixel_name(pixel).text,
                unsure ? "  ; unsure" : "");
}

static void write_character(FILE *stream, const struct learnt *learnt, size_t index)
{
    const ht162x_character *character = &learnt->characters[index];
    unsigned unsure = learnt->unsure[index];
    fprintf(stream, "\n[character %zu]%s\n", index + 1,
            unsure & UNSURE_PLACE ? "  ; unsure of its place" : "");
    write_doubts(stream, learnt, index + 1);
    if (character->starts_row)
        fputs("starts_row = yes\n", stream);
    for (unsigned stroke = 0; stroke < HT162X_STROKES; stroke++)
        write_pixel(stream, STROKE_NAMES[stroke], character->strokes[stroke],
                    unsure & unsure_stroke(stroke));
    write_pixel(stream, "point", character->point, unsure & UNSURE_POINT);
    write_pixel(stream, "colon", character->colon, unsure & UNSURE_COLON);
    write_pixel(stream, "upper_dot", character->upper_dot, unsure & UNSURE_COLON);
}

void learnt_write(FILE *stream, const struct learnt *learnt, const ht162x_chip *chip)
{
    fprintf(stream, "; Made by ht162x learn, for --chip %s.\n", chip->name);
    write_doubts(stream, learnt, 0);
    fprintf(stream, "\n[panel]\nname = learnt\n%s",
            learnt->has_letters ? "" : "prefer_digits = yes\n");
    for (size_t i = 0; i < learnt->character_count; i++)
        write_character(stream, learnt, i);
    if (learnt->icon_count)
        fputs("\n[icons]\n; These pixels were lit at some time. The names are placeholders.\n",
              stream);
    for (size_t i = 0; i < learnt->icon_count; i++) {
        ht162x_pixel pixel = learnt->icons[i];
        fprintf(stream, "seg%u_com%u = %s\n", HT162X_PIXEL_SEG(pixel), HT162X_PIXEL_COM(pixel),
                pixel_name(pixel).text);
    }
}

void learnt_print_doubts(FILE *stream, const struct learnt *learnt)
{
    for (size_t character = 0; character <= learnt->character_count; character++)
        for (size_t i = 0; i < learnt->doubt_count; i++) {
            if (learnt->doubts[i].character != character)
                continue;
            char text[DOUBT_SIZE + 40];
            int used = character ? snprintf(text, sizeof text, "Character %zu: ", character) : 0;
            snprintf(text + used, sizeof text - (size_t)used, "%s", learnt->doubts[i].text);
            print_wrapped(stream, "Unsure     ", "           ", text);
        }
}
