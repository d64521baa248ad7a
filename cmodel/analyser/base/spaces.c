#include "analyser/base/spaces.h"

#include <string.h>

size_t space_length(const char *text)
{
    /* UTF-8 sorts as its code points do, and both ends of each range have the same length. */
    static const char *const ranges[][2] = {
        {"\u00A0", "\u00A0"}, {"\u00AD", "\u00AD"}, {"\u1680", "\u1680"}, {"\u180E", "\u180E"},
        {"\u2000", "\u200F"}, {"\u2028", "\u2029"}, {"\u202F", "\u202F"}, {"\u205F", "\u2060"},
        {"\u3000", "\u3000"}, {"\uFEFF", "\uFEFF"},
    };
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\v' || *text == '\f';
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        size_t length = strlen(ranges[i][0]);
        if (strncmp(text, ranges[i][0], length) >= 0 && strncmp(text, ranges[i][1], length) <= 0)
            return length;
    }
    return 0;
}

size_t spaces_span(const char *text)
{
    size_t span = 0;
    for (size_t length; (length = space_length(text + span));)
        span += length;
    return span;
}

char *spaces_trim(char *text)
{
    text += spaces_span(text);
    char *end = text;
    for (char *at = text; *at; at += spaces_span(at))
        end = ++at;
    *end = '\0';
    return text;
}

void spaces_make_plain(char *text, size_t length)
{
    char *to = text;
    const char *from = text;
    while (from < text + length) {
        size_t space = space_length(from);
        *to++ = (char)(space ? ' ' : *from);
        from += space ? space : 1;
    }
    memmove(to, from, strlen(from) + 1);
}
