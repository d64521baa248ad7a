#include "analyser/report/field_columns.h"

#include <stdio.h>
#include <string.h>

static const ht162x_pixels dark;

static bool is_taken(const struct field_columns *columns, const ht162x_panel *panel,
                     const char *name)
{
    static const char *const fixed[] = {"time_s", "lcd_on",    "ram",
                                        "text",   "ram_known", "icons_known"};
    for (size_t i = 0; i < sizeof fixed / sizeof fixed[0]; i++)
        if (strcmp(fixed[i], name) == 0)
            return true;
    for (size_t i = 0; i < columns->count; i++)
        if (strcmp(columns->names[i], name) == 0)
            return true;
    return ht162x_panel_icon(panel, &dark, name) >= 0;
}

static void add_columns(struct field_columns *columns, const ht162x_panel *panel,
                        const char *suffix)
{
    ht162x_field field;
    ht162x_field namesake;
    for (size_t i = 0; ht162x_panel_field_at(panel, &dark, NULL, i, &field); i++) {
        char *name = columns->names[columns->count];
        snprintf(name, sizeof columns->names[0], "%s%s", field.name, suffix);
        /* A numbered name must also leave a later field its own. */
        for (unsigned number = 2; is_taken(columns, panel, name) ||
                                  (number > 2 && ht162x_panel_field(panel, &dark, name, &namesake));
             number++)
            snprintf(name, sizeof columns->names[0], "%s%s_%u", field.name, suffix, number);
        columns->count++;
    }
}

void field_columns_name(struct field_columns *columns, const ht162x_panel *panel)
{
    columns->count = 0;
    add_columns(columns, panel, "");
    add_columns(columns, panel, "_text");
}
