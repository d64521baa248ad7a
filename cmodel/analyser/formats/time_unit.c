#include "analyser/formats/time_unit.h"

#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/decimal.h"
#include "analyser/base/units.h"

static const double SHORTEST_NS = 1e-6, LONGEST_NS = 3600e9;

/* Lists have a space after each word. */
static const char SECOND_WORDS[] = "s sec secs second seconds sek sekunde sekunden seconde "
                                   "secondes seg segundos \u79D2 ";
static const char STEP_WORDS[] = "tick ticks sample samples cycle cycles count counts clocks step "
                                 "steps index idx ";

static const struct {
    const char *prefixes; /* of a word for seconds */
    const char *words;
    double ns;
} units[] = {
    {"m milli mili \u6BEB ", "milli millis ", 1e6},
    {"u \u00B5 \u03BC micro mikro \u5FAE ", "micro micros ", 1e3},
    {"n nano \u7EB3 ", "nano nanos ", 1},
    {"p pico ", "pico picos ", 1e-3},
    {"f femto ", "femtos ", 1e-6},
    {"", "min mins minute minutes ", 60e9},
    {"", "h hr hrs hour hours ", 3600e9},
    {"", SECOND_WORDS, 1e9},
};

/* A question mark may be what is left of a micro sign, and "?s" must not pass for seconds. */
static bool is_letter(char character)
{
    return is_alpha(character) || character & 0x80 || character == '?';
}

static bool is_hump(const char *at)
{
    return is_lower(at[-1]) && is_upper(*at);
}

static bool starts_word(const char *title, const char *at)
{
    if (at == title || !is_letter(at[-1]))
        return true;
    /* Neither "Times" nor "kS" is in seconds. */
    if (!is_letter(at[1]))
        return false;
    return is_hump(at) ||
           (at - title >= 4 && (starts_with(at - 4, "time") || starts_with(at - 4, "tamp")));
}

/* Returns what follows the word of the list that stands at `at`, or NULL. */
static const char *after_word(const char *at, const char *list)
{
    for (size_t length; (length = strcspn(list, " ")); list += length + 1)
        if (same_start(at, list, length) && (!is_letter(at[length]) || is_hump(at + length)))
            return at + length;
    return NULL;
}

static const char *after_prefixed_seconds(const char *at, const char *list)
{
    const char *end = NULL;
    for (size_t length; !end && (length = strcspn(list, " ")); list += length + 1)
        if (same_start(at, list, length))
            end = after_word(at + length + strspn(at + length, " -_"), SECOND_WORDS);
    return end;
}

static const char *after_unit(const char *at, double *ns)
{
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        const char *end = after_prefixed_seconds(at, units[i].prefixes);
        end = end ? end : after_word(at, units[i].words);
        *ns = units[i].ns;
        if (end)
            return end;
    }
    return NULL;
}

/* The 10 of "10 us". 1 if there is no number, and 0 for one such as "1/100". */
static double number_before(const char *title, const char *end)
{
    while (end > title && end[-1] == ' ')
        end--;
    if (end == title || !is_digit(end[-1]))
        return 1;
    const char *start = end;
    while (start > title && strchr("0123456789.,eE+-/^", start[-1]))
        start--;
    double number;
    return take_double(start + strcspn(start, "0123456789."), POINT_ONLY, &number) == end ? number
                                                                                          : 0;
}

/* As in "ms x 10", which could mean either of two things. */
static bool starts_with_factor(const char *text)
{
    size_t length = strspn(text, " x*/");
    return strcspn(text, "x*/") < length && is_digit(text[length]);
}

static double if_in_range(double ns)
{
    return ns >= SHORTEST_NS && ns <= LONGEST_NS ? ns : 0;
}

bool title_counts_steps(const char *title)
{
    for (const char *at = title; *at; at++)
        if (starts_word(title, at) && after_word(at, STEP_WORDS))
            return !contains(at, "time");
    return false;
}

double time_unit_in_title(const char *title)
{
    static const char *const rates[] = {"Hz ", "kHz ", "MHz ", "GHz "};
    for (const char *at = title; *at; at++) {
        if (!starts_word(title, at))
            continue;
        double ns;
        const char *end = after_unit(at, &ns);
        if (end)
            return starts_with_factor(end) ? 0 : if_in_range(ns * number_before(title, at));
        ns = 1e9;
        for (size_t i = 0; i < sizeof rates / sizeof rates[0]; i++, ns /= 1000)
            if (after_word(at, rates[i]) && title_counts_steps(title) &&
                number_before(title, at) > 0)
                return if_in_range(ns / number_before(title, at));
    }
    return 0;
}

bool parse_time_unit(const char *text, double *unit_ns)
{
    double hz;
    if (parse_frequency(text, &hz)) {
        *unit_ns = 1e9 / hz;
    } else {
        double number;
        const char *after_number = take_double(text, POINT_ONLY, &number);
        const char *name = after_number ? after_number : text;
        const char *end = after_unit(name + strspn(name, " "), unit_ns);
        *unit_ns *= !end || *end ? 0 : after_number ? number : 1;
    }
    return if_in_range(*unit_ns) > 0;
}
