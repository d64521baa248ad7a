#include "analyser/learn/neatness.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum { FAR = 4, SPLIT_SIDE = 4 };

/* A letter for each stroke, in the order of ht162x_stroke. Capitals are the right halves. */
static const char NAMES[] = "abcdefgGhijklmAD";
static const char TOUCHING[][3] = {"ab", "af", "bg", "fg", "cg", "eg", "cd", "de",
                                   "bc", "ef", "bG", "cG", "fh", "hi", "ij", "bj",
                                   "ek", "kl", "lm", "cm", "ai", "dl", "Ab", "Dc"};

int untidiness(const int *spots, unsigned strokes, unsigned commons)
{
    const int coms = (int)commons;
    int sum = 0;
    for (size_t i = 0; i < sizeof TOUCHING / sizeof *TOUCHING; i++) {
        const ptrdiff_t one = strchr(NAMES, TOUCHING[i][0]) - NAMES;
        const ptrdiff_t other = strchr(NAMES, TOUCHING[i][1]) - NAMES;
        if (one >= (ptrdiff_t)strokes || other >= (ptrdiff_t)strokes)
            continue;
        if (spots[one] < 0 || spots[other] < 0) {
            sum++;
            continue;
        }
        int segs = abs(spots[one] / coms - spots[other] / coms);
        int distance = segs + abs(spots[one] % coms - spots[other] % coms);
        sum += distance < FAR ? distance : FAR + (segs > FAR);
        /* One SEG nearly always serves both upright strokes of a side. */
        if (segs && (strcmp(TOUCHING[i], "bc") == 0 || strcmp(TOUCHING[i], "ef") == 0))
            sum += SPLIT_SIDE;
    }
    return sum;
}
