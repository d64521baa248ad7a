/* The unit in which a capture counts time, as a column's title or the user states it. */
#ifndef ANALYSER_FORMATS_TIME_UNIT_H
#define ANALYSER_FORMATS_TIME_UNIT_H

#include <stdbool.h>

/* In nanoseconds, from "Time [ms]", "t/us", "micros", "time_100ns" or "ticks (16 MHz)". 0 if the
 * title names no unit that is known. */
double time_unit_in_title(const char *title);
/* Whether it counts steps of a length that it does not give, as "ticks" and "Time [samples]" do. */
bool title_counts_steps(const char *title);
/* "us", "62.5ns" or "16MHz", and nothing else. */
bool parse_time_unit(const char *text, double *unit_ns);

#endif
