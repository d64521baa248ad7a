/* Plays whole frames, as a log holds them, as levels on three channels. */
#ifndef ANALYSER_FORMATS_LOG_FRAME_PLAYER_H
#define ANALYSER_FORMATS_LOG_FRAME_PLAYER_H

#include "analyser/formats/source.h"

enum { MAX_FRAME_BYTES = 1024 };

struct frame {
    size_t bits;    /* may pass the limit, beyond which none are stored */
    bool is_padded; /* to a whole byte */
    uint8_t bytes[MAX_FRAME_BYTES];
};

/* The first bit on the wire is the top one of `value`. */
void frame_append(struct frame *frame, unsigned value, unsigned bits);
unsigned frame_field(const struct frame *frame, size_t first, size_t count);
bool frame_is_command_or_write(const struct frame *frame);

/* Starts zeroed. */
struct frame_player {
    const struct frame *frame;
    size_t step, steps; /* two for each bit, and two for CS */
    int64_t time_ns;
    bool any_write;
    unsigned long skipped, first_skipped;
    /* The address was last given a value other than 0, by a nibble that was no padding. */
    bool surely_set[HT162X_MAX_NIBBLES];
};

/* For a format's `open`. */
bool frame_player_open(struct source *source, struct error *error);
/* For its `next`. `read_frame` calls frame_player_start if it returns READ_OK. */
enum read_result frame_player_next(struct frame_player *player, struct source *source,
                                   enum read_result (*read_frame)(struct source *, struct error *),
                                   int64_t *time_ns, uint64_t *levels, struct error *error);
/* The frame must last until it has been played. It starts at `due_ns`, or once the one before it
 * has ended. */
bool frame_player_start(struct frame_player *player, struct source *source,
                        const struct frame *frame, int64_t due_ns, struct error *error);
/* Counts the line last read as left out. `advice` ends the note. */
void frame_player_skip_line(struct frame_player *player, struct source *source, const char *advice);

#endif
