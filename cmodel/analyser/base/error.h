/* The one line that tells the user what went wrong. */
#ifndef ANALYSER_BASE_ERROR_H
#define ANALYSER_BASE_ERROR_H

#include <ht162x_analyser.h>

/* Has the compiler check the arguments of a function like printf, if it can. */
#ifdef __GNUC__
#define FORMAT_AT(place) __attribute__((format(printf, place, (place) + 1)))
#else
#define FORMAT_AT(place)
#endif

struct error {
    char text[HT162X_ERROR_SIZE];
};

/* Sets the text, with control characters made harmless. */
void error_set(struct error *error, const char *format, ...) FORMAT_AT(2);

/* For `return FAIL(error, ...)` in a function that returns bool. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)

/* Takes the result of one of the host's callbacks. */
bool host_agrees(const char *refusal, struct error *error);
/* Hands an error to the library's caller. NULL is none, and leaves the text empty. */
void error_export(const struct error *error, char text[HT162X_ERROR_SIZE]);

#endif
