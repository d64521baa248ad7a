#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/vcd.h"

enum { MAX_SECTION = 1024, MAX_DEPTH = 256 };

struct header {
    struct source *source;
    uint64_t tick_fs;
    unsigned depth;
    const char *scopes[MAX_DEPTH + 1];
};

static bool read_timescale(struct header *header, const char *text, struct error *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    double fs;
    const char *unit = take_double(text, POINT_ONLY, &fs);
    for (size_t i = 0; unit && i < sizeof units / sizeof units[0]; i++, fs *= 1000) {
        if (same_text(unit + (*unit == ' '), units[i]) && fs >= 1 && fs <= 1e18) {
            header->tick_fs = (uint64_t)llround(fs);
            return true;
        }
    }
    return INPUT_FAIL(header->source->input, error,
                      "expected a timescale such as '1 ns', found '%.40s'", text);
}

/* sigrok states its rate there: "Acquisition with 8/8 channels at 16 MHz". */
static void read_comment(struct header *header, const char *text)
{
    const char *rate = strstr(text, "Acquisition with ") ? strstr(text, " at ") : NULL;
    if (rate)
        header->source->sample_hz = parse_sample_rate(rate + strlen(" at "));
}

static bool enter_scope(struct header *header, const char *text, struct error *error)
{
    if (header->depth == MAX_DEPTH)
        return INPUT_FAIL(header->source->input, error, "scopes nest deeper than the limit of %d",
                          MAX_DEPTH);
    const char *space = strchr(text, ' ');
    char name[MAX_SECTION + 1];
    snprintf(name, sizeof name, "%s.", space ? space + 1 : text);
    const char *path = source_keep_name(header->source, header->scopes[header->depth], name, error);
    header->scopes[++header->depth] = path;
    return path != NULL;
}

/* Takes "[7:0]" off the end of a name. A lone "[3]" stays, as it tells the bits apart. */
static void take_range(char *name, long *first, long *last)
{
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name)
        return;
    char *name_end = bracket - (bracket[-1] == ' ');
    char *colon;
    long index = strtol(bracket + 1, &colon, 10);
    if (*colon == ':') {
        *first = index;
        *last = strtol(colon + 1, NULL, 10);
        *name_end = '\0';
    } else {
        memmove(name_end, bracket, strlen(bracket) + 1);
    }
}

static bool holds_levels(const char *type)
{
    return !strstr(type, "real") && strcmp(type, "string") != 0 && strcmp(type, "event") != 0 &&
           strcmp(type, "parameter") != 0;
}

static bool read_variable(struct header *header, char *text, struct error *error)
{
    const char *type = cut_at(&text, " ");
    const char *size = cut_at(&text, " ");
    const char *code = cut_at(&text, " ");
    if (!text || size[strspn(size, "0123456789")])
        return INPUT_FAIL(header->source->input, error,
                          "expected '$var TYPE WIDTH CODE NAME $end'");
    long first = 0;
    long last = 0;
    take_range(text, &first, &last);
    struct channel *channel = source_add_channel(header->source, text, vcd_signal(code), error);
    if (!channel)
        return false;
    unsigned long width = strtoul(size, NULL, 10);
    channel->scope = header->scopes[header->depth];
    channel->width = holds_levels(type) && width <= UINT16_MAX ? (uint16_t)width : 0;
    channel->ascending = first < last;
    channel->last_index = (int32_t)last;
    return true;
}

static bool read_declaration(struct header *header, const char *keyword, char *text,
                             struct error *error)
{
    if (strcmp(keyword, "$var") == 0)
        return read_variable(header, text, error);
    if (strcmp(keyword, "$scope") == 0)
        return enter_scope(header, text, error);
    if (strcmp(keyword, "$timescale") == 0)
        return read_timescale(header, text, error);
    if (strcmp(keyword, "$upscope") == 0 && header->depth)
        header->depth--;
    else if (strcmp(keyword, "$comment") == 0)
        read_comment(header, text);
    return true;
}

bool vcd_read_header(struct source *source, struct vcd_words *words, uint64_t *tick_fs,
                     struct error *error)
{
    struct header header = {.source = source, .scopes = {""}};
    char keyword[32] = "";
    while (strcmp(keyword, "$enddefinitions") != 0) {
        char *word;
        enum read_result result = vcd_word(words, &word, error);
        if (result == READ_ERROR)
            return false;
        if (result == READ_END)
            return INPUT_FAIL(source->input, error, "cut short: it ends before $enddefinitions");
        /* Tools that write to standard output may print other things first. */
        if (!*keyword && (*word == '#' || *word == ';'))
            words->rest = NULL;
        if (*word != '$' && !*keyword)
            continue;
        if (*word != '$')
            return INPUT_FAIL(source->input, error,
                              "expected a declaration or $enddefinitions, found '%.40s'", word);
        snprintf(keyword, sizeof keyword, "%s", word);
        char text[MAX_SECTION];
        if (!vcd_section(words, text, sizeof text, error) ||
            !read_declaration(&header, keyword, text, error))
            return false;
    }
    if (source->given_unit_ns > 0)
        header.tick_fs = (uint64_t)llround(source->given_unit_ns * FS_PER_NS);
    source->times_assumed = !header.tick_fs;
    *tick_fs = header.tick_fs ? header.tick_fs : FS_PER_NS;
    source->time_step_ns = *tick_fs / FS_PER_NS;
    return true;
}
