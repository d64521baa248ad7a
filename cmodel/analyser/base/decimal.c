#include "analyser/base/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"

#define DIGITS "0123456789"

enum { MAX_EXPONENT = 400 };

static const char *take_digits(const char *text, enum decimal_mark mark, struct decimal *number)
{
    bool any = false;
    bool fraction = false;
    for (;; text++) {
        if (!is_digit(*text)) {
            if (fraction || !(*text == '.' || (*text == ',' && mark == POINT_OR_COMMA)))
                return any ? text : NULL;
            fraction = true;
        } else if (number->digits < UINT64_MAX / 10) {
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
            number->exponent -= fraction;
            any = true;
        } else {
            number->exponent += !fraction;
        }
    }
}

/* An E with no digits after it is not a part of the number. */
static const char *take_exponent(const char *text, struct decimal *number)
{
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digits))
        return text;
    int exponent = 0;
    for (; is_digit(*digits); digits++) {
        exponent = 10 * exponent + (*digits - '0');
        if (exponent > MAX_EXPONENT)
            return NULL;
    }
    number->exponent += text[1] == '-' ? -exponent : exponent;
    return digits;
}

const char *take_decimal(const char *text, enum decimal_mark mark, struct decimal *number)
{
    static const char typeset_minus[] = "\u2212";
    size_t minus = *text == '-';
    if (*text == *typeset_minus && starts_with(text, typeset_minus))
        minus = strlen(typeset_minus);
    *number = (struct decimal){.negative = minus};
    text = take_digits(text + minus + (*text == '+'), mark, number);
    return text && to_lower(*text) == 'e' ? take_exponent(text, number) : text;
}

const char *take_double(const char *text, enum decimal_mark mark, double *value)
{
    struct decimal number;
    text = take_decimal(text + strspn(text, " \t"), mark, &number);
    *value = decimal_value(number);
    return isfinite(*value) ? text : NULL;
}

double decimal_value(struct decimal number)
{
    /* A negative power of ten is inexact, so that is a division. */
    double size = (double)number.digits;
    if (number.digits)
        size = number.exponent < 0 ? size / pow(10, -number.exponent)
                                   : size * pow(10, number.exponent);
    return number.negative ? -size : size;
}

bool decimal_round(struct decimal number, int64_t *whole)
{
    uint64_t digits = number.digits;
    for (; number.exponent > 0 && digits; number.exponent--) {
        if (digits > MAX_TIME_NS / 10)
            return false;
        digits *= 10;
    }
    for (; number.exponent < 0 && digits; number.exponent++)
        digits = digits / 10 + (number.exponent == -1 && digits % 10 >= 5);
    if (digits > MAX_TIME_NS)
        return false;
    *whole = number.negative ? -(int64_t)digits : (int64_t)digits;
    return true;
}

/* Puts a point in place of whatever the locale has between the whole part and the fraction. */
static struct decimal_text with_point(const char *format, int precision, double value)
{
    struct decimal_text result;
    snprintf(result.text, sizeof result.text, format, precision, value);
    char *mark = result.text + strspn(result.text, "-" DIGITS);
    const char *fraction = strpbrk(mark, DIGITS);
    if (fraction && *mark != 'e') {
        *mark = '.';
        memmove(mark + 1, fraction, strlen(fraction) + 1);
    }
    return result;
}

struct decimal_text with_decimals(double value, int decimals)
{
    return with_point("%.*f", decimals, value);
}

struct decimal_text with_digits(double value, int significant_digits)
{
    return with_point("%.*g", significant_digits, value);
}
