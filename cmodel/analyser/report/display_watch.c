#include "analyser/report/display_watch.h"

#include <string.h>

/* Longer than a scan of the glass, so what a host leaves this long with CS low can be seen. */
enum { PAUSE_NS = 20000000 };

static void touch(struct display_watch *watch)
{
    watch->touched = true;
    watch->touched_ns = ht162x_sim_time_ns(watch->sim);
}

static ht162x_pixels visible_part(const struct display_watch *watch, ht162x_pixels pixels)
{
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        pixels.com[com] &= watch->visible.com[com];
    return pixels;
}

static struct display display_now(const struct display_watch *watch)
{
    const ht162x_sim *sim = watch->sim;
    struct display now = {.time_ns = watch->touched_ns,
                          .driven = ht162x_sim_driven(sim),
                          .pixels = visible_part(watch, ht162x_sim_pixels(sim))};
    if (sim->config.assume_init)
        now.unknown = visible_part(watch, ht162x_sim_unknown_pixels(sim));
    return now;
}

void display_watch_start(struct display_watch *watch)
{
    if (watch->panel)
        watch->visible = ht162x_panel_pixels(watch->panel);
    else
        memset(&watch->visible, 0xFF, sizeof watch->visible);
    /* A chip that was already running is no news until something is written. */
    watch->latest = watch->shown = display_now(watch);
}

static bool look_alike(const struct display *one, const struct display *other)
{
    return one->driven == other->driven &&
           memcmp(&one->pixels, &other->pixels, sizeof one->pixels) == 0 &&
           memcmp(&one->unknown, &other->unknown, sizeof one->unknown) == 0;
}

static void show_if_settled(struct display_watch *watch, uint64_t time_ns)
{
    if (!watch->pending || time_ns - watch->latest.time_ns < watch->settle_ns)
        return;
    watch->pending = false;
    watch->shown = watch->latest;
    watch->on_change(watch->context, &watch->shown);
}

static void look(struct display_watch *watch)
{
    const ht162x_sim *sim = watch->sim;
    struct display now = display_now(watch);
    watch->touched = false;
    if (look_alike(&now, &watch->latest))
        return;
    show_if_settled(watch, now.time_ns);
    now.settings = ht162x_sim_settings(sim);
    memcpy(now.ram, ht162x_sim_ram(sim), sim->config.chip->nibbles);
    memcpy(now.ram_known, ht162x_sim_ram_known(sim), sim->config.chip->nibbles * sizeof(bool));
    watch->latest = now;
    watch->pending = !look_alike(&now, &watch->shown);
}

void display_watch_event(struct display_watch *watch, const ht162x_event *event)
{
    watch->in_frame = event->kind != HT162X_EVENT_FRAME_END;
    /* A read counts too, because its answer may reveal a part of the picture. */
    if (watch->in_frame && event->kind != HT162X_EVENT_FRAME_START)
        touch(watch);
    if (watch->in_frame || !watch->touched)
        return;
    look(watch);
    show_if_settled(watch, event->time_ns);
}

void display_watch_clock(struct display_watch *watch)
{
    if (!watch->touched && ht162x_sim_driven(watch->sim) != watch->latest.driven)
        touch(watch);
}

void display_watch_until(struct display_watch *watch, uint64_t time_ns)
{
    if (watch->touched && (!watch->in_frame || time_ns - watch->touched_ns >= PAUSE_NS))
        look(watch);
    if (!watch->touched)
        show_if_settled(watch, time_ns);
}
