#ifndef TB_HT82V24_CARD_H
#define TB_HT82V24_CARD_H

#include "ht82v24/picture.h"

/* Fills a picture of any size with a test card. From the top:
 * - stripes of a new colour each pixel, which show a slip of one pixel or one channel;
 * - colour bars;
 * - a zone plate beside a hue sweep;
 * - ramps of red, green, blue and grey, which between them set and clear all 16 bits. */
void afe_draw_card(struct afe_picture *picture);

#endif
