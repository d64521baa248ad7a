#include "cli/panel_choice.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "analyser/panel/stored_panel.h"
#include "cli/files.h"
#include "cli/input_file.h"

static ht162x_panel *copy_built_in(const ht162x_panel *panel, struct error *error)
{
    struct stored_panel *stored = stored_panel_new(error);
    if (!stored)
        return NULL;
    stored->panel = *panel;
    return &stored->panel;
}

static void explain_missing(const char *name, struct error *error)
{
    char known[512] = "";
    for (size_t i = 0; ht162x_panel_at(i); i++) {
        size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "",
                 ht162x_panel_at(i)->name);
    }
    error_set(error, "%s: no such panel file, and the built-in panels are %s", name, known);
}

/* A new built-in panel must not hide a user's file. The first two have always come first. */
static bool yields_to_file(const ht162x_panel *built_in, const char *path)
{
    struct file_status file;
    return built_in != ht162x_panel_at(0) && built_in != ht162x_panel_at(1) &&
           status_of_path(path, &file) && file.kind == FILE_IS_REGULAR;
}

ht162x_panel *panel_load(const char *name_or_path, const ht162x_chip *chip, struct error *error)
{
    const ht162x_panel *built_in = ht162x_panel_find(name_or_path);
    if (built_in && !yields_to_file(built_in, name_or_path))
        return !chip || panel_fits_chip(built_in, chip, error) ? copy_built_in(built_in, error)
                                                               : NULL;

    if (strcmp(name_or_path, "-") != 0 && access(name_or_path, F_OK) != 0 && errno == ENOENT) {
        explain_missing(name_or_path, error);
        return NULL;
    }
    struct input *input = input_open(name_or_path, error);
    ht162x_panel *panel = input ? panel_read(input, chip, error) : NULL;
    input_close(input);
    return panel;
}
