#include "analyser/base/plain_text.h"

#include "analyser/base/encoding.h"

static bool is_printable(uint32_t point)
{
    bool control = point < 0x20 || (point >= 0x7F && point < 0xA0);
    bool reorders = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
    return !control && !reorders && point != 0xFFFE && point != 0xFFFF;
}

void make_plain_text(char *text)
{
    while (*text) {
        uint32_t point;
        size_t length = utf8_decode(text, &point);
        if (length && is_printable(point))
            text += length;
        else
            *text++ = '?';
    }
}
