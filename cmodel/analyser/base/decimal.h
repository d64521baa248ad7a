/* Numbers with a fraction, read and written with no regard to the locale. */
#ifndef ANALYSER_BASE_DECIMAL_H
#define ANALYSER_BASE_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

#define NS_PER_S    INT64_C(1000000000)
#define MAX_TIME_NS (INT64_MAX / 2)

/* digits * 10^exponent. A double would lose the nanoseconds of a long time. */
struct decimal {
    bool negative;
    uint64_t digits;
    int exponent;
};

/* Where a comma parts the items of a list, it cannot also start a fraction. */
enum decimal_mark { POINT_ONLY, POINT_OR_COMMA };

/* Each reads the likes of "-2.5e-3", and returns what follows; NULL if there is no number. */
const char *take_decimal(const char *text, enum decimal_mark mark, struct decimal *number);
/* This one passes over blanks first, and also refuses a number that a double cannot hold. */
const char *take_double(const char *text, enum decimal_mark mark, double *value);

double decimal_value(struct decimal number);
/* Rounds it to a whole number. False beyond MAX_TIME_NS. */
bool decimal_round(struct decimal number, int64_t *whole);

/* Returned by value, so `.text` can go straight into a printf. */
struct decimal_text {
    char text[256];
};

/* As %.*f and %.*g would in the C locale. */
struct decimal_text with_decimals(double value, int decimals);
struct decimal_text with_digits(double value, int significant_digits);

#endif
