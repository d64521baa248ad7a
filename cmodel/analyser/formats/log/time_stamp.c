#include "analyser/formats/log/time_stamp.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/date.h"
#include "analyser/base/decimal.h"
#include "analyser/formats/time_unit.h"

#define DIGITS  "0123456789"
#define OPENERS " \t[(<\""
#define CLOSERS " \t])>\"-:"

static const double DAY_NS = 86400e9, MS_NS = 1e6;

/* In the pattern, 9 stands for any digit. */
static bool starts_like(const char *text, const char *pattern)
{
    for (; *pattern; text++, pattern++)
        if (*pattern == '9' ? !is_digit(*text) : *text != *pattern)
            return false;
    return true;
}

static int take_digits(const char **at, int most)
{
    int number = 0;
    for (; most && is_digit(**at); most--)
        number = 10 * number + *(*at)++ - '0';
    return number;
}

static size_t letters_at(const char *text)
{
    size_t length = 0;
    while (is_alpha(text[length]) || text[length] & 0x80)
        length++;
    return length;
}

/* The place, from 1, of the word at `text` in a list with a space after each word; or 0. */
static int place_in(const char *text, const char *list)
{
    size_t length = letters_at(text);
    for (int place = 1; *list; list += strcspn(list, " ") + 1, place++)
        if (strcspn(list, " ") == length && same_start(text, list, length))
            return place;
    return 0;
}

/* -1 if there is no such day. */
static int64_t date_ns(int year, int month, int day)
{
    char text[64];
    int64_t ns;
    int step;
    snprintf(text, sizeof text, "%d-%d-%d 0:0:0", year, month, day);
    return parse_date_and_time(text, &ns, &step) && ns >= 0 ? ns : -1;
}

/* 2024-01-31, 31.01.2024, 1/31/2024 or Wed Jan 31. Returns `text` if it starts with none. */
static const char *take_date(struct time_stamp *stamp, const char *text)
{
    enum { ANY_YEAR = 2001 };
    const char *at = text + (place_in(text, "Mon Tue Wed Thu Fri Sat Sun ") && text[3] ? 4 : 0);
    int month = place_in(at, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ");
    int parts[3] = {ANY_YEAR, month};
    at += month ? 3 + strspn(at + 3, " ") : 0;
    for (size_t i = month ? 2 : 0; i < 3; i++) {
        if (!is_digit(*at))
            return text;
        parts[i] = take_digits(&at, 4);
        if (!strspn(at++, i < 2 ? "-/." : "T_, \t"))
            return text;
    }
    bool year_leads = parts[0] > 31;
    int year = year_leads ? parts[0] : parts[2] + (parts[2] < 100 ? 2000 : 0);
    for (size_t i = 0; i < 2; i++)
        stamp->date_ns[i] =
            year_leads ? date_ns(year, parts[1], parts[2]) : date_ns(year, parts[i], parts[1 - i]);
    return at + strspn(at, " ");
}

/* What may follow a time of day: PM, a zone, or the year of "Jan 31 08:00:00 2024]". */
static const char *take_clock_suffix(int *minutes, const char *at, bool has_date)
{
    int half = *at == ' ' ? place_in(at + 1, "AM PM ") : 0;
    if (half) {
        *minutes = *minutes % (12 * 60) + (half - 1) * 12 * 60;
        return at + strlen(" AM");
    }
    if (has_date && strspn(at, "+-") == 1 &&
        (starts_like(at + 1, "99:99") || starts_like(at + 1, "9999"))) {
        int sign = *at++ == '-' ? 1 : -1;
        *minutes += sign * 60 * take_digits(&at, 2);
        at += *at == ':';
        *minutes += sign * take_digits(&at, 2);
    }
    return at + (starts_like(at, " 9999]") ? strlen(" 2024") : *at == 'Z');
}

/* Bytes with colons differ from a time in that no frame starts below 0x24. */
static const char *take_clock(struct time_stamp *stamp, const char *text)
{
    const char *start = text + strspn(text, OPENERS);
    const char *at = take_date(stamp, start);
    bool has_date = at != start;
    if (!starts_like(at, "99:99:99") && !starts_like(at, "9:99:99"))
        return text;
    int hours = take_digits(&at, 2);
    if (hours > 23)
        return text;
    at++;
    int minutes = 60 * hours + take_digits(&at, 2);
    at++;
    double ns = 1e9 * take_digits(&at, 2);
    stamp->step = 1e9;
    if (starts_like(at, ".9") || starts_like(at, ",999") || starts_like(at, ":999"))
        /* Zephyr writes 00:00:01.250,000]. */
        while (is_digit(*++at) || (starts_like(at, ",999]") && at++))
            ns += (stamp->step /= 10) * (*at - '0');
    at = take_clock_suffix(&minutes, at, has_date);
    stamp->kind = has_date ? STAMP_DATE : STAMP_CLOCK;
    stamp->count = 60e9 * minutes + ns;
    stamp->unit_ns = 1;
    return at + strspn(at, CLOSERS);
}

/* 0 unless the word at `text` is a unit of time. */
static double unit_at(const char *text)
{
    char word[16];
    double ns;
    snprintf(word, sizeof word, "%.*s", (int)letters_at(text), text);
    /* The h of "80h" marks hex. */
    return !same_text(word, "h") && parse_time_unit(word, &ns) ? ns : 0;
}

/* "1500 ms", "millis=1500", "t: 1500", "1500", or the "I (1500)" of ESP-IDF. */
static const char *take_counter(struct time_stamp *stamp, const char *text)
{
    const char *name = text + strspn(text, OPENERS "+@");
    bool is_esp_idf = place_in(name, "E W I D V ") && starts_like(name + 1, " (9");
    bool is_named = is_esp_idf || unit_at(name) > 0 || place_in(name, "t ts time timestamp ");
    const char *number = name + (is_named ? letters_at(name) : 0);
    number += strspn(number, " =:(");
    const char *end = number + strspn(number, DIGITS);
    bool has_fraction = starts_like(end, ".9");
    stamp->step = 1;
    for (end += has_fraction; is_digit(*end); end++)
        stamp->step /= 10;
    const char *unit = end + strspn(end, " ");
    double unit_after = unit_at(unit);
    if (!is_digit(*number) || (is_alpha(*end) && !(unit_after > 0)) ||
        place_in(unit, "bit bits byte bytes ") ||
        take_double(number, POINT_ONLY, &stamp->count) != end)
        return text;
    double stated = unit_after > 0 ? unit_after : is_esp_idf ? MS_NS : unit_at(name);
    stamp->kind = stated > 0 ? STAMP_COUNTER : STAMP_NUMBER;
    stamp->unit_ns = stated > 0 ? stated : has_fraction ? NS_PER_S : MS_NS;
    stamp->number = number;
    end = unit + letters_at(unit);
    return unit_after > 0 ? end + strspn(end, CLOSERS) : text;
}

const char *time_stamp_take(struct time_stamp *stamp, const char *line)
{
    struct time_stamp counter = {0};
    *stamp = counter;
    const char *rest = take_counter(&counter, take_clock(stamp, line));
    if (!stamp->kind)
        *stamp = counter;
    return rest;
}

static double ns_between(const struct time_stamp *last, const struct time_stamp *next)
{
    double ns = round(next->count * next->unit_ns) - round(last->count * last->unit_ns);
    if (last->kind < STAMP_CLOCK || next->kind < STAMP_CLOCK)
        return last->kind < STAMP_CLOCK && next->kind < STAMP_CLOCK ? ns : 0;
    /* Of two ways to read the dates, the one that gives the shorter step forward is right. */
    double shortest = INFINITY;
    for (size_t i = 0; i < 2 && last->kind == STAMP_DATE && next->kind == STAMP_DATE; i++)
        if (last->date_ns[i] >= 0 && next->date_ns[i] >= last->date_ns[i])
            shortest = fmin(shortest, ns + (double)(next->date_ns[i] - last->date_ns[i]));
    return isfinite(shortest) ? shortest : ns < -DAY_NS / 2 ? ns + DAY_NS : ns;
}

bool stamp_clock_advance(struct stamp_clock *clock, const struct time_stamp *stamp)
{
    double step_ns = clock->last.kind ? fmax(ns_between(&clock->last, stamp), 0) : 0;
    if (step_ns >= (double)(MAX_TIME_NS - clock->elapsed_ns))
        return false;
    clock->elapsed_ns += (int64_t)step_ns;
    clock->last = *stamp;
    return true;
}
