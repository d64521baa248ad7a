#include "analyser/base/encoding.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLE_SIZE = 512, MAX_UTF8_PER_LEGACY_BYTE = 3 };
enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, SURROGATES_EACH = 0x400 };

/* Text that is mostly ASCII has a zero in one half of most units, and hardly ever in the other. */
static struct encoding detect_unmarked(const char *bytes, size_t size)
{
    size_t units = (size < SAMPLE_SIZE ? size : SAMPLE_SIZE) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < units; i++) {
        char first = bytes[2 * i];
        char second = bytes[2 * i + 1];
        little += first >= '\t' && second == 0;
        big += first == 0 && second >= '\t';
    }
    bool is_big = 4 * big > 3 * units;
    return (struct encoding){is_big || 4 * little > 3 * units ? 2 : 1, is_big, 0};
}

struct encoding encoding_detect(const char *bytes, size_t size)
{
    static const struct {
        const char *mark;
        struct encoding encoding;
    } marked[] = {
        {"\xEF\xBB\xBF", {1, false, 3}}, {"\xFF\xFE\0\0", {4, false, 4}},
        {"\0\0\xFE\xFF", {4, true, 4}},  {"\xFF\xFE", {2, false, 2}},
        {"\xFE\xFF", {2, true, 2}},
    };
    for (size_t i = 0; i < sizeof marked / sizeof marked[0]; i++) {
        size_t mark_size = marked[i].encoding.mark_size;
        if (size >= mark_size && memcmp(bytes, marked[i].mark, mark_size) == 0)
            return marked[i].encoding;
    }
    return detect_unmarked(bytes, size);
}

static bool is_character(uint32_t point)
{
    return point <= 0x10FFFF && point - HIGH_SURROGATES >= 2 * SURROGATES_EACH;
}

size_t utf8_decode(const char *text, uint32_t *point)
{
    static const uint32_t smallest_point[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *point = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    *point &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *point = *point << 6 | (bytes[i] & 0x3FU);
    }
    return *point >= smallest_point[length] && is_character(*point) ? length : 0;
}

/* Returns the end of what it wrote. */
static char *utf8_encode(uint32_t point, char *text)
{
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned followers = (unsigned)(point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *text++ = (char)(lead[followers] | point >> 6 * followers);
    while (followers--)
        *text++ = (char)(0x80 | (point >> 6 * followers & 0x3F));
    return text;
}

static uint32_t unit_at(struct encoding encoding, const char *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit =
            unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    return unit;
}

bool encoding_narrow(struct encoding encoding, const char *bytes, size_t *size, char **text)
{
    size_t available = *size;
    for (*size = 0; *size + encoding.unit_size <= available;) {
        uint32_t point = unit_at(encoding, bytes + *size);
        size_t taken = encoding.unit_size;
        if (taken == 2 && point - HIGH_SURROGATES < SURROGATES_EACH) {
            taken = 4;
            if (*size + taken > available)
                break;
            uint32_t low = unit_at(encoding, bytes + *size + 2) - LOW_SURROGATES;
            if (low < SURROGATES_EACH)
                point = 0x10000 + (point - HIGH_SURROGATES) * SURROGATES_EACH + low;
        }
        if (!is_character(point))
            return false;
        *text = utf8_encode(point, *text);
        *size += taken;
    }
    return true;
}

static bool is_utf8(const char *text)
{
    uint32_t point;
    for (size_t length; *text; text += length) {
        length = utf8_decode(text, &point);
        if (!length)
            return false;
    }
    return true;
}

/* 0 for the five bytes that stand for nothing. */
static uint32_t windows_1252_point(unsigned char byte)
{
    static const uint16_t from_0x80[] = {
        0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

char *encoding_upgrade_legacy(const char *line)
{
    char *result = is_utf8(line) ? NULL : malloc(MAX_UTF8_PER_LEGACY_BYTE * strlen(line) + 1);
    if (!result)
        return NULL;
    char *end = result;
    for (uint32_t point; (point = windows_1252_point((unsigned char)*line)); line++)
        end = utf8_encode(point, end);
    *end = '\0';
    if (!*line)
        return result;
    free(result);
    return NULL;
}
