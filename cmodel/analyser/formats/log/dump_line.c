#include "analyser/formats/log/dump_line.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"

#define DIGITS     "0123456789"
#define HEX_DIGITS DIGITS "ABCDEFabcdef"
#define BLANKS     " \t"
#define FILLING    BLANKS ",;'\""
#define PREFIX_END ":>=])|"

enum { MAX_PREFIX = 120 };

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

/* Returns what follows the number, or NULL. */
static const char *take_number(struct dump_number *number, const char *at)
{
    *number = (struct dump_number){0};
    if (starts_with(at, "0x") || starts_with(at, "\\x") || *at == '$')
        number->marked_base = 16;
    else if (starts_with(at, "0b") && strspn(at + 2, "01") > 2)
        number->marked_base = 2;
    at += *at == '$' ? 1 : number->marked_base ? 2 : 0;
    size_t width = strspn(at, HEX_DIGITS);
    number->digits = at;
    number->width = (unsigned)width;
    number->least_base = strspn(at, "01") == width ? 2 : strspn(at, DIGITS) == width ? 10 : 16;
    at += width;
    if (to_lower(*at) == 'h') {
        number->marked_base = 16;
        at++;
    }
    return width && strchr(FILLING ":-._\\$[]{})|", *at) ? at : NULL;
}

/* A colon with a blank after it is no gap, since it ends a prefix. */
static const char *take_gap(char *gap, const char *at)
{
    *gap = ' ';
    for (; strspn(at, FILLING "-._[{") || (*at == ':' && is_alnum(at[1])); at++)
        if (*gap == ' ' && !strchr("'\"", *at))
            *gap = *at;
    return at;
}

/* Such as "(17 bytes)", or the characters that hexdump shows between bars. */
static bool is_remark(const char *text)
{
    return !*text || strchr("|#", *text) || starts_with(text, "<-") ||
           (*text == '(' && !strstr(text, "):"));
}

static void take_numbers(struct dump_line *line, const char *start)
{
    const char *at = start + strspn(start, FILLING "{[(");
    line->prefix_length = (size_t)(start - line->prefix);
    line->count = 0;
    struct dump_number number;
    for (const char *end, *gap = at; (end = take_number(&number, at)); gap = end) {
        number.is_set_apart = at - gap > 1 && strcspn(gap, "-._[{") < (size_t)(at - gap);
        at = take_gap(&number.gap, end);
        if (line->count < MAX_DUMP_NUMBERS)
            line->numbers[line->count++] = number;
    }
    if (line->count)
        line->numbers[line->count - 1].gap = '\0';
    line->fault = is_remark(at + strspn(at, FILLING "]})")) ? NULL : at;
}

bool dump_line_is_one_value(const struct dump_line *line, size_t first)
{
    for (const struct dump_number *at = line->numbers + first; at < line->numbers + line->count;
         at++)
        if (at->marked_base || at->least_base == 16 || (at->gap && at->gap != '.'))
            return false;
    return line->count - first <= 2;
}

enum fit { FIT_NONE, FIT_VALUE, FIT_GARBLED, FIT_WHOLE };

static enum fit fit_of(const struct dump_line *line)
{
    if (!line->count)
        return FIT_NONE;
    const struct dump_number *first = line->numbers;
    bool is_value = dump_line_is_one_value(line, 0) && (first->least_base > 2 || first->width < 9);
    if (!line->fault)
        return is_value || (line->count == 1 && first->width <= 2) ? FIT_VALUE : FIT_WHOLE;
    /* Otherwise it is just a number, or a word such as "a" or "bad", in the prefix. */
    bool is_like_bytes = line->count > 1 || first->width == 2 || first->width > 8;
    return is_like_bytes && !is_value && !strspn(line->fault, PREFIX_END) ? FIT_GARBLED : FIT_NONE;
}

static bool follows_mark(const struct dump_line *line, const char *start)
{
    return start == line->prefix || strchr(PREFIX_END, start[-1]);
}

/* The first place from which the line is numbers to its end, or else the next best. The tail of
 * a garbled frame must not pass for a frame with a prefix. */
static const char *find_numbers(struct dump_line *line)
{
    const char *best = line->prefix;
    enum fit best_fit = FIT_NONE;
    for (const char *start = best; *start && start - line->prefix <= MAX_PREFIX; start++) {
        bool follows_word = start > line->prefix && strchr(BLANKS ",;", start[-1]);
        if (!follows_mark(line, start) && (!follows_word || best_fit == FIT_GARBLED))
            continue;
        take_numbers(line, start);
        enum fit fit = fit_of(line);
        if (fit == FIT_WHOLE)
            return start;
        /* In "ht1621 x: 8020", what looks garbled is a part of the prefix. */
        if (fit > best_fit ||
            (fit == FIT_VALUE && best_fit == FIT_GARBLED && line->numbers[0].width > 2)) {
            best = start;
            best_fit = fit;
        }
    }
    return best;
}

/* In the pattern, # is a number and a space is any blanks. Returns what follows, or NULL. */
static const char *after_pattern(const char *text, const char *pattern)
{
    for (; *pattern; pattern++) {
        size_t length = *pattern == '#'   ? strspn(text, HEX_DIGITS "#")
                        : *pattern == ' ' ? strspn(text, BLANKS)
                                          : *pattern == *text;
        if (!length)
            return NULL;
        text += length;
    }
    return text;
}

static const char *after_named_text(const char *text, const char *body, const char *frames)
{
    if (*frames == '^')
        return after_pattern(body, frames + 1);
    for (const char *at = text; *at && at - body <= MAX_PREFIX; at++) {
        const char *end = after_pattern(at, frames);
        if (end)
            return end > body ? end : body;
    }
    return NULL;
}

void dump_line_parse(struct dump_line *line, char *text, const char *frames)
{
    make_spaces_plain_but_for_tabs(text);
    drop_colours(text);
    char *body = text + (time_stamp_take(&line->stamp, text) - text);
    body += strspn(body, BLANKS);
    drop_comments(body);
    line->is_blank = !body[strspn(body, FILLING "{}[]")];
    const char *named = frames ? after_named_text(text, body, frames) : body;
    line->prefix = named ? named : "";
    const char *start = frames && *frames == '^' ? line->prefix : find_numbers(line);
    line->prefix_is_marked = follows_mark(line, start);
    take_numbers(line, start);
}
