#include <math.h>

#include "report/layout.h"
#include "report/report.h"
#include "report/wording.h"

/* Lengths are in SVG pixels. */
enum {
    BEZEL = 14,
    MARGIN = 22, /* of bare glass around the picture */
    CAPTION_HEIGHT = 14,
    LETTER_WIDTH = 8, /* generous for the 13 px fixed-width font */

    CELL_WIDTH = 46, /* between the centre lines of the strokes */
    CELL_HEIGHT = 92,
    CELL_PITCH = 78,
    ROW_PITCH = 120,
    CELLS_PER_ROW = 16,

    ICON_HEIGHT = 22,
    ICON_GAP = 8,
    ICON_ROW_WIDTH = 440, /* at least */

    GRID_PITCH = 18,
    GRID_LEFT = 48,
    GRID_TOP = 18,
};

struct point {
    double x, y;
};

/* Everything is laid out twice: without a stream to learn its size, and then to draw it. */
struct canvas {
    FILE *stream;
    const ht162x_pixels *pixels;
    struct point size;
};

static void reach(struct canvas *canvas, double x, double y)
{
    canvas->size = (struct point){fmax(canvas->size.x, x), fmax(canvas->size.y, y)};
}

static void put_escaped(FILE *stream, const char *text)
{
    for (; *text; text++) {
        if (*text == '&' || *text == '<' || *text == '>' || *text == '"')
            fprintf(stream, "&#%d;", *text);
        else
            fputc(*text, stream);
    }
}

static const char *shade(const struct canvas *canvas, ht162x_pixel pixel)
{
    return ht162x_pixel_lit(canvas->pixels, pixel) ? "on" : "off";
}

static void draw_polygon(struct canvas *canvas, ht162x_pixel pixel, const struct point corners[6])
{
    fprintf(canvas->stream, "<polygon class=\"%s\" points=\"", shade(canvas, pixel));
    for (int i = 0; i < 6; i++)
        fprintf(canvas->stream, "%s%.1f,%.1f", i ? " " : "", corners[i].x, corners[i].y);
    fputs("\"/>\n", canvas->stream);
}

/* A level or upright stroke with pointed ends, from top left to bottom right. */
static void draw_bar(struct canvas *canvas, ht162x_pixel pixel, struct point from, struct point to,
                     double half_width)
{
    const double gap = 1.2;
    struct point along = {from.x < to.x, from.y < to.y};
    struct point side = {along.y * half_width, along.x * half_width};
    struct point start = {from.x + along.x * gap, from.y + along.y * gap};
    struct point end = {to.x - along.x * gap, to.y - along.y * gap};
    struct point near = {start.x + side.y, start.y + side.x};
    struct point far = {end.x - side.y, end.y - side.x};
    draw_polygon(canvas, pixel,
                 (struct point[]){start,
                                  {near.x + side.x, near.y + side.y},
                                  {far.x + side.x, far.y + side.y},
                                  end,
                                  {far.x - side.x, far.y - side.y},
                                  {near.x - side.x, near.y - side.y}});
}

/* A diagonal whose ends fill the corners between the bars around it. */
static void draw_diagonal(struct canvas *canvas, ht162x_pixel pixel, struct point from,
                          struct point to, double half_width)
{
    double inset = half_width + 1.5;
    struct point way = {from.x < to.x ? 1 : -1, 1};
    struct point start = {from.x + way.x * inset, from.y + inset};
    struct point end = {to.x - way.x * inset, to.y - inset};
    struct point cut = {way.x * half_width, 2.6 * half_width};
    draw_polygon(canvas, pixel,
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
    [HT162X_STROKE_A] = {0, 1, HT162X_STROKE_A2},
    [HT162X_STROKE_G] = {3, 4, HT162X_STROKE_G2},
    [HT162X_STROKE_D] = {6, 7, HT162X_STROKE_D2},
    [HT162X_STROKE_A2] = {1, 2},
    [HT162X_STROKE_G2] = {4, 5},
    [HT162X_STROKE_D2] = {7, 8},
    [HT162X_STROKE_F] = {0, 3},
    [HT162X_STROKE_I] = {1, 4},
    [HT162X_STROKE_B] = {2, 5},
    [HT162X_STROKE_E] = {3, 6},
    [HT162X_STROKE_L] = {4, 7},
    [HT162X_STROKE_C] = {5, 8},
    [HT162X_STROKE_H] = {0, 4},
    [HT162X_STROKE_J] = {2, 4},
    [HT162X_STROKE_K] = {4, 6},
    [HT162X_STROKE_M] = {4, 8},
};

static void draw_stroke(struct canvas *canvas, const ht162x_character *character, int stroke)
{
    ht162x_stroke right_half = stroke_plan[stroke].right_half;
    bool spans = right_half && !character->strokes[right_half];
    struct point from = joint(stroke_plan[stroke].from);
    struct point to = joint(stroke_plan[stroke].to + spans);
    double half_width = character->strokes[HT162X_STROKE_G2] ? 3.2 : 5;
    if (from.x == to.x || from.y == to.y)
        draw_bar(canvas, character->strokes[stroke], from, to, half_width);
    else
        draw_diagonal(canvas, character->strokes[stroke], from, to, half_width);
}

static void draw_dot(struct canvas *canvas, ht162x_pixel pixel, double height)
{
    if (pixel)
        fprintf(canvas->stream, "<circle class=\"%s\" cx=\"%d\" cy=\"%.1f\" r=\"5\"/>\n",
                shade(canvas, pixel), (CELL_WIDTH + CELL_PITCH) / 2, height * CELL_HEIGHT);
}

static void draw_character(struct canvas *canvas, const ht162x_character *character,
                           struct point at)
{
    const int slant_room = 15;
    reach(canvas, at.x + CELL_WIDTH + 22, at.y + CELL_HEIGHT + 10);
    if (!canvas->stream)
        return;
    fprintf(canvas->stream, "<g transform=\"translate(%.0f %.0f) skewX(-6)\">\n", at.x + slant_room,
            at.y + 5);
    for (int stroke = 0; stroke < HT162X_STROKES; stroke++)
        if (character->strokes[stroke])
            draw_stroke(canvas, character, stroke);
    draw_dot(canvas, character->point, 1);
    draw_dot(canvas, character->colon, 0.3);
    draw_dot(canvas, character->colon, 0.7);
    fputs("</g>\n", canvas->stream);
}

static void draw_icons(struct canvas *canvas, const ht162x_panel *panel)
{
    double row_width = fmax(canvas->size.x, ICON_ROW_WIDTH);
    struct point at = {0, canvas->size.y + (panel->character_count ? 2 * ICON_GAP : 0)};
    for (size_t i = 0; i < panel->icon_count; i++) {
        const ht162x_icon *icon = &panel->icons[i];
        double width = (double)(text_columns(icon->name) + 2) * LETTER_WIDTH;
        if (at.x > 0 && at.x + width > row_width)
            at = (struct point){0, at.y + ICON_HEIGHT + ICON_GAP};
        if (canvas->stream) {
            fprintf(canvas->stream,
                    "<rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%d\" "
                    "rx=\"4\"/>\n<text class=\"%s-name\" x=\"%.0f\" y=\"%.0f\">",
                    shade(canvas, icon->pixel), at.x, at.y, width, ICON_HEIGHT,
                    shade(canvas, icon->pixel), at.x + width / 2, at.y + 15);
            put_escaped(canvas->stream, icon->name);
            fputs("</text>\n", canvas->stream);
        }
        reach(canvas, at.x + width, at.y + ICON_HEIGHT);
        at.x += width + ICON_GAP;
    }
}

static void draw_panel(struct canvas *canvas, const ht162x_panel *panel)
{
    double y = 0;
    for (size_t first = 0, end; first < panel->character_count; first = end) {
        end = layout_row_end(panel, first, CELLS_PER_ROW);
        for (size_t i = first; i < end; i++)
            draw_character(canvas, &panel->characters[i],
                           (struct point){(double)(i - first) * CELL_PITCH, y});
        y += ROW_PITCH;
    }
    draw_icons(canvas, panel);
}

static void draw_grid(struct canvas *canvas, const ht162x_chip *chip)
{
    reach(canvas, GRID_LEFT + chip->segs * GRID_PITCH, GRID_TOP + chip->coms * GRID_PITCH);
    if (!canvas->stream)
        return;
    fputs("<text class=\"pin\" y=\"10\">SEG</text>\n", canvas->stream);
    for (unsigned seg = 0; seg < chip->segs; seg += 4)
        fprintf(canvas->stream, "<text class=\"pin\" x=\"%u\" y=\"10\">%u</text>\n",
                GRID_LEFT + seg * GRID_PITCH, seg);
    for (unsigned com = 0; com < chip->coms; com++) {
        unsigned y = GRID_TOP + com * GRID_PITCH;
        fprintf(canvas->stream, "<text class=\"pin\" y=\"%u\">COM%u</text>\n", y + 12, com);
        for (unsigned seg = 0; seg < chip->segs; seg++)
            fprintf(canvas->stream,
                    "<rect class=\"%s\" x=\"%u\" y=\"%u\" width=\"15\" height=\"15\" rx=\"2\"/>\n",
                    shade(canvas, HT162X_PIXEL(seg, com)), GRID_LEFT + seg * GRID_PITCH, y);
    }
}

static struct point draw_picture(FILE *stream, const struct report *report)
{
    struct canvas canvas = {stream, &report->pixels, {0, 0}};
    if (report->panel)
        draw_panel(&canvas, report->panel);
    else
        draw_grid(&canvas, report->chip);
    return canvas.size;
}

static const char materials[] =
    "<style>\n"
    "text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace}\n"
    ".on{fill:#161d18}.off{fill:#161d18;opacity:.07}\n"
    ".on-name,.off-name{text-anchor:middle;font-weight:bold}\n"
    ".on-name{fill:#bccaa9}.off-name{fill:#161d18;opacity:.2}\n"
    ".pin{fill:#46523f;font-size:12px}.caption{fill:#a9b0b8;font-size:11px}\n"
    "</style>\n"
    "<linearGradient id=\"glass\" x2=\"0.15\" y2=\"1\">"
    "<stop stop-color=\"#c9d6b8\"/><stop offset=\"1\" stop-color=\"#a9ba97\"/></linearGradient>\n"
    /* Segments float above the reflector and cast a shadow on it. */
    "<filter id=\"depth\"><feDropShadow dx=\"1.5\" dy=\"2\" stdDeviation=\"1\" "
    "flood-opacity=\"0.25\"/></filter>\n";

void report_svg(FILE *stream, const struct report *report)
{
    struct phrase caption = picture_caption(report);
    struct point picture = draw_picture(NULL, report);
    struct point glass = {
        fmax(picture.x + 2 * MARGIN, (double)text_columns(caption.text) * LETTER_WIDTH),
        picture.y + 2 * MARGIN};
    struct point whole = {glass.x + 2 * BEZEL, glass.y + 2 * BEZEL + CAPTION_HEIGHT};

    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" role=\"img\">\n<title>",
            whole.x, whole.y, whole.x, whole.y);
    char text[HT162X_TEXT_SIZE];
    put_escaped(stream, report->panel ? ht162x_panel_text(report->panel, &report->pixels, text)
                                      : caption.text);
    fprintf(stream, "</title>\n%s", materials);
    fputs("<rect width=\"100%\" height=\"100%\" rx=\"12\" fill=\"#24282e\"/>\n", stream);
    fprintf(stream,
            "<rect x=\"%d\" y=\"%d\" width=\"%.0f\" height=\"%.0f\" rx=\"5\" fill=\"url(#glass)\" "
            "stroke=\"#0d0f11\" stroke-width=\"2\"/>\n",
            BEZEL, BEZEL, glass.x, glass.y);
    fprintf(stream, "<text class=\"caption\" x=\"%d\" y=\"%.0f\">", BEZEL + 2, whole.y - 10);
    put_escaped(stream, caption.text);
    fprintf(stream, "</text>\n<g transform=\"translate(%d %d)\" filter=\"url(#depth)\">\n",
            BEZEL + MARGIN, BEZEL + MARGIN);
    draw_picture(stream, report);
    fputs("</g>\n</svg>\n", stream);
}
