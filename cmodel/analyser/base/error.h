/* The one line that tells the user what went wrong. */
#ifndef ANALYSER_BASE_ERROR_H
#define ANALYSER_BASE_ERROR_H

#include <ht162x_analyser.h>

struct error {
    char text[HT162X_ERROR_SIZE];
};

/* Sets the text, with control characters made harmless. */
void error_set(struct error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* For `return FAIL(error, ...)` in a function that returns bool. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)

/* Takes the result of one of the host's callbacks. */
bool host_agrees(const char *refusal, struct error *error);
/* Hands an error to the library's caller. NULL is none, and leaves the text empty. */
void error_export(const struct error *error, char text[HT162X_ERROR_SIZE]);

#endif
