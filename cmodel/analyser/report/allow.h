/* The warnings that the user accepts. Each entry of the list may name several, as in "a,b". The
 * list ends with NULL, and may be NULL. */
#ifndef ANALYSER_REPORT_ALLOW_H
#define ANALYSER_REPORT_ALLOW_H

#include "analyser/base/error.h"

/* Refuses an id that cannot be reported. `own_id_at` gives those of the input, with NULL past the
 * last, and may be NULL. */
bool allow_check(const char *const *list, const char *(*own_id_at)(size_t index),
                 struct error *error);
bool is_allowed(const char *const *list, const char *id);

#endif
