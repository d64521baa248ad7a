#include <stdio.h>
#include <string.h>

#include "analyser/formats/vcd.h"

enum { CODE_BASE = 251 };

static bool is_blank(char character)
{
    return character && (unsigned char)character <= ' ';
}

enum read_result vcd_word(struct vcd_words *words, char **word, struct error *error)
{
    char *at = words->rest;
    for (;;) {
        while (at && is_blank(*at))
            at++;
        if (at && *at)
            break;
        words->rest = NULL;
        enum read_result result = input_line(words->input, &at, error);
        if (result != READ_OK)
            return result;
        if (words->has_readings && *at != '#' && *at != '$' && strstr(at, ": ") &&
            !strstr(at, "$end"))
            at = NULL;
    }
    *word = at;
    while ((unsigned char)*at > ' ')
        at++;
    if (*at)
        *at++ = '\0';
    words->rest = at;
    return READ_OK;
}

bool vcd_section(struct vcd_words *words, char *text, size_t room, struct error *error)
{
    unsigned long first_line = input_line_number(words->input);
    size_t length = 0;
    if (room)
        *text = '\0';
    for (;;) {
        char *word;
        enum read_result result = vcd_word(words, &word, error);
        if (result == READ_IDLE)
            continue;
        if (result == READ_ERROR)
            return false;
        if (result != READ_OK)
            return INPUT_FAIL(words->input, error,
                              "cut short: the section that starts on line %lu has no $end",
                              first_line);
        if (strcmp(word, "$end") == 0)
            return true;
        if (length < room)
            length += (size_t)snprintf(text + length, room - length, length ? " %s" : "%s", word);
    }
}

/* Exact for codes of up to eight characters, and a hash beyond. */
uint64_t vcd_signal(const char *code)
{
    uint64_t signal = 0;
    while (*code)
        signal = signal * CODE_BASE + (unsigned char)*code++;
    return signal;
}

bool vcd_signal_extends(uint64_t longer, uint64_t signal)
{
    do
        longer /= CODE_BASE;
    while (longer > signal);
    return longer == signal;
}
