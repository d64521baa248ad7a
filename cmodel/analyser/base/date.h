/* Dates and times of day, as ISO 8601 writes them. */
#ifndef ANALYSER_BASE_DATE_H
#define ANALYSER_BASE_DATE_H

#include <stdbool.h>
#include <stdint.h>

/* All of a text such as "2024-03-01T12:30:00.25+01:00", in nanoseconds since 1970. Its last digit
 * counts 10^step ns. False for anything else, or beyond MAX_TIME_NS. */
bool parse_date_and_time(const char *text, int64_t *ns, int *step);

#endif
