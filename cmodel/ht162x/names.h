#ifndef HT162X_NAMES_H
#define HT162X_NAMES_H

#include <stdbool.h>

/* Whether `name` is that in any case. tolower would let the locale have a say. */
static inline bool is_same_name(const char *lower_case, const char *name)
{
    for (; *lower_case == (*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name); name++)
        if (!*lower_case++)
            return true;
    return false;
}

#endif
