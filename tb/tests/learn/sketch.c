#include "tests/learn/sketch.h"

#include <stdlib.h>

#include "analyser/learn/digits/study.h"

struct sketch sketch;

/* A glyph and then its strokes. */
static const char *const SEVEN[] = {"0abcdef", "1bc",  "2abdeg",   "3abcdg",  "4bcfg",  "5acdfg",
                                    "6acdefg", "7abc", "8abcdefg", "9abcdfg", "bcdefg", "zabcf",
                                    "qabcfg",  "-g",   "Eadefg",   "reg",     "Ldef",   "ocdeg",
                                    "Hbcefg",  "Ief",  "Jbcd",     "Pabefg",  "#bcg",   NULL};
static const char *const FOURTEEN[] = {"AabcefgG", "BabcdGil", "Dabcdil", "Eadefg",  "Kefgjm",
                                       "Ldef",     "Mbcefhj",  "Nbcefhm", "Oabcdef", "RabefgGm",
                                       "Tail",     "Ubcdef",   "Vefjk",   "Wbcefkm", "Xhjkm",
                                       "Yhjl",     "Cadef",    "Zadjk",   "PabefgG", NULL};

void sketch_start(unsigned commons)
{
    sketch_tear_down(NULL);
    sketch.commons = commons;
    sketch.pictures =
        picture_set_new(ht162x_chip_find(commons > 4 ? "ht1622" : "ht1621"), false, &sketch.error);
    memset(sketch.wiring, UNWIRED, sizeof sketch.wiring);
    for (size_t digit = 0; digit < SKETCH_DIGITS; digit++) {
        wire_from(digit, 8 * (int)digit);
        sketch.wiring[digit][SKETCH_POINT] = 8 * (int)digit + DIGIT_STROKES;
    }
}

int sketch_set_up(void **state)
{
    (void)state;
    sketch_start(4);
    return 0;
}

int sketch_tear_down(void **state)
{
    (void)state;
    if (sketch.study)
        study_free(sketch.study);
    label_set_free(&sketch.labels);
    free(sketch.pictures);
    memset(&sketch, 0, sizeof sketch);
    return 0;
}

void wire_from(size_t digit, int first)
{
    for (int stroke = 0; stroke < DIGIT_STROKES; stroke++)
        sketch.wiring[digit][stroke] = first + stroke;
}

void wire(size_t digit, const int pixels[DIGIT_STROKES])
{
    memcpy(sketch.wiring[digit], pixels, DIGIT_STROKES * sizeof *pixels);
}

void wire_at_random(void)
{
    for (int i = 0; i < 4 * SKETCH_PARTS; i++)
        sketch.wiring[i / SKETCH_PARTS][i % SKETCH_PARTS] = (i * i * 2 + i * 37 + 1) % 128;
    sketch.sign = sketch.wiring[0][SKETCH_POINT - 1];
}

ht162x_pixel sketch_pixel(int number)
{
    return HT162X_PIXEL((unsigned)number / sketch.commons, (unsigned)number % sketch.commons);
}

int number_of_pixel(ht162x_pixel pixel)
{
    return (int)(HT162X_PIXEL_SEG(pixel) * sketch.commons + HT162X_PIXEL_COM(pixel));
}

static void add_pixel(ht162x_pixels *pixels, int number)
{
    if (number != UNWIRED)
        pixels->com[(unsigned)number % sketch.commons] |= 1ULL << (unsigned)number / sketch.commons;
}

static void add_parts(ht162x_pixels *pixels, size_t digit, const char *names)
{
    static const char all[] = PART_NAMES;
    for (; *names; names++)
        add_pixel(pixels, sketch.wiring[digit][strchr(all, *names) - all]);
}

static const char *strokes_of(char glyph)
{
    for (const char *const *each = sketch.is_starburst ? FOURTEEN : SEVEN; *each; each++)
        if (**each == glyph)
            return *each + 1;
    assert_int_equal(glyph, ' ');
    return "";
}

struct seen_picture draw(const char *shown)
{
    struct seen_picture picture = {0};
    ht162x_pixels unwritten = {{0}};
    for (size_t digit = 0; *shown && *shown != ',' && *shown != '+'; shown++) {
        if (*shown == '~')
            add_pixel(&picture.lit, sketch.sign);
        else if (*shown == '.' || *shown == ':')
            add_parts(&picture.lit, digit - 1, *shown == '.' ? "." : ":");
        else if (*shown == 'x')
            add_parts(&unwritten, digit++, "abcdefg");
        else
            add_parts(&picture.lit, digit++, strokes_of(*shown));
    }
    for (char *end; *shown == '+'; shown = end)
        add_pixel(&picture.lit, (int)strtol(shown + 1, &end, 10));
    for (unsigned com = 0; com < sketch.commons; com++)
        picture.known.com[com] = UINT32_MAX & ~unwritten.com[com];
    return picture;
}

static void add_picture(struct seen_picture picture)
{
    picture_set_add(sketch.pictures, &picture, 0);
}

void show(const char *format, ...)
{
    char list[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list, sizeof list, format, arguments);
    va_end(arguments);
    for (const char *shown = list; shown;
         shown = strchr(shown, ',') ? strchr(shown, ',') + 1 : NULL)
        add_picture(draw(shown));
}

static void show_in_frame(const char *frame, char glyph)
{
    const size_t index = sketch.pictures->count;
    char shown[64] = "";
    for (; *frame; frame++)
        APPEND(shown, "%c",
               *frame == '*'   ? glyph
               : *frame == '%' ? '0' + (int)(index % 10)
                               : *frame);
    struct seen_picture picture = draw(shown);
    for (int bit = 0; bit < 8; bit++)
        if (index >> bit & 1)
            add_pixel(&picture.lit, 120 + bit);
    add_picture(picture);
}

void show_each(const char *frame, const char *glyphs_shown)
{
    while (*glyphs_shown) {
        const char glyph = *glyphs_shown++;
        long count = 1;
        if (*glyphs_shown == '{') {
            count = strtol(glyphs_shown + 1, NULL, 10);
            glyphs_shown = strchr(glyphs_shown, '}') + 1;
        }
        while (count--)
            show_in_frame(frame, glyph);
    }
}

void label(const char *shown, const char *text)
{
    enum { ROOM = 200 };
    struct label_set *set = &sketch.labels;
    if (!set->labels)
        set->labels = calloc(ROOM, sizeof *set->labels);
    assert_in_range(set->count, 0, ROOM - 1);
    struct label *added = &set->labels[set->count++];
    *added = (struct label){.line = set->count, .picture = draw(shown)};
    APPEND(added->text, "%s", text);
    add_picture(added->picture);
}

void label_numbers(const char *shown_format, const char *label_format, int limit)
{
    static const int numbers[] = {1357, 2468, 3579, 4680, 5791, 6802, 7913, 8024, 9135, 246,
                                  1928, 2039, 3140, 4251, 5362, 6473, 7584, 8695, 9706, 817,
                                  5,    72,   38,   604,  2777, 7121, 4412, 1,    96,   3063};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        int number = numbers[i] % limit;
        int first = strchr(shown_format, '%') == strrchr(shown_format, '%') ? number : number / 100;
        char shown[32], text[32];
        snprintf(shown, sizeof shown, shown_format, first, number % 100);
        snprintf(text, sizeof text, label_format, first, number % 100);
        label(shown, text);
    }
}

struct study *study_with(size_t digits)
{
    if (sketch.study)
        study_free(sketch.study);
    sketch.study = study_new(sketch.pictures, &sketch.error);
    for (size_t digit = 0; digit < digits; digit++) {
        assert_non_null(study_try_digit(sketch.study, (const unsigned *)sketch.wiring[digit]));
        study_keep_digit(sketch.study);
    }
    return sketch.study;
}

const char *digits_found(void)
{
    static char text[128];
    text[0] = '\0';
    for (size_t i = 0; i < sketch.study->digit_count; i++)
        APPEND(text, "%s%u", i ? " " : "", sketch.study->digits[i].pixels[0]);
    return text;
}

const char *doubts(void)
{
    static char text[MAX_DOUBTS * DOUBT_SIZE];
    text[0] = '\0';
    for (size_t i = 0; i < sketch.learnt.doubt_count; i++)
        APPEND(text, "%zu: %s\n", sketch.learnt.doubts[i].character, sketch.learnt.doubts[i].text);
    return text;
}
