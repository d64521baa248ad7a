#include "analyser/formats/log/hex_line.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/decimal.h"
#include "analyser/base/spaces.h"

#define DIGITS     "0123456789"
#define HEX_DIGITS DIGITS "ABCDEFabcdef"
#define BLANKS     " \t"
#define BETWEEN    BLANKS ",;'\""
#define MARKS      "\t,;:-{[" /* part two words more clearly than a space does */
#define GAP        BETWEEN MARKS

enum { MAX_LABEL = 120 };

/* A tab tells a table or a count from bytes. No line holds a line feed, so that stands in for it.
 */
static void make_spaces_plain_but_for_tabs(char *text)
{
    for (char *at = text; (at = strchr(at, '\t'));)
        *at = '\n';
    spaces_make_plain(text, strlen(text));
    for (char *at = text; (at = strchr(at, '\n'));)
        *at = '\t';
}

/* The logs of ESP-IDF and ESPHome are in colour. */
static void drop_colours(char *text)
{
    while ((text = strstr(text, "\033["))) {
        size_t length = 2 + strspn(text + 2, DIGITS ";");
        memset(text, ' ', length + (text[length] == 'm'));
    }
}

/* A semicolon straight after a byte is a spreadsheet's separator. */
static void drop_comments(char *text)
{
    for (char *at = text; *at; at++) {
        bool starts_word = at == text || strchr(BLANKS, at[-1]);
        if (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            memset(at, ' ', end ? (size_t)(end + 2 - at) : strlen(at));
        } else if (strncmp(at, "//", 2) == 0 || (*at == ';' && starts_word) ||
                   (*at == '#' && (at == text || !is_digit(at[1])))) {
            *at = '\0';
            return;
        }
    }
}

/* In the pattern, 9 stands for any digit. */
static bool starts_like(const char *text, const char *pattern)
{
    for (; *pattern; text++, pattern++)
        if (*pattern == '9' ? !is_digit(*text) : *text != *pattern)
            return false;
    return true;
}

static int64_t take_two_digits(const char **at)
{
    int64_t number = 0;
    for (int digits = 0; digits < 2 && is_digit(**at); digits++)
        number = 10 * number + *(*at)++ - '0';
    return number;
}

/* A serial monitor's time of day. Bytes with colons differ in that no frame starts below 0x24. */
static const char *take_clock(struct hex_line *line, const char *text)
{
    const char *at = text + strspn(text, BLANKS "[(\"");
    if (starts_like(at, "9999-99-99") && at[10])
        at += strlen("9999-99-99T");
    if (!starts_like(at, "99:99:99") && !starts_like(at, "9:99:99"))
        return text;
    int64_t hours = take_two_digits(&at);
    int64_t seconds = hours;
    for (int part = 0; part < 2; part++) {
        at++;
        seconds = 60 * seconds + take_two_digits(&at);
    }
    if (hours > 23)
        return text;
    line->has_clock = true;
    line->clock_ns = seconds * NS_PER_S;
    if (starts_like(at, ".9") || starts_like(at, ",999") || starts_like(at, ":999"))
        for (int64_t place = NS_PER_S / 10; is_digit(*++at); place /= 10)
            line->clock_ns += place * (*at - '0');
    return at + strspn(at, "Z])");
}

static const char *past_gap(const char *text)
{
    return text + strspn(text, GAP);
}

static bool gap_has_mark(const char *text)
{
    return strcspn(text, MARKS) < strspn(text, GAP);
}

/* Whether the number is no byte, or is not written like the bytes after it. */
static bool stands_out(const char *number, size_t length)
{
    const char *next = past_gap(number + length);
    size_t width = strspn(next, HEX_DIGITS);
    if ((length > 1 && length % 2) || memchr(number, '.', length) || *next == '$' ||
        (*next && to_lower(next[1]) == 'x'))
        return true;
    if (hex_value(*past_gap(next + width)) < 0)
        return gap_has_mark(number + length) && width > 2 && width != length;
    return (gap_has_mark(number + length) && !gap_has_mark(next + width)) ||
           (length > 2 && width <= 2);
}

/* Skips an index or the value of millis(), or both, where the line alone shows them to be that. */
static const char *skip_counts(const char *text)
{
    const char *bytes = text;
    for (size_t length; (length = strspn(text, DIGITS ".")) && strspn(text + length, GAP);) {
        const char *next = past_gap(text + length);
        if (stands_out(text, length))
            bytes = next;
        if (!gap_has_mark(text + length) && strspn(next, DIGITS ".") <= 2)
            break;
        text = next;
    }
    return bytes;
}

/* One byte, or several that are run together. NULL if the word is anything else. */
static const char *take_word(struct hex_line *line, const char *at)
{
    if ((*at == '0' || *at == '\\') && to_lower(at[1]) == 'x')
        at += 2;
    else
        at += *at == '$';
    size_t digits = strspn(at, HEX_DIGITS);
    const char *end = at + digits + (to_lower(at[digits]) == 'h');
    if (!digits || (digits > 1 && digits % 2) || !strchr(BETWEEN ":-\\$]})|", *end))
        return NULL;
    line->ends_unpadded = digits == 1;
    line->unpadded |= digits == 1 && line->count;
    for (size_t i = 0; i < digits; i += 2, line->count++)
        if (line->count < HEX_MAX_BYTES)
            line->bytes[line->count] =
                (uint8_t)(digits == 1 ? hex_value(*at)
                                      : 16 * hex_value(at[i]) + hex_value(at[i + 1]));
    return end + (strchr(":-", *end) && *end && is_alnum(end[1]));
}

/* Such as "(17 bytes)", or the characters that hexdump shows between bars. */
static bool is_remark(const char *text)
{
    return !*text || strchr("(|#", *text) || starts_like(text, "<-");
}

/* NULL if the text is bytes to its end; otherwise where they stop. */
static const char *take_bytes(struct hex_line *line, const char *text)
{
    line->count = 0;
    line->unpadded = false;
    const char *start = text + strspn(text, BETWEEN "{[(");
    const char *at = skip_counts(start);
    size_t digits = strspn(at, HEX_DIGITS);
    line->has_count = at != start;
    line->lead_bytes = !line->has_count && strspn(at + digits, GAP) ? (digits + 1) / 2 : 0;
    line->lead_is_decimal = strspn(at, DIGITS) == digits;
    line->like_table = !text[strspn(text, DIGITS BETWEEN ".")] && strpbrk(at, ",;\t");
    for (const char *end; *at && (end = take_word(line, at));)
        at = end + strspn(end, BETWEEN);
    const char *rest = at + strspn(at, BETWEEN "]})");
    /* A lone number with a remark is more likely a sentence, such as "1 (of 3)". */
    return line->count && (line->count > 1 ? is_remark(rest) : !*rest) ? NULL : at;
}

/* The text after the next thing that may end a label, such as "RX:", "->" or "frame[] =". A quote
 * ends the search, so that the text which a script expects is not taken for a frame. */
static const char *after_label(const char *text)
{
    text += strcspn(text, ":>=])|\"");
    return *text && *text != '"' ? text + 1 : NULL;
}

/* Two bytes and then something else, or one byte with an ID and more of them further on. */
static bool looks_damaged(const struct hex_line *line, const char *fault)
{
    if (!line->count)
        return strspn(fault, HEX_DIGITS) > 8 && strchr("89ABab", *fault);
    const char *next = fault + strcspn(fault, BETWEEN);
    next += strspn(next, BETWEEN);
    bool goes_on =
        !*next || starts_like(next, "0x") || strchr(BETWEEN, next[strspn(next, HEX_DIGITS)]);
    return line->bytes[0] >> 6 == 2 &&
           (line->count > 1 || (goes_on && strcspn(fault, BETWEEN) <= 4));
}

void hex_line_parse(struct hex_line *line, char *text)
{
    make_spaces_plain_but_for_tabs(text);
    drop_colours(text);
    line->has_clock = false;
    char *body = text + (take_clock(line, text) - text);
    body += strspn(body, line->has_clock ? BLANKS "->" : BLANKS);
    drop_comments(body);
    line->kind = body[strspn(body, BETWEEN "{}[]")] ? HEX_TEXT : HEX_NOTHING;
    for (const char *start = body; start && start - body <= MAX_LABEL; start = after_label(start)) {
        const char *fault = take_bytes(line, start);
        /* After a label or a count, one byte is more likely a value, as in "Frames: 12". */
        if (!fault && ((start == body && !line->has_count) || line->count > 1)) {
            line->kind = line->count > HEX_MAX_BYTES ? HEX_TOO_LONG : HEX_FRAME;
            return;
        }
        if (fault && looks_damaged(line, fault) && (line->count > 1 || !after_label(start))) {
            line->kind = HEX_DAMAGED;
            line->fault = fault;
            return;
        }
    }
}
