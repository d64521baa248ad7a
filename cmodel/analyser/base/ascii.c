#include "analyser/base/ascii.h"

#include <stdint.h>
#include <string.h>

bool same_start(const char *one, const char *other, size_t length)
{
    for (size_t i = 0; i < length && (one[i] || other[i]); i++)
        if (to_lower(one[i]) != to_lower(other[i]))
            return false;
    return true;
}

bool same_text(const char *one, const char *other)
{
    return same_start(one, other, SIZE_MAX);
}

bool starts_with(const char *text, const char *start)
{
    return same_start(text, start, strlen(start));
}

bool contains(const char *text, const char *part)
{
    for (size_t length = strlen(part); !same_start(text, part, length); text++)
        if (!*text)
            return false;
    return true;
}

/* The pattern after its first item, if that stands for the character; otherwise NULL. */
static const char *match_item(const char *pattern, char character)
{
    if (*pattern != '[')
        return *pattern == '?' || to_lower(*pattern) == to_lower(character) ? pattern + 1 : NULL;
    const char *set = pattern + 1;
    const char *end = strchr(set + 1, ']');
    bool in_set = set[1] == '-' ? character >= set[0] && character <= set[2]
                                : memchr(set, character, (size_t)(end - set)) != NULL;
    return in_set ? end + 1 : NULL;
}

bool matches_pattern(const char *text, const char *pattern)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*text) {
        const char *rest = match_item(pattern, *text);
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (rest) {
            pattern = rest;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

bool contains_bytes(const char *bytes, size_t size, const char *part)
{
    for (size_t at = 0, length = strlen(part); at + length <= size; at++)
        if (memcmp(bytes + at, part, length) == 0)
            return true;
    return false;
}

char *cut_at(char **rest, const char *separators)
{
    char *text = *rest;
    char *end = text ? strpbrk(text, separators) : NULL;
    *rest = end ? end + 1 : NULL;
    if (end)
        *end = '\0';
    return text;
}
