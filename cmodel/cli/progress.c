#include "cli/progress.h"

#include <stdbool.h>
#include <stdio.h>

#include "cli/console.h"
#include "cli/readable.h"

#define FIRST_SHOWN_S 1.0
#define REDRAWN_S     0.2

static double now_s(void)
{
    return (double)monotonic_ns() / 1e9;
}

static struct {
    const char *stage;
    bool wanted, visible;
    double started_s, due_s;
} line;

void progress_show(const char *stage, double fraction)
{
    if (stage != line.stage) {
        progress_clear();
        line.stage = stage;
        line.wanted = is_terminal(stderr);
        line.started_s = now_s();
        line.due_s = line.started_s + FIRST_SHOWN_S;
    }
    if (!line.wanted)
        return;
    double now = now_s();
    if (now < line.due_s)
        return;
    line.due_s = now + REDRAWN_S;
    line.visible = true;
    double spent_s = now - line.started_s;
    if (fraction >= 0.001)
        fprintf(stderr, "\r%s: %.0f%%, about %.0f s left\033[K", stage, 100 * fraction,
                spent_s * (1 - fraction) / fraction);
    else
        fprintf(stderr, "\r%s: %.0f s so far\033[K", stage, spent_s);
}

void progress_clear(void)
{
    if (line.visible)
        fputs("\r\033[K", stderr);
    line.visible = false;
}
