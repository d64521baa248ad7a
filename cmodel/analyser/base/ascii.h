/* What <ctype.h> and POSIX would give, for ASCII alone, so that the locale has no say. */
#ifndef ANALYSER_BASE_ASCII_H
#define ANALYSER_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline bool is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_lower(int character)
{
    return character >= 'a' && character <= 'z';
}

static inline bool is_upper(int character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool is_alpha(int character)
{
    return is_lower(character) || is_upper(character);
}

static inline bool is_alnum(int character)
{
    return is_alpha(character) || is_digit(character);
}

static inline char to_lower(char character)
{
    return (char)(is_upper(character) ? character - 'A' + 'a' : character);
}

static inline char to_upper(char character)
{
    return (char)(is_lower(character) ? character - 'a' + 'A' : character);
}

/* -1 if it is no hex digit. */
static inline int hex_value(char digit)
{
    char lower = to_lower(digit);
    return is_digit(digit) ? digit - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* These ignore case. */
bool same_start(const char *one, const char *other, size_t length);
bool same_text(const char *one, const char *other);
bool starts_with(const char *text, const char *start);
bool contains(const char *text, const char *part);
/* In the pattern, * is any text, ? any byte, and [ab] or [0-9] one of those. */
bool matches_pattern(const char *text, const char *pattern);

bool contains_bytes(const char *bytes, size_t size, const char *part);
/* Ends the text at its first separator and returns it. *rest moves past that, or becomes NULL. */
char *cut_at(char **rest, const char *separators);

#endif
