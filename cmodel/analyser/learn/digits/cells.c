#include "analyser/learn/digits/cells.h"

enum { MAX_SHOWINGS_READ = 4096 };

static struct cell_shape block(const struct study *study, unsigned segs, unsigned first_com,
                               unsigned coms)
{
    struct cell_shape shape = {
        .step = segs * study->commons, .first_com = first_com, .last_com = first_com};
    for (unsigned seg = 0; seg < segs; seg++)
        for (unsigned com = 0; com < coms; com++)
            shape.offsets[shape.size++] = seg * study->commons + com;
    return shape;
}

/* Glass that gives each digit a COM has so few SEGs that all of them make one cell. */
static bool find_com_cell(const struct study *study, struct cell_shape *shape)
{
    *shape = (struct cell_shape){.step = 1, .last_com = study->commons - 1, .has_one_com = true};
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++) {
        const unsigned offset = pixel - pixel % study->commons;
        if (!study->lit_count[pixel] || (shape->size && shape->offsets[shape->size - 1] == offset))
            continue;
        if (shape->size == MAX_CELL_PIXELS)
            return false;
        shape->offsets[shape->size++] = offset;
    }
    return shape->size >= DIGIT_STROKES;
}

size_t list_cell_shapes(const struct study *study, struct cell_shape shapes[MAX_CELL_SHAPES])
{
    unsigned lit_coms = 0;
    for (unsigned pixel = 0; pixel < study->pixel_count; pixel++)
        lit_coms |= (unsigned)(study->lit_count[pixel] > 0) << pixel % study->commons;
    size_t count = find_com_cell(study, shapes);
    if (lit_coms < 1U << 2 && study->commons >= 2)
        shapes[count++] = block(study, 4, 0, 2);
    else if (lit_coms < 1U << 3 && study->commons >= 3)
        shapes[count++] = block(study, 3, 0, 3);
    for (unsigned com = 0; com + 4 <= study->commons && count < MAX_CELL_SHAPES - 1; com += 4)
        shapes[count++] = block(study, 2, com, 4);
    if (study->commons >= 8)
        shapes[count++] = block(study, 1, 0, 8);
    return count;
}

/* False if a pixel of the cell had not been written. */
static bool state_in(const struct study *study, const struct cell_shape *shape,
                     unsigned first_pixel, size_t picture, unsigned *state)
{
    *state = 0;
    for (unsigned i = 0; i < shape->size; i++) {
        const unsigned pixel = first_pixel + shape->offsets[i];
        if (bits_have(lit_pictures(study, pixel), picture))
            *state |= 1U << i;
        else if (!bits_have(study->dark + pixel * study->words, picture))
            return false;
    }
    return true;
}

void read_cell(const struct study *study, const struct cell_shape *shape, unsigned first_pixel,
               struct cell_history *history)
{
    const unsigned com = first_pixel % study->commons;
    *history = (struct cell_history){0};
    if (com < shape->first_com || com > shape->last_com ||
        first_pixel + shape->offsets[shape->size - 1] >= study->pixel_count ||
        (shape->has_one_com && first_pixel != com))
        return;
    for (unsigned i = 0; i < shape->size; i++)
        history->free |= (unsigned)!study->taken[first_pixel + shape->offsets[i]] << i;
    unsigned previous = MAX_STATES, state;
    for (size_t i = 0; i < study->set->showing_count && i < MAX_SHOWINGS_READ; i++) {
        if (!state_in(study, shape, first_pixel, study->set->showings[i].picture, &state))
            continue;
        unsigned index = 0;
        while (index < history->state_count && history->states[index] != (state & history->free))
            index++;
        if (index == MAX_STATES) {
            history->state_count = 0;
            return;
        }
        history->state_count += index == history->state_count;
        history->states[index] = (uint16_t)(state & history->free);
        /* A digit that blinks goes on from where it was. */
        if (count_ones(history->states[index]) < 2)
            continue;
        if (previous < MAX_STATES)
            history->followers[previous] |= UINT64_C(1) << index;
        previous = index;
    }
}
