/* Each frame's words from the listing, and the changes of the pins while CS was low.
 *
 * STREAM_FRAMES gets a `struct frame` for each, and STREAM_TEXT its words. STREAM_CHANGES gets 32
 * bits for each change: the nanoseconds since the one before, and below them CS, WR, RD and DATA.
 */
#ifndef WEB_WASM_FRAME_LIST_H
#define WEB_WASM_FRAME_LIST_H

#include "web/wasm/page.h"

/* All doubles, so that the page can read them as one array. */
struct frame {
    double start_s, end_s;
    double first_change, end_change, first_letter, end_letter;
};

/* Starts zeroed. */
struct frame_list {
    size_t count, changes;

    struct frame frame; /* waits for the next, because its words may come after CS rises */
    size_t letters;
    bool selected;
    unsigned pins;
    uint64_t changed_ns;
    uint32_t batch[256]; /* because copying each change by itself is slow */
    size_t batched;
    char line[256];
    size_t line_length;
};

void frame_list_take_pins(struct frame_list *list, uint64_t time_ns, unsigned pins);
ht162x_output frame_list_listing(struct frame_list *list);
void frame_list_end(struct frame_list *list);

#endif
