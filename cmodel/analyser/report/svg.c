#include <math.h>

#include "analyser/report/layout.h"
#include "analyser/report/report.h"
#include "analyser/report/svg_character.h"
#include "analyser/report/wording.h"

/* Lengths are in SVG pixels. */
enum {
    BEZEL = 14,
    MARGIN = 22, /* of bare glass around the picture */
    CAPTION_HEIGHT = 14,
    LETTER_WIDTH = 8, /* generous for the 13 px fixed-width font */

    ROW_PITCH = 120,
    CELLS_PER_ROW = 16,

    NAME_HEIGHT = 20, /* above a field or bar */

    STEP_PITCH = 13,
    STEP_HEIGHT = 22,
    STEPS_PER_ROW = 64,

    ICON_HEIGHT = 22,
    ICON_GAP = 8,
    ICON_ROW_WIDTH = 440, /* at least */

    GRID_PITCH = 18,
    GRID_LEFT = 48,
    GRID_TOP = 18,
};

/* Everything is laid out twice: without a stream to learn its size, and then to draw it. */
struct canvas {
    struct pen pen;
    struct point size;
};

static void reach(struct canvas *canvas, double x, double y)
{
    canvas->size = (struct point){fmax(canvas->size.x, x), fmax(canvas->size.y, y)};
}

static void put_escaped(const ht162x_output *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '&' || *text == '<' || *text == '>' || *text == '"')
            put_format(out, "&#%d;", *text);
        else
            put_char(out, *text);
    }
}

static void draw_icons(struct canvas *canvas, const ht162x_panel *panel)
{
    double row_width = fmax(canvas->size.x, ICON_ROW_WIDTH);
    struct point at = {0, canvas->size.y + (canvas->size.y > 0 ? 2 * ICON_GAP : 0)};
    for (size_t i = 0; i < panel->icon_count; i++) {
        const ht162x_icon *icon = &panel->icons[i];
        double width = (double)(text_columns(icon->name) + 2) * LETTER_WIDTH;
        if (at.x > 0 && at.x + width > row_width)
            at = (struct point){0, at.y + ICON_HEIGHT + ICON_GAP};
        if (canvas->pen.out) {
            put_format(canvas->pen.out,
                       "<rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%d\" "
                       "rx=\"4\"",
                       svg_shade(canvas->pen.report, icon->pixel), at.x, at.y, width, ICON_HEIGHT);
            svg_end_shape(&canvas->pen, icon->pixel);
            put_format(canvas->pen.out, "<text class=\"%s-name\" x=\"%.0f\" y=\"%.0f\">",
                       svg_shade(canvas->pen.report, icon->pixel), at.x + width / 2, at.y + 15);
            put_escaped(canvas->pen.out, icon->name);
            put_format(canvas->pen.out, "%s</text>\n",
                       pixel_shade(canvas->pen.report, icon->pixel) == SHADE_UNKNOWN ? "?" : "");
        }
        reach(canvas, at.x + width, at.y + ICON_HEIGHT);
        at.x += width + ICON_GAP;
    }
}

static void draw_name(struct canvas *canvas, const char *name, struct point at)
{
    reach(canvas, at.x + (double)text_columns(name) * LETTER_WIDTH, at.y + NAME_HEIGHT);
    if (!canvas->pen.out)
        return;
    put_format(canvas->pen.out, "<text class=\"pin\" x=\"%.0f\" y=\"%.0f\">", at.x, at.y + 12);
    put_escaped(canvas->pen.out, name);
    put_text(canvas->pen.out, "</text>\n");
}

static void draw_bar(struct canvas *canvas, const ht162x_bar *bar)
{
    double top = canvas->size.y + (canvas->size.y > 0 ? 2 * ICON_GAP : 0);
    draw_name(canvas, bar->name, (struct point){0, top});
    for (size_t i = 0; i < bar->step_count; i++) {
        size_t row = i / STEPS_PER_ROW;
        struct point at = {(double)(i % STEPS_PER_ROW) * STEP_PITCH,
                           top + NAME_HEIGHT + (double)row * (STEP_HEIGHT + ICON_GAP)};
        reach(canvas, at.x + STEP_PITCH, at.y + STEP_HEIGHT);
        if (canvas->pen.out)
            put_format(canvas->pen.out,
                       "<rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%d\" height=\"%d\"/>\n",
                       svg_shade(canvas->pen.report, bar->steps[i]), at.x, at.y, STEP_PITCH - 3,
                       STEP_HEIGHT);
    }
}

/* Returns the height that they take. */
static double draw_field_names(struct canvas *canvas, size_t first, size_t end, double y)
{
    const ht162x_panel *panel = canvas->pen.report->panel;
    double height = 0;
    for (size_t i = layout_next_field(panel, first, end), next; i < end; i = next) {
        next = layout_next_field(panel, i + 1, end);
        size_t room = next < end ? layout_cell(panel, i, next) * SVG_CHARACTER_PITCH / LETTER_WIDTH
                                 : SIZE_MAX;
        struct point at = {(double)layout_cell(panel, first, i) * SVG_CHARACTER_PITCH, y};
        draw_name(canvas, text_clipped(panel->characters[i].field, room).text, at);
        height = NAME_HEIGHT;
    }
    return height;
}

static void draw_panel(struct canvas *canvas, const ht162x_panel *panel)
{
    double y = 0;
    for (size_t first = 0, end; first < panel->character_count; first = end) {
        end = layout_row_end(panel, first, CELLS_PER_ROW);
        y += draw_field_names(canvas, first, end, y);
        for (size_t i = first; i < end; i++) {
            struct point at = {(double)layout_cell(panel, first, i) * SVG_CHARACTER_PITCH, y};
            reach(canvas, at.x + SVG_CHARACTER_WIDTH, at.y + SVG_CHARACTER_HEIGHT);
            if (canvas->pen.out)
                svg_character(&canvas->pen, &panel->characters[i], at);
        }
        y += ROW_PITCH;
    }
    for (size_t i = 0; i < panel->bar_count; i++)
        draw_bar(canvas, &panel->bars[i]);
    draw_icons(canvas, panel);
}

static void draw_grid(struct canvas *canvas, const ht162x_chip *chip)
{
    reach(canvas, GRID_LEFT + chip->segs * GRID_PITCH, GRID_TOP + chip->coms * GRID_PITCH);
    if (!canvas->pen.out)
        return;
    put_text(canvas->pen.out, "<text class=\"pin\" y=\"10\">SEG</text>\n");
    for (unsigned seg = 0; seg < chip->segs; seg += 4)
        put_format(canvas->pen.out, "<text class=\"pin\" x=\"%u\" y=\"10\">%u</text>\n",
                   GRID_LEFT + seg * GRID_PITCH, seg);
    for (unsigned com = 0; com < chip->coms; com++) {
        unsigned y = GRID_TOP + com * GRID_PITCH;
        put_format(canvas->pen.out, "<text class=\"pin\" y=\"%u\">COM%u</text>\n", y + 12, com);
        for (unsigned seg = 0; seg < chip->segs; seg++) {
            ht162x_pixel pixel = HT162X_PIXEL(seg, com);
            unsigned x = GRID_LEFT + seg * GRID_PITCH;
            put_format(
                canvas->pen.out,
                "<rect class=\"%s\" x=\"%u\" y=\"%u\" width=\"15\" height=\"15\" rx=\"2\"/>\n",
                svg_shade(canvas->pen.report, pixel), x, y);
            if (pixel_shade(canvas->pen.report, pixel) == SHADE_UNKNOWN)
                put_format(canvas->pen.out,
                           "<text class=\"unknown-name\" x=\"%u\" y=\"%u\">?</text>\n", x + 8,
                           y + 12);
        }
    }
}

static struct point draw_picture(struct pen pen)
{
    const ht162x_state *report = pen.report;
    struct canvas canvas = {.pen = pen};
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
    ".pin{fill:#3c4736;font-size:12px}.caption{fill:#a9b0b8;font-size:11px}\n"
    "</style>\n"
    "<linearGradient id=\"glass\" x2=\"0.15\" y2=\"1\">"
    "<stop stop-color=\"#c9d6b8\"/><stop offset=\"1\" stop-color=\"#a9ba97\"/></linearGradient>\n";

static const char unknown_style[] =
    "<style>\n"
    ".unknown{fill:none;stroke:#3c4736;stroke-dasharray:2 2}\n"
    ".unknown-name,.query{fill:#3c4736;text-anchor:middle;font-weight:bold}\n"
    ".query{font-size:30px}\n"
    "</style>\n";

void report_draw(const ht162x_output *svg, const ht162x_state *state, bool names_pixels)
{
    struct phrase caption = picture_caption(state);
    struct point picture = draw_picture((struct pen){.report = state});
    struct point glass = {
        fmax(picture.x + 2 * MARGIN, (double)text_columns(caption.text) * LETTER_WIDTH),
        picture.y + 2 * MARGIN};
    struct point whole = {glass.x + 2 * BEZEL, glass.y + 2 * BEZEL + CAPTION_HEIGHT};

    put_format(svg,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"0 0 %.0f %.0f\" role=\"img\">\n<title>",
               whole.x, whole.y, whole.x, whole.y);
    struct phrase title = state->panel ? panel_reading(state) : caption;
    put_escaped(svg, title.text);
    put_format(svg, "</title>\n%s%s", materials, state->joined_late ? unknown_style : "");
    put_text(svg, "<rect width=\"100%\" height=\"100%\" rx=\"12\" fill=\"#24282e\"/>\n");
    put_format(
        svg,
        "<rect x=\"%d\" y=\"%d\" width=\"%.0f\" height=\"%.0f\" rx=\"5\" fill=\"url(#glass)\" "
        "stroke=\"#0d0f11\" stroke-width=\"2\"/>\n",
        BEZEL, BEZEL, glass.x, glass.y);
    put_format(svg, "<text class=\"caption\" x=\"%d\" y=\"%.0f\">", BEZEL + 2, whole.y - 10);
    put_escaped(svg, caption.text);
    /* Segments float above the reflector and cast a shadow on it. */
    put_text(svg, "</text>\n<use href=\"#picture\" x=\"2\" y=\"2.5\" opacity=\"0.14\"/>\n");
    put_format(svg, "<g id=\"picture\" transform=\"translate(%d %d)\">\n", BEZEL + MARGIN,
               BEZEL + MARGIN);
    draw_picture((struct pen){svg, state, names_pixels});
    put_text(svg, "</g>\n</svg>\n");
}

void ht162x_draw(const ht162x_state *state, const ht162x_output *svg)
{
    report_draw(svg, state, false);
}
