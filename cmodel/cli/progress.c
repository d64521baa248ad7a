#include "cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define FIRST_SHOWN_S 1.0
#define REDRAWN_S     0.2

static double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void progress_start(struct progress *progress, const char *label)
{
    double now = now_s();
    *progress = (struct progress){
        .label = label,
        .wanted = isatty(STDERR_FILENO),
        .started_s = now,
        .due_s = now + FIRST_SHOWN_S,
    };
}

void progress_update(struct progress *progress, double fraction)
{
    if (!progress->wanted)
        return;
    double now = now_s();
    if (now < progress->due_s)
        return;
    progress->due_s = now + REDRAWN_S;
    progress->visible = true;
    double spent_s = now - progress->started_s;
    if (fraction >= 0.001)
        fprintf(stderr, "\r%s: %.0f%%, about %.0f s left\033[K", progress->label, 100 * fraction,
                spent_s * (1 - fraction) / fraction);
    else
        fprintf(stderr, "\r%s: %.0f s so far\033[K", progress->label, spent_s);
}

void progress_clear(struct progress *progress)
{
    if (progress->visible)
        fputs("\r\033[K", stderr);
    progress->visible = false;
}
