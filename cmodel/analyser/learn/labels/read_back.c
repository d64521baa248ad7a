#include "analyser/learn/labels/read_back.h"

#include <string.h>

#include "analyser/learn/labels/units.h"

enum { MAX_QUOTED = 20, LINES_A_DOUBT = 25 };

/* The labels that fail in one way. The first few are quoted, and the rest given by their lines. */
struct failures {
    const char *of_one, *of_several;
    size_t count;
    char lines[DOUBT_SIZE];
};

static void flush_lines(struct failures *failures, struct learnt *learnt)
{
    if (*failures->lines)
        learnt_doubt(learnt, 0, "These other labels %s, by line: %s.", failures->of_several,
                     failures->lines);
    *failures->lines = '\0';
}

static void add_failure(struct failures *failures, const struct label *label, const char *reading,
                        struct learnt *learnt)
{
    if (++failures->count <= MAX_QUOTED) {
        learnt_doubt(
            learnt, 0,
            "The label on line %lu %s. It says \"%.100s\", but its image reads \"%.100s\".",
            label->line, failures->of_one, label->text, reading);
        return;
    }
    const size_t used = strlen(failures->lines);
    snprintf(failures->lines + used, sizeof failures->lines - used, "%s%lu", used ? ", " : "",
             label->line);
    if ((failures->count - MAX_QUOTED) % LINES_A_DOUBT == 0)
        flush_lines(failures, learnt);
}

static void list_units(const struct units *units, char list[DOUBT_SIZE])
{
    for (size_t i = 0; i < units->count; i++) {
        const size_t used = strlen(list);
        const char *joint = i + 1 < units->count ? ", " : " and ";
        snprintf(list + used, DOUBT_SIZE - used, "%s\"%s\"", i ? joint : "", units->names[i]);
    }
}

size_t read_labels_back(const struct label_grid *grid, const struct label_set *written,
                        struct learnt *learnt)
{
    struct failures wrong = {"contradicts the rest and was left out",
                             "contradict the rest and were left out", 0, ""};
    struct failures unread = {"is not read back", "are not read back", 0, ""};
    struct units left_out = {0};
    const ht162x_panel panel = learnt_panel(learnt);
    for (size_t i = 0; i < written->count; i++) {
        const struct label *label = &written->labels[i];
        char reading[HT162X_TEXT_SIZE];
        ht162x_panel_text(&panel, &label->picture.lit, reading);
        if (label_agrees(grid->font, label->text, reading))
            continue;
        if (label_agrees(grid->font, grid->set->labels[i].text, reading))
            add_units(&left_out, label->text);
        else
            add_failure(is_trusted(grid, i) ? &unread : &wrong, label, reading, learnt);
    }
    list_units(&left_out, learnt->left_out);
    flush_lines(&wrong, learnt);
    flush_lines(&unread, learnt);
    learnt->unread_labels = unread.count;
    return wrong.count;
}
