/* Strokes that touch on the glass tend to have pins side by side. */
#ifndef ANALYSER_LEARN_NEATNESS_H
#define ANALYSER_LEARN_NEATNESS_H

/* About a third of a bit for each unit: how unlikely a maker is to wire a character this way. Each
 * of its `strokes` spots is SEG * commons + COM, or negative if the stroke has no pixel. */
int untidiness(const int *spots, unsigned strokes, unsigned commons);

#endif
