/* Numbers as people write them. The parsers take the whole text or nothing. */
#ifndef ANALYSER_BASE_UNITS_H
#define ANALYSER_BASE_UNITS_H

#include <stdbool.h>
#include <stdint.h>

/* "42", "0x2A", "0b101010" or "1e9". A leading zero does not mean octal. */
bool parse_count(const char *text, uint64_t *count);
/* "250ns", "1.5 ms"; also us, s and min. Rounded to a nanosecond, and at most UINT64_MAX. */
bool parse_duration(const char *text, uint64_t *ns);
/* "32768Hz", "1.5 kHz"; also MHz. Always above zero. */
bool parse_frequency(const char *text, double *hz);

/* Returned by value, so `format_duration(ns).text` can go straight into a printf. */
struct quantity_text {
    char text[32];
};

/* In the largest unit that fits: "400 ns", "1.67 us", "100.063 ms". */
struct quantity_text format_duration(uint64_t ns);
struct quantity_text format_frequency(double hz);

#endif
