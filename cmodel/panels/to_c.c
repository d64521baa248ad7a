/* Prints the panel files that it is given as cmodel/ht162x/panel_maps.h, for `make panels`. */
#include <stdio.h>

#include "cli/panel_choice.h"

/* Octal escapes leave the compiler's character set no say. */
static void print_string(const char *text)
{
    putchar('"');
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        printf(byte > '~' || byte == '"' || byte == '\\' || byte == '?' ? "\\%03o" : "%c", byte);
    }
    putchar('"');
}

static void print_pixel(const char *before, ht162x_pixel pixel)
{
    if (pixel == HT162X_PRINTED)
        printf("%sHT162X_PRINTED", before);
    else if (pixel)
        printf("%sP(%u, %u)", before, HT162X_PIXEL_SEG(pixel), HT162X_PIXEL_COM(pixel));
    else
        printf("%s0", before);
}

static void print_pixels(const ht162x_pixel *pixels, size_t count)
{
    while (count > 1 && !pixels[count - 1])
        count--;
    for (size_t i = 0; i < count; i++)
        print_pixel(i ? ", " : "{", pixels[i]);
    putchar('}');
}

static void print_character(const ht162x_panel *panel, size_t index)
{
    const ht162x_character *character = &panel->characters[index];
    printf(".strokes = ");
    print_pixels(character->strokes, HT162X_STROKES);
    if (character->point)
        print_pixel(", .point = ", character->point);
    if (character->colon)
        print_pixel(", .colon = ", character->colon);
    if (character->upper_dot)
        print_pixel(", .upper_dot = ", character->upper_dot);
    if (character->starts_row)
        printf(", .starts_row = true");
    if (character->field) {
        printf(", .field = ");
        print_string(character->field);
    }
}

static void print_bar(const ht162x_panel *panel, size_t index)
{
    const ht162x_bar *bar = &panel->bars[index];
    print_string(bar->name);
    printf(", (const ht162x_pixel[])");
    print_pixels(bar->steps, bar->step_count);
    printf(", %zu", bar->step_count);
}

static void print_icon(const ht162x_panel *panel, size_t index)
{
    print_string(panel->icons[index].name);
    print_pixel(", ", panel->icons[index].pixel);
}

static void print_list(const ht162x_panel *panel, const char *kind, size_t count,
                       void (*print)(const ht162x_panel *, size_t))
{
    if (!count)
        return;
    printf("     .%s_count = %zu, .%ss = (const ht162x_%s[]){\n", kind, count, kind, kind);
    for (size_t i = 0; i < count; i++) {
        printf("        {");
        print(panel, i);
        puts("},");
    }
    puts("     },");
}

static void print_panel(const ht162x_panel *panel)
{
    printf("    {.name = ");
    print_string(panel->name);
    if (panel->chip)
        printf(", .chip = \"%s\"", panel->chip);
    puts(panel->prefer_digits ? ", .prefer_digits = true," : ",");
    print_list(panel, "character", panel->character_count, print_character);
    print_list(panel, "bar", panel->bar_count, print_bar);
    print_list(panel, "icon", panel->icon_count, print_icon);
    puts("    },");
}

int main(int argc, char **argv)
{
    puts("/* Written by `make panels` from the files in cmodel/panels, which credit their sources. "
         "*/\n"
         "/* clang-format off */\n"
         "#include \"ht162x/panel.h\"\n\n"
         "#define P HT162X_PIXEL\n"
         "static const ht162x_panel panels[] = {");
    for (int i = 1; i < argc; i++) {
        struct error error;
        ht162x_panel *panel = panel_load(argv[i], NULL, &error);
        if (!panel) {
            fprintf(stderr, "%s\n", error.text);
            return 1;
        }
        print_panel(panel);
        ht162x_panel_free(panel);
    }
    puts("};\n#undef P");
    return 0;
}
