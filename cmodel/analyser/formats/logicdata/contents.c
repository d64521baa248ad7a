#include "analyser/formats/logicdata/contents.h"

#include <inttypes.h>
#include <string.h>

#include "analyser/base/ascii.h"

enum { FLAG_SET = 84, ITEMS_IN_CHUNK = 32768, FIRST_NEW_VERSION = 18 };

struct parser {
    struct logicdata_cursor cursor;
    struct logicdata_contents *contents;
    bool is_new;
    uint64_t values['Z' + 1]; /* by their letters in the patterns */
    bool is_stated['Z' + 1];
};

static bool require(const struct parser *parser, bool holds, const char *fault)
{
    return logicdata_require(&parser->cursor, holds, fault);
}

/* A byte gives its size, and is negative for a negative number. None of those is needed. */
static uint64_t take_number(struct parser *parser)
{
    unsigned size = (unsigned)logicdata_take(&parser->cursor, 1);
    bool is_negative = size > INT8_MAX;
    size = is_negative ? 256 - size : size;
    require(parser, size <= sizeof(uint64_t), "a number is too long");
    uint64_t number = logicdata_take(&parser->cursor, size);
    return is_negative ? UINT64_MAX : number;
}

static void skip_items(struct parser *parser, uint64_t count, unsigned size)
{
    struct logicdata_cursor *cursor = &parser->cursor;
    uint64_t left = cursor->file->bytes.size - cursor->offset;
    /* Past the end, the next read finds that the file is cut short. */
    cursor->offset += count <= left / size ? count * size : left;
}

/* Keeps as much of the text as there is room for. */
static void take_text(struct parser *parser, char *text, size_t room)
{
    uint64_t length = take_number(parser);
    size_t kept = 0;
    for (; kept < length && kept + 1 < room; kept++)
        text[kept] = (char)logicdata_take(&parser->cursor, 1);
    text[kept] = '\0';
    skip_items(parser, length - kept, 1);
}

/* Takes one number for each character of the pattern. A digit stands for itself, x for anything, b
 * for a flag, and s for a text. A capital is a value that must be the same wherever it appears: the
 * Version, the Rate, the Count of channels, or the First, Trigger or End sample. */
static void expect(struct parser *parser, const char *pattern)
{
    for (; *pattern; pattern++) {
        size_t letter = (size_t)*pattern;
        uint64_t number = take_number(parser);
        if (is_digit(*pattern)) {
            require(parser, number == letter - '0', "a fixed number is wrong");
        } else if (letter == 'b') {
            require(parser, !number || number == FLAG_SET || (number == 1 && !parser->is_new),
                    "a flag is neither set nor clear");
        } else if (letter == 's') {
            skip_items(parser, number, 1);
        } else if (is_upper(*pattern)) {
            require(parser, !parser->is_stated[letter] || number == parser->values[letter],
                    "a value differs from its earlier copy");
            parser->values[letter] = number;
            parser->is_stated[letter] = true;
        }
    }
}

static void expect_by_age(struct parser *parser, const char *if_old, const char *if_new)
{
    expect(parser, parser->is_new ? if_new : if_old);
}

static bool read_version(struct parser *parser)
{
    static const uint64_t known[] = {8, 10, 18, 20, 21, 22, 24};
    char title[16];
    expect(parser, "x");
    take_text(parser, title, sizeof title);
    if (strcmp(title, "Data save") == 0) {
        parser->values['V'] = known[0];
        parser->is_stated['V'] = true;
    } else if (require(parser, strcmp(title, "Data save2") == 0, "the title is wrong")) {
        expect(parser, "Vb");
    }
    parser->is_new = parser->values['V'] >= FIRST_NEW_VERSION;
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++)
        if (parser->values['V'] == known[i])
            return true;
    struct logicdata_file *file = parser->cursor.file;
    return !*file->fault.text && FAIL(&file->fault,
                                      "%s: a Saleae .logicdata of version %" PRIu64
                                      ", whose layout is unknown; " LOGICDATA_ADVICE,
                                      input_name(file->bytes.input), parser->values['V']);
}

static bool read_rate(struct parser *parser)
{
    expect_by_age(parser, "RxxC0", "R");
    if (parser->is_new) {
        require(parser, take_number(parser) == 0, "it seems to have analog channels");
        expect(parser, "xx00CV0V");
    }
    parser->contents->hz = parser->values['R'];
    parser->contents->channel_count = (size_t)parser->values['C'];
    _Static_assert(MAX_TRACKS == 64, "the error states it");
    return require(parser,
                   parser->values['R'] >= 1 && parser->values['R'] <= (uint64_t)MAX_SAMPLE_HZ,
                   "the sample rate is not from 1 Hz to 10 GHz") &&
           require(parser, parser->values['C'] <= MAX_TRACKS,
                   "it counts more than the limit of 64 channels");
}

static void read_channel_list(struct parser *parser)
{
    for (size_t i = 0; i < parser->contents->channel_count; i++) {
        expect_by_age(parser, "", "x");
        parser->contents->channels[i].number = take_number(parser);
        expect_by_age(parser, "", "1");
    }
    expect_by_age(parser, "xxb", "0Vxxxb");
}

/* Returns the channel whose number comes next. */
static struct logicdata_channel *take_channel(struct parser *parser)
{
    struct logicdata_contents *contents = parser->contents;
    uint64_t number = take_number(parser);
    for (size_t i = 0; i < contents->channel_count; i++)
        if (contents->channels[i].number == number)
            return &contents->channels[i];
    require(parser, false, "a channel is not in the list");
    return contents->channels;
}

static void read_names(struct parser *parser)
{
    expect(parser, "0Vxx0000C000");
    for (size_t i = 0; i < parser->contents->channel_count; i++) {
        expect_by_age(parser, i ? "x" : "0Vx", "x");
        struct logicdata_channel *channel = take_channel(parser);
        expect_by_age(parser, "", "1");
        expect(parser, i ? "xxxxx" : "0Vxxxxx");
        take_text(parser, channel->name, sizeof channel->name);
        expect_by_age(parser, "bb", parser->values['V'] < 21 ? "bbxb" : "bbxbxxx");
    }
}

static void read_times(struct parser *parser)
{
    const uint64_t *values = parser->values;
    expect(parser, "0Vbbbbbbbxxxx");
    expect_by_age(parser, "01xbV0sbb00010xbV1sxxxx0010xbV2xxxbxx0V0V", "");
    expect(parser, "0VFTxbbxxxbb001000x");
    expect_by_age(parser, "0VExx00", values['V'] == FIRST_NEW_VERSION ? "x0VExxb00" : "x0VExxbb0V");
    require(parser, values['F'] <= values['T'] && values['T'] <= values['E'],
            "the start, the trigger and the end are out of order");
    parser->contents->first = values['F'];
    parser->contents->end = values['E'];
    expect_by_age(parser, "0Vbbbb0VR", "0Vbbbb0VR0");
}

static struct logicdata_array take_array(struct parser *parser, bool has_version,
                                         unsigned item_size)
{
    expect(parser, has_version ? "0V" : "");
    uint64_t count = take_number(parser);
    expect(parser, "0");
    bool agree = take_number(parser) == count;
    agree &= take_number(parser) == count / ITEMS_IN_CHUNK;
    agree &= take_number(parser) == count % ITEMS_IN_CHUNK;
    require(parser, agree, "an array's counts disagree");
    struct logicdata_array array = {parser->cursor.offset, count};
    skip_items(parser, count, item_size);
    return array;
}

static void read_channel(struct parser *parser, struct logicdata_channel *channel, bool is_first)
{
    expect(parser, is_first ? "xbVxFE1" : "xxFE1");
    uint64_t start = take_number(parser);
    uint64_t length = take_number(parser);
    uint64_t level = take_number(parser);
    uint64_t end = parser->contents->end;
    require(parser, start <= end && length == end - start && level <= 1,
            "a channel's last run is wrong");
    channel->last_run = (struct run){start, end, level};
    channel->last_kind = take_number(parser);
    require(parser, !take_array(parser, is_first, 1).count, "an unknown array is in use");
    for (unsigned kind = 0; kind < RUN_KINDS; kind++)
        channel->runs[kind] = take_array(parser, is_first && kind, 1U << kind);
    channel->index = take_array(parser, is_first, INDEX_ROW_SIZE);
}

static void read_channels(struct parser *parser)
{
    struct logicdata_contents *contents = parser->contents;
    expect(parser, "001000x0001101xbVxE00C101");
    for (size_t i = 0; i < contents->channel_count; i++)
        read_channel(parser, &contents->channels[i], i == 0);
    expect_by_age(parser, "1CV", "000110CV");
    for (size_t i = 0; i < contents->channel_count; i++) {
        expect(parser, "x");
        require(parser, take_channel(parser) == &contents->channels[i],
                "the two lists of channels differ");
        expect_by_age(parser, "", "1");
    }
}

bool logicdata_read_contents(struct logicdata_contents *contents, struct logicdata_file *file)
{
    struct parser parser = {.cursor = {.file = file, .offset = 1}, .contents = contents};
    if (!read_version(&parser) || !read_rate(&parser))
        return false;
    read_channel_list(&parser);
    read_names(&parser);
    read_times(&parser);
    read_channels(&parser);
    return !*file->fault.text;
}
