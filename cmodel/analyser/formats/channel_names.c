#include "analyser/formats/channel_names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/plain_text.h"

const struct pin_label pin_labels[PIN_COUNT] = {
    {"CS", "--cs"}, {"WR", "--wr"}, {"RD", "--rd"}, {"DATA", "--data"}, {"OSCI", "--osc"},
};

/* Lists have a space on both sides of each word. */
static const struct {
    const char *own;
    const char *kin;
} pin_words[PIN_COUNT] = {
    [PIN_CS] = {" cs ", " ss ce sel select chipselect enable stb "},
    [PIN_WR] = {" wr ", " write clk clock sck sclk scl wclk wrclk "},
    [PIN_RD] = {" rd ", " read rdclk "},
    [PIN_DATA] = {" data ", " dat din di dio mosi copi sdi sda "},
    [PIN_OSC] = {" osci osc ", " xtal xin "},
};
static const char ACTIVE_LOW_WORDS[] = " n b l bar not ";
static const char INPUT_WORDS[] = " i in io ni pin pad ";
/* These make it another signal, as in "data_oe" or "wr_addr". */
static const char OTHER_SIGNAL_WORDS[] = " o oe out en addr ";

enum { MAX_WORD = 15 };

static bool listed(const char *list, const char *word, size_t length)
{
    char spaced[MAX_WORD + 3];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
    return length <= MAX_WORD && contains(list, spaced);
}

/* Also as "NCS", "CSN" or "CSB". */
static bool listed_in_any_polarity(const char *list, const char *word, size_t length)
{
    return listed(list, word, length) ||
           (strchr("nN", *word) && listed(list, word + 1, length - 1)) ||
           (strchr("nNbB", word[length - 1]) && listed(list, word, length - 1));
}

/* A run of digits or of letters, which also ends where camel case says so. */
static size_t word_length(const unsigned char *word)
{
    size_t length = 1;
    while (is_digit(*word)
               ? is_digit(word[length])
               : is_alpha(word[length]) && !(is_lower(word[length - 1]) && is_upper(word[length])))
        length++;
    return length;
}

enum name_match match_name(const char *name, enum pin pin)
{
    bool own = false, kin = false, input = false, more = false;
    while (*name) {
        if (!is_alnum(*name)) {
            name++;
            continue;
        }
        size_t length = word_length((const unsigned char *)name);
        if (listed(OTHER_SIGNAL_WORDS, name, length))
            return NAME_UNRELATED;
        if (listed_in_any_polarity(pin_words[pin].own, name, length))
            own = true;
        else if (listed_in_any_polarity(pin_words[pin].kin, name, length))
            kin = true;
        else if (listed(INPUT_WORDS, name, length))
            input = true;
        else if (!listed(ACTIVE_LOW_WORDS, name, length))
            more = true;
        name += length;
    }
    if (own)
        return more ? NAME_HOLDS_PIN : input ? NAME_OF_INPUT : NAME_OF_PIN;
    return !kin ? NAME_UNRELATED : more ? NAME_HOLDS_KIN : NAME_OF_KIN;
}

unsigned channel_depth(const struct channel *channel)
{
    unsigned depth = 0;
    for (const char *at = channel->scope; *at; at++)
        depth += *at == '.';
    return depth;
}

typedef bool compare_text(const char *, const char *, size_t);

static bool same_bytes(const char *one, const char *other, size_t length)
{
    return strncmp(one, other, length) == 0;
}

/* Whether `wanted` is the channel's name, with none, some or all of its scope in front. */
static bool is_called(const struct channel *channel, const char *wanted, size_t length,
                      compare_text *compare)
{
    size_t name_length = strlen(channel->name);
    size_t scope_length = strlen(channel->scope);
    if (length < name_length || length - name_length > scope_length)
        return false;
    size_t given = length - name_length;
    const char *scope = channel->scope + scope_length - given;
    return compare(wanted + given, channel->name, name_length) && compare(wanted, scope, given) &&
           (scope == channel->scope || scope[-1] == '.');
}

/* The outermost channel of that name. If another signal is as good, it becomes the rival. */
static const struct channel *find_called(const struct source *source, const char *wanted,
                                         size_t length, compare_text *compare,
                                         const struct channel **rival)
{
    const struct channel *best = NULL;
    for (size_t i = 0; i < source->channel_count; i++) {
        const struct channel *channel = &source->channels[i];
        if (!channel->width || !is_called(channel, wanted, length, compare))
            continue;
        if (!best || channel_depth(channel) < channel_depth(best)) {
            best = channel;
            *rival = NULL;
        } else if (channel_depth(channel) == channel_depth(best) &&
                   channel->signal != best->signal) {
            *rival = channel;
        }
    }
    return best;
}

/* The 7 of "Channel 7" or "D7"; -1 if there is none. */
static long number_in_name(const char *name)
{
    const char *end = name + strlen(name);
    const char *digits = end;
    while (digits > name && is_digit(digits[-1]))
        digits--;
    return digits < end ? strtol(digits, NULL, 10) : -1;
}

/* If the analyser numbered every channel its numbers hold, and otherwise places from 0. */
static const struct channel *find_numbered(const struct source *source, const char *wanted)
{
    if (!*wanted || wanted[strspn(wanted, "0123456789")])
        return NULL;
    long number = strtol(wanted, NULL, 10);
    const struct channel *labelled = NULL;
    for (size_t i = 0; i < source->channel_count; i++) {
        long label = number_in_name(source->channels[i].name);
        if (label < 0)
            return (size_t)number < source->channel_count ? &source->channels[number] : NULL;
        if (label == number && !labelled)
            labelled = &source->channels[i];
    }
    return labelled;
}

static long index_of_bit(const struct channel *channel, unsigned bit)
{
    return channel->last_index + (channel->ascending ? -(long)bit : (long)bit);
}

/* `index` is the "[3]" that followed the name, or NULL. */
static bool choose_bit(struct probe *probe, const char *index)
{
    if (!index)
        return probe->channel->width == 1;
    char *end;
    long wanted = strtol(index + 1, &end, 10);
    for (; probe->bit < probe->channel->width; probe->bit++)
        if (index_of_bit(probe->channel, probe->bit) == wanted)
            return strcmp(end, "]") == 0;
    return false;
}

bool find_probe(const struct source *source, enum pin pin, const char *wanted, struct probe *probe,
                struct error *error)
{
    const char *file = input_name(source->input);
    const char *flag = pin_labels[pin].flag;
    const struct channel *rival = NULL;
    const struct channel *found = find_called(source, wanted, strlen(wanted), same_bytes, &rival);
    if (!found)
        found = find_called(source, wanted, strlen(wanted), same_start, &rival);
    if (!found)
        found = find_numbered(source, wanted);
    const char *index = found ? NULL : strrchr(wanted, '[');
    if (index)
        found = find_called(source, wanted, (size_t)(index - wanted), same_start, &rival);
    if (!found)
        return FAIL(error, "%s: %s '%.80s': no such channel; there are %s", file, flag, wanted,
                    channel_list(source).text);
    if (rival)
        return FAIL(error, "%s: %s '%.80s' fits both '%s%s' and '%s%s'; give its scope or number",
                    file, flag, wanted, found->scope, found->name, rival->scope, rival->name);
    *probe = (struct probe){.channel = found};
    return choose_bit(probe, index) ||
           FAIL(error, "%s: %s '%.80s': it has %u bits; name one, such as '%s[%ld]'", file, flag,
                wanted, found->width, found->name, index_of_bit(found, 0));
}

static const char *scope_if_needed(const struct source *source, const struct channel *channel)
{
    for (size_t i = 0; *channel->scope && i < source->channel_count; i++) {
        const struct channel *other = &source->channels[i];
        if (other->signal != channel->signal && same_text(other->name, channel->name))
            return channel->scope;
    }
    return "";
}

struct name_text probe_name(const struct source *source, const struct probe *probe)
{
    const struct channel *channel = probe->channel;
    struct name_text name;
    snprintf(name.text, sizeof name.text, channel->width > 1 ? "%.180s%.180s[%ld]" : "%.180s%.180s",
             scope_if_needed(source, channel), channel->name, index_of_bit(channel, probe->bit));
    make_plain_text(name.text); /* the cut may have split a character */
    return name;
}

struct name_text channel_list(const struct source *source)
{
    enum { ROOM_FOR_THE_REST = 32 };
    struct name_text list = {""};
    size_t length = 0;
    for (size_t i = 0; i < source->channel_count; i++) {
        const struct channel *channel = &source->channels[i];
        size_t room = sizeof list.text - length;
        size_t added = (size_t)snprintf(list.text + length, room, "%s'%s%s'", i ? ", " : "",
                                        scope_if_needed(source, channel), channel->name);
        if (added + ROOM_FOR_THE_REST > room) {
            snprintf(list.text + length, room, " and %zu more", source->channel_count - i);
            break;
        }
        length += added;
    }
    return list;
}
