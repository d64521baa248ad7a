#include "tests/learn/sketch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/digits.h"
#include "analyser/learn/labels/file.h"
#include "analyser/learn/labels/solver.h"
#include "analyser/learn/summary.h"
#include "cli/terminal.h"
#include "tests/learn/device.h"

enum { COMMONS = 4, MOST_LABELS = 200 };

struct sketch sketch;

/* In the order of ht162x_stroke, with G for g2. */
static const char STROKE_LETTERS[] = "abcdefgGhijklm";
static const char *const SEVEN_SEGMENTS[128] = {
    [' '] = "",       ['0'] = "abcdef", ['1'] = "bc",     ['2'] = "abdeg", ['3'] = "abcdg",
    ['4'] = "bcfg",   ['5'] = "acdfg",  ['6'] = "acdefg", ['7'] = "abc",   ['8'] = "abcdefg",
    ['9'] = "abcdfg", ['-'] = "g",      ['E'] = "adefg",  ['H'] = "bcefg", ['I'] = "ef",
    ['L'] = "def",    ['o'] = "cdeg",   ['r'] = "eg",     ['#'] = "bcg",   ['C'] = "adef",
    ['P'] = "abefg"};
static const char *const STARBURST[128] = {
    ['A'] = "abcefgG",  ['B'] = "abcdGil", ['C'] = "adef",   ['D'] = "abcdil",   ['E'] = "adefg",
    ['K'] = "efgjm",    ['L'] = "def",     ['M'] = "bcefhj", ['N'] = "bcefhm",   ['O'] = "abcdef",
    ['P'] = "abefgG",   ['R'] = "abefgGm", ['T'] = "ail",    ['U'] = "bcdef",    ['V'] = "efjk",
    ['W'] = "bcefkm",   ['X'] = "hjkm",    ['Y'] = "hjl",    ['Z'] = "adjk",     ['S'] = "acdfgG",
    ['0'] = "abcdefjk", ['1'] = "bc",      ['2'] = "abdegG", ['3'] = "abcdG",    ['4'] = "bcfgG",
    ['5'] = "adfgm",    ['6'] = "acdefgG", ['7'] = "abc",    ['8'] = "abcdefgG", ['9'] = "abcdfgG",
    [' '] = "",         ['#'] = "abefhj"};

static const int VARIED_NUMBERS[] = {1357, 2468, 3579, 4680, 5791, 6802, 7913, 8024, 9135, 246,
                                     1928, 2039, 3140, 4251, 5362, 6473, 7584, 8695, 9706, 817,
                                     5,    72,   38,   604,  2777, 7121, 4412, 1,    96,   3063};

void sketch_start(void)
{
    sketch_tear_down(NULL);
    sketch.pictures = picture_set_new(ht162x_chip_find("ht1621"), false, &sketch.error);
    for (unsigned i = 0; i < SKETCH_CHARACTERS; i++) {
        for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
            sketch.glass[i].strokes[stroke] =
                HT162X_PIXEL(2 * i + stroke / COMMONS, stroke % COMMONS);
        sketch.glass[i].point = HT162X_PIXEL(2 * i + 3, 3);
    }
}

int sketch_set_up(void **state)
{
    (void)state;
    sketch_start();
    return 0;
}

int sketch_tear_down(void **state)
{
    (void)state;
    label_set_free(&sketch.labels);
    free(sketch.pictures);
    memset(&sketch, 0, sizeof sketch);
    return 0;
}

/* The powers of 3 modulo 113 jump through 1 to 112, which is a number for each pixel to SEG27. */
static ht162x_pixel next_scattered(unsigned *power)
{
    *power = *power * 3 % 113;
    return HT162X_PIXEL((*power - 1) / COMMONS, (*power - 1) % COMMONS);
}

void scatter_wiring(void)
{
    unsigned power = 1;
    for (size_t i = 0; i < SKETCH_CHARACTERS; i++) {
        for (size_t stroke = 0; STROKE_LETTERS[stroke]; stroke++)
            sketch.glass[i].strokes[stroke] = next_scattered(&power);
        sketch.glass[i].point = next_scattered(&power);
        sketch.glass[i].colon = next_scattered(&power);
    }
}

void set_icon(ht162x_pixel icon, bool lit)
{
    set_in_ram(sketch.pictures->chip, sketch.icon_ram, icon, lit);
}

static void light(uint8_t *ram, ht162x_pixel pixel)
{
    set_in_ram(sketch.pictures->chip, ram, pixel, true);
}

static void draw_glyph(uint8_t *ram, const ht162x_character *character, char glyph)
{
    const char *strokes = (sketch.is_starburst ? STARBURST : SEVEN_SEGMENTS)[(int)glyph];
    assert_non_null(strokes);
    for (; strokes && *strokes; strokes++)
        light(ram, character->strokes[strchr(STROKE_LETTERS, *strokes) - STROKE_LETTERS]);
}

static struct seen_picture draw(const char *shown)
{
    uint8_t ram[HT162X_MAX_NIBBLES];
    bool known[HT162X_MAX_NIBBLES];
    memcpy(ram, sketch.icon_ram, sizeof ram);
    memset(known, true, sizeof known);
    for (const ht162x_character *character = sketch.glass; *shown; character++) {
        if (*shown == '?')
            for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++)
                known[HT162X_PIXEL_SEG(character->strokes[stroke])] = false;
        else
            draw_glyph(ram, character, *shown);
        shown++;
        if (*shown == '.' || (*shown == ':' && character->upper_dot))
            light(ram, character->point);
        if (*shown == ':')
            light(ram, character->upper_dot ? character->upper_dot : character->colon);
        shown += *shown == '.' || *shown == ':';
    }
    return picture_of_ram(sketch.pictures->chip, ram, known, COMMONS);
}

void show(const char *format, ...)
{
    char shown[32];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shown, sizeof shown, format, arguments);
    va_end(arguments);
    const struct seen_picture picture = draw(shown);
    picture_set_add(sketch.pictures, &picture, 0);
}

void count_up(const char *format, int first, int last)
{
    for (int number = first; number <= last; number++)
        show(format, number);
}

void label(const char *shown, const char *text)
{
    struct label_set *set = &sketch.labels;
    if (!set->labels)
        set->labels = calloc(MOST_LABELS, sizeof *set->labels);
    assert_in_range(set->count, 0, MOST_LABELS - 1);
    struct label *added = &set->labels[set->count++];
    *added = (struct label){.line = set->count, .picture = draw(shown)};
    snprintf(added->text, sizeof added->text, "%s", text);
    picture_set_add(sketch.pictures, &added->picture, 0);
}

static void label_formatted(const char *shown_format, const char *label_format, int one, int other)
{
    char shown[32], text[MAX_LABEL_BYTES + 1];
    snprintf(shown, sizeof shown, shown_format, one, other);
    snprintf(text, sizeof text, label_format, one, other);
    label(shown, text);
}

void label_numbers(const char *shown_format, const char *label_format, int limit)
{
    for (size_t i = 0; i < COUNT_OF(VARIED_NUMBERS); i++)
        label_formatted(shown_format, label_format, VARIED_NUMBERS[i] % limit, 0);
}

void label_pairs(const char *shown_format, const char *label_format)
{
    for (size_t i = 0; i < COUNT_OF(VARIED_NUMBERS); i++)
        label_formatted(shown_format, label_format, VARIED_NUMBERS[i] / 100,
                        VARIED_NUMBERS[i] % 100);
}

bool read_label_file(const char *bytes, size_t size)
{
    label_set_free(&sketch.labels);
    struct input *input = input_open_memory("labels", bytes, size, &sketch.error);
    assert_non_null(input);
    bool read = label_file_read(input, &sketch.labels, &sketch.error);
    input_close(input);
    return read;
}

static bool try_to_learn(void)
{
    memset(&sketch.learnt, 0, sizeof sketch.learnt);
    if (sketch.labels.count)
        return learn_from_labels(&sketch.labels, sketch.pictures, &sketch.learnt, &sketch.error);
    return learn_digits(sketch.pictures, &sketch.learnt, &sketch.error);
}

void learn(void)
{
    if (!try_to_learn())
        fail_msg("%s", sketch.error.text);
    const ht162x_pixels ever_lit = picture_set_ever_lit(sketch.pictures);
    learnt_add_icons(&sketch.learnt, &ever_lit);
}

const char *refusal(void)
{
    assert_false(try_to_learn());
    return sketch.error.text;
}

const char *reading_of(const char *shown)
{
    static char text[HT162X_TEXT_SIZE];
    const ht162x_panel panel = learnt_panel(&sketch.learnt);
    const struct seen_picture picture = draw(shown);
    return ht162x_panel_text(&panel, &picture.lit, text);
}

static void print_doubts(const ht162x_output *out)
{
    for (size_t i = 0; i < sketch.learnt.doubt_count; i++) {
        const struct doubt *doubt = &sketch.learnt.doubts[i];
        if (doubt->character)
            put_format(out, "Character %zu: ", doubt->character);
        put_format(out, "%s\n", doubt->text);
    }
}

static void print_panel_file(const ht162x_output *out)
{
    learnt_write(out, &sketch.learnt, sketch.pictures->chip);
}

static void print_summary(const ht162x_output *out)
{
    print_learnt_summary(out, &sketch.learnt, sketch.pictures);
}

static const char *printed(void (*print)(const ht162x_output *out))
{
    static char text[1 << 16];
    text[0] = '\0';
    FILE *stream = fmemopen(text, sizeof text, "w");
    const ht162x_output out = output_to(stream);
    print(&out);
    fclose(stream);
    return text;
}

const char *doubts(void)
{
    return printed(print_doubts);
}

const char *panel_file(void)
{
    return printed(print_panel_file);
}

const char *summary(void)
{
    return printed(print_summary);
}
