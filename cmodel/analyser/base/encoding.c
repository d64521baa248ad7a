#include "analyser/base/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_SIZE = 512, MAX_UTF8_PER_LEGACY_BYTE = 3 };

/* Text that is mostly ASCII has a zero in one half of most units, and hardly ever in the other. */
static const char *unmarked_utf16(const char *bytes, size_t size)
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
    if (4 * little > 3 * units)
        return "UTF-16LE";
    return 4 * big > 3 * units ? "UTF-16BE" : NULL;
}

struct encoding encoding_detect(const char *bytes, size_t size)
{
    static const struct {
        const char *mark;
        struct encoding encoding;
    } marked[] = {
        {"\xEF\xBB\xBF", {NULL, 3}},       {"\xFF\xFE\0\0", {"UTF-32LE", 4}},
        {"\0\0\xFE\xFF", {"UTF-32BE", 4}}, {"\xFF\xFE", {"UTF-16LE", 2}},
        {"\xFE\xFF", {"UTF-16BE", 2}},
    };
    for (size_t i = 0; i < sizeof marked / sizeof marked[0]; i++) {
        size_t mark_size = marked[i].encoding.mark_size;
        if (size >= mark_size && memcmp(bytes, marked[i].mark, mark_size) == 0)
            return marked[i].encoding;
    }
    return (struct encoding){.wide_name = unmarked_utf16(bytes, size)};
}

static bool convert(const char *from, char *text, char *result, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", from);
    if ((intptr_t)converter == -1)
        return false;
    size_t left = strlen(text) + 1;
    bool whole = iconv(converter, &text, &left, &result, &room) != (size_t)-1;
    iconv_close(converter);
    return whole;
}

char *encoding_upgrade_legacy(char *line)
{
    size_t room = MAX_UTF8_PER_LEGACY_BYTE * strlen(line) + 1;
    char *result = malloc(room);
    if (result && !convert("UTF-8", line, result, room) &&
        convert("WINDOWS-1252", line, result, room))
        return result;
    free(result);
    return NULL;
}
