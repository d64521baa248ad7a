/* A reading in a few bytes, which the page keeps and hands back to have it drawn. */
#ifndef WEB_WASM_PICTURE_H
#define WEB_WASM_PICTURE_H

#include "web/wasm/request.h"

struct ram_text {
    char text[HT162X_MAX_NIBBLES + 1];
};

/* As in a file of RAM images, with a ? for what is not known. `known` may be NULL. */
struct ram_text picture_digits(const ht162x_chip *chip, const uint8_t *ram, const bool *known);
/* Adds it to STREAM_PICTURES. All the pictures of one chip have the same size. */
void picture_put(const ht162x_state *state);
/* Draws the request's input as SVG, and replies with what it reads. With no input, it draws
 * the glass before the first reading. */
bool picture_draw(const struct request *request, cJSON *reply, struct error *error);

#endif
