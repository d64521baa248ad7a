/* Picks out the pictures that a person would have seen: not the half-written ones inside a frame,
 * nor a refresh that changes nothing. */
#ifndef ANALYSER_REPORT_DISPLAY_WATCH_H
#define ANALYSER_REPORT_DISPLAY_WATCH_H

#include <ht162x.h>

struct display {
    uint64_t time_ns; /* when it was complete */
    ht162x_settings settings;
    bool driven;
    ht162x_pixels pixels;
    ht162x_pixels unknown; /* none unless the chip was already running */
    uint8_t ram[HT162X_MAX_NIBBLES];
    bool ram_known[HT162X_MAX_NIBBLES];
};

/* Starts zeroed but for the first five members. */
struct display_watch {
    const ht162x_sim *sim;
    const ht162x_panel *panel; /* with one, only its own pixels count; may be NULL */
    uint64_t settle_ns;        /* a picture that lasts less is passed over */
    void (*on_change)(void *context, const struct display *display);
    void *context;

    ht162x_pixels visible;
    bool in_frame;
    bool touched; /* since `latest` was taken */
    uint64_t touched_ns;
    bool pending; /* `latest` is not what was last shown */
    struct display latest, shown;
};

void display_watch_start(struct display_watch *watch);
void display_watch_event(struct display_watch *watch, const ht162x_event *event);
/* Looks whether a captured OSCI has started or stopped the glass. */
void display_watch_clock(struct display_watch *watch);
/* Says that the sim will stay as it is until `time_ns`; UINT64_MAX at the end. */
void display_watch_until(struct display_watch *watch, uint64_t time_ns);

#endif
