/* A picture of 16-bit red, green and blue. */
#ifndef TB_HT82V24_PICTURE_H
#define TB_HT82V24_PICTURE_H

#include <stdio.h>

#include "ht82v24/line.h"

struct afe_picture {
    unsigned width;
    unsigned height;
    struct afe_pixel *pixels; /* row by row from the top */
};

/* Black. Free `pixels` afterwards. */
bool afe_picture_create(struct afe_picture *picture, unsigned width, unsigned height,
                        struct error *error);
/* The largest difference, in codes, between two pictures of one size. */
unsigned afe_picture_difference(const struct afe_picture *a, const struct afe_picture *b);
/* A 16-bit PNG that holds the codes unchanged, as linear light. `name` is for the error. */
bool afe_picture_write_png(const struct afe_picture *picture, FILE *stream, const char *name,
                           struct error *error);

#endif
