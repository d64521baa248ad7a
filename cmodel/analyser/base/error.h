/* The one line that tells the user what went wrong. */
#ifndef ANALYSER_BASE_ERROR_H
#define ANALYSER_BASE_ERROR_H

#include <stdbool.h>

enum exit_status { EXIT_FINE = 0, EXIT_CHECK_FAILED = 1, EXIT_BAD_INPUT = 2 };

struct error {
    char text[1024];
};

/* Sets the text, with control characters made harmless. */
void error_set(struct error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* For `return FAIL(error, ...)` in a function that returns bool. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)

/* Prints "program: text" on stderr and returns EXIT_BAD_INPUT. */
enum exit_status error_report(const struct error *error, const char *program);

#endif
