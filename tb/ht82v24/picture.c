#include "ht82v24/picture.h"

#include <png.h>
#include <stdlib.h>

bool afe_picture_create(struct afe_picture *picture, unsigned width, unsigned height,
                        struct error *error)
{
    *picture = (struct afe_picture){width, height,
                                    calloc((size_t)width * height, sizeof *picture->pixels)};
    return picture->pixels || FAIL(error, "out of memory");
}

unsigned afe_picture_difference(const struct afe_picture *a, const struct afe_picture *b)
{
    int largest = 0;
    for (size_t i = 0; i < (size_t)a->width * a->height; i++) {
        for (size_t channel = 0; channel < HT82V24_CHANNELS; channel++) {
            int difference = abs(a->pixels[i].code[channel] - b->pixels[i].code[channel]);
            largest = difference > largest ? difference : largest;
        }
    }
    return (unsigned)largest;
}

bool afe_picture_write_png(const struct afe_picture *picture, FILE *stream, const char *name,
                           struct error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_LINEAR_RGB};
    return png_image_write_to_stdio(&image, stream, false, picture->pixels, 0, NULL) ||
           FAIL(error, "%s: cannot write: %s", name, image.message);
}
