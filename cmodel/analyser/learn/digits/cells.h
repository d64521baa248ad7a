/* A cell is a small block of pixels in which a maker might have wired one digit. */
#ifndef ANALYSER_LEARN_DIGITS_CELLS_H
#define ANALYSER_LEARN_DIGITS_CELLS_H

#include "analyser/learn/digits/study.h"

enum { MAX_CELL_PIXELS = 10, MAX_STATES = 64, MAX_CELL_SHAPES = 6 };

/* The pixels of a cell, counted from its first, and the distance to the next digit's cell. */
struct cell_shape {
    unsigned offsets[MAX_CELL_PIXELS], size;
    unsigned step;
    unsigned first_com, last_com; /* where a cell may start */
    bool has_one_com;
};

/* A state has a bit for each pixel of the cell. */
struct cell_history {
    unsigned free;        /* the pixels that no digit has taken */
    unsigned state_count; /* 0 if the cell has too many states to be a digit, or does not fit */
    uint16_t states[MAX_STATES];
    uint64_t followers[MAX_STATES]; /* a bit for each state that came straight after this one */
};

/* The shapes that suit the commons in use. Returns how many there are. */
size_t list_cell_shapes(const struct study *study, struct cell_shape shapes[MAX_CELL_SHAPES]);
void read_cell(const struct study *study, const struct cell_shape *shape, unsigned first_pixel,
               struct cell_history *history);

#endif
