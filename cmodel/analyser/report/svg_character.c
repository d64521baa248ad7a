#include "analyser/report/svg_character.h"

#include "analyser/base/decimal.h"
#include "analyser/learn/learnt.h"
#include "analyser/report/wording.h"

/* Between the centre lines of the outer strokes. */
enum { CELL_WIDTH = 46, CELL_HEIGHT = 92 };

const char *svg_shade(const ht162x_state *report, ht162x_pixel pixel)
{
    static const char *const classes[] = {
        [SHADE_DARK] = "off", [SHADE_LIT] = "on", [SHADE_UNKNOWN] = "unknown"};
    return classes[pixel_shade(report, pixel)];
}

void svg_end_shape(const struct pen *pen, ht162x_pixel pixel)
{
    if (pen->names_pixels)
        put_format(pen->out, " data-pixel=\"%s\"",
                   pixel == HT162X_PRINTED ? "always" : pixel_name(pixel).text);
    put_text(pen->out, "/>\n");
}

static void draw_polygon(const struct pen *pen, ht162x_pixel pixel, const struct point corners[6])
{
    put_format(pen->out, "<polygon class=\"%s\" points=\"", svg_shade(pen->report, pixel));
    for (int i = 0; i < 6; i++)
        put_format(pen->out, "%s%s,%s", i ? " " : "", with_decimals(corners[i].x, 1).text,
                   with_decimals(corners[i].y, 1).text);
    put_char(pen->out, '"');
    svg_end_shape(pen, pixel);
}

/* A level or upright stroke with pointed ends, from top left to bottom right. */
static void draw_bar(const struct pen *pen, ht162x_pixel pixel, struct point from, struct point to,
                     double half_width)
{
    const double gap = 1.2;
    struct point along = {from.x < to.x, from.y < to.y};
    struct point side = {along.y * half_width, along.x * half_width};
    struct point start = {from.x + along.x * gap, from.y + along.y * gap};
    struct point end = {to.x - along.x * gap, to.y - along.y * gap};
    struct point near = {start.x + side.y, start.y + side.x};
    struct point far = {end.x - side.y, end.y - side.x};
    draw_polygon(pen, pixel,
                 (struct point[]){start,
                                  {near.x + side.x, near.y + side.y},
                                  {far.x + side.x, far.y + side.y},
                                  end,
                                  {far.x - side.x, far.y - side.y},
                                  {near.x - side.x, near.y - side.y}});
}

/* A diagonal whose ends fill the corners between the bars around it. */
static void draw_diagonal(const struct pen *pen, ht162x_pixel pixel, struct point from,
                          struct point to, double half_width)
{
    double inset = half_width + 1.5;
    struct point way = {from.x < to.x ? 1 : -1, 1};
    struct point start = {from.x + way.x * inset, from.y + inset};
    struct point end = {to.x - way.x * inset, to.y - inset};
    struct point cut = {way.x * half_width, 2.6 * half_width};
    draw_polygon(pen, pixel,
                 (struct point[]){start,
                                  {start.x + cut.x, start.y},
                                  {end.x, end.y - cut.y},
                                  end,
                                  {end.x - cut.x, end.y},
                                  {start.x, start.y + cut.y}});
}

static struct point joint(int number)
{
    int column = number % 3;
    int row = number / 3;
    return (struct point){column * CELL_WIDTH / 2.0, row * CELL_HEIGHT / 2.0};
}

/* Each stroke runs between two of nine joints, numbered in reading order. */
static const struct {
    int from, to;
    ht162x_stroke right_half; /* without which a bar spans the character */
} stroke_plan[HT162X_STROKES] = {
    [HT162X_STROKE_A] = {.from = 0, .to = 1, .right_half = HT162X_STROKE_A2},
    [HT162X_STROKE_G] = {.from = 3, .to = 4, .right_half = HT162X_STROKE_G2},
    [HT162X_STROKE_D] = {.from = 6, .to = 7, .right_half = HT162X_STROKE_D2},
    [HT162X_STROKE_A2] = {.from = 1, .to = 2},
    [HT162X_STROKE_G2] = {.from = 4, .to = 5},
    [HT162X_STROKE_D2] = {.from = 7, .to = 8},
    [HT162X_STROKE_F] = {.from = 0, .to = 3},
    [HT162X_STROKE_I] = {.from = 1, .to = 4},
    [HT162X_STROKE_B] = {.from = 2, .to = 5},
    [HT162X_STROKE_E] = {.from = 3, .to = 6},
    [HT162X_STROKE_L] = {.from = 4, .to = 7},
    [HT162X_STROKE_C] = {.from = 5, .to = 8},
    [HT162X_STROKE_H] = {.from = 0, .to = 4},
    [HT162X_STROKE_J] = {.from = 2, .to = 4},
    [HT162X_STROKE_K] = {.from = 4, .to = 6},
    [HT162X_STROKE_M] = {.from = 4, .to = 8},
};

static void draw_stroke(const struct pen *pen, const ht162x_character *character, int stroke)
{
    ht162x_stroke right_half = stroke_plan[stroke].right_half;
    bool spans = right_half && !character->strokes[right_half];
    struct point from = joint(stroke_plan[stroke].from);
    struct point to = joint(stroke_plan[stroke].to + spans);
    double half_width = character->strokes[HT162X_STROKE_G2] ? 3.2 : 5;
    if (from.x == to.x || from.y == to.y)
        draw_bar(pen, character->strokes[stroke], from, to, half_width);
    else
        draw_diagonal(pen, character->strokes[stroke], from, to, half_width);
}

static void draw_dot(const struct pen *pen, ht162x_pixel pixel, double height)
{
    if (!pixel)
        return;
    put_format(pen->out, "<circle class=\"%s\" cx=\"%d\" cy=\"%s\" r=\"5\"",
               svg_shade(pen->report, pixel), (CELL_WIDTH + SVG_CHARACTER_PITCH) / 2,
               with_decimals(height * CELL_HEIGHT, 1).text);
    svg_end_shape(pen, pixel);
}

static bool has_unknown_stroke(const ht162x_character *character, const ht162x_state *report)
{
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (pixel_shade(report, character->strokes[stroke]) == SHADE_UNKNOWN)
            return true;
    return false;
}

void svg_character(const struct pen *pen, const ht162x_character *character, struct point at)
{
    const ht162x_output *out = pen->out;
    const struct point inset = {15, 5}; /* room for the slant and the strokes' own width */
    put_format(out, "<g transform=\"translate(%.0f %.0f) skewX(-6)\">\n", at.x + inset.x,
               at.y + inset.y);
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (character->strokes[stroke])
            draw_stroke(pen, character, stroke);
    draw_dot(pen, character->point, 1);
    draw_dot(pen, character->colon, 0.3);
    draw_dot(pen, character->colon, 0.7);
    draw_dot(pen, character->upper_dot, 0.3);
    if (has_unknown_stroke(character, pen->report))
        put_format(out, "<text class=\"query\" x=\"%d\" y=\"%d\">?</text>\n", CELL_WIDTH / 2,
                   CELL_HEIGHT * 3 / 8);
    put_text(out, "</g>\n");
}
