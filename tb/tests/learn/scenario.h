/* What everyday devices show, one reading after another. */
#ifndef TB_TESTS_LEARN_SCENARIO_H
#define TB_TESTS_LEARN_SCENARIO_H

#include <stddef.h>

#include "analyser/base/random.h"

enum { MAX_MOMENTS = 400, MAX_NUMBERS = 2, READING_SIZE = 16 };

struct moment {
    char numbers[MAX_NUMBERS][READING_SIZE]; /* as they look, such as "-1.5"; empty while dark */
    const char *units[MAX_NUMBERS];          /* as a person would add them to a label */
    unsigned icons;                          /* a bit for each of a few */
};

struct story {
    struct moment moments[MAX_MOMENTS];
    size_t count;
};

struct scenario {
    const char *name;
    void (*tell)(struct story *story, struct random *random);
    bool is_text; /* for 14 or 16 segments */
};

/* It ends with one that has no name. */
extern const struct scenario SCENARIOS[];

#endif
