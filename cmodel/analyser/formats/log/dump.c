/* A sniffer's dump, a frame a line. docs/analyser/formats.md states its grammar. */
#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/spaces.h"
#include "analyser/base/units.h"
#include "analyser/formats/csv/header.h"
#include "analyser/formats/log/dump_shape.h"
#include "analyser/formats/log/head_lines.h"

enum { LINE_NS = 1000000 };
/* The head of a live stream may be one line, so the poll stays open for this many writes. */
enum { CONVINCING_WRITES = 8 };

/* ESP-IDF and hexdump start a new line after 16 bytes. */
enum { FULL_LINE_BITS = 16 * 8 };

static const char *const NAMES[NOTATIONS] = {"hex dump", "decimal dump", "dump of bits"};

/* Whether long frames go on in the next line. */
struct wrapping {
    bool follows_full_line, any_longer;
    unsigned long full_lines, tails; /* the lines after those that can be no frame of their own */
};

struct dump {
    struct dump_line line;
    struct dump_reading reading;
    struct dump_poll poll;
    unsigned long polled_lines;
    bool any_prefix;
    bool any_unpadded;           /* some byte in hex had only one digit */
    enum stamp_kind least_stamp; /* that gives a frame its time */
    struct stamp_clock clock;
    struct wrapping wrapping;
    struct frame frame;
    int64_t due_ns;
    bool awaits_tail;
    struct frame_player player;
};

static bool is_bare_byte(const struct dump_line *line)
{
    const struct dump_number *number = line->numbers;
    return line->count == 1 && !line->fault && number->width == 2 &&
           strchr("ABab", *number->digits);
}

/* Returns how many lines are only the first byte of a write. */
static size_t poll_head(struct dump *dump, struct head_lines lines, const char *frames)
{
    size_t bare_bytes = 0;
    for (; head_lines_next(&lines); dump->polled_lines++) {
        dump_line_parse(&dump->line, lines.text, frames);
        dump_poll_vote(&dump->poll, &dump->line);
        bare_bytes += is_bare_byte(&dump->line);
    }
    const struct dump_shape *shape = dump_poll_leader(&dump->poll);
    dump->any_prefix = frames || (shape && !dump_poll_prefix_is_shared(&dump->poll, shape));
    return bare_bytes;
}

/* Returns whether the line is surely the rest of a frame. */
static bool watch_wrapping(struct dump *dump, const struct dump_shape *shape)
{
    struct wrapping *wrapping = &dump->wrapping;
    const struct frame *frame = &dump->reading.frame;
    bool has_bytes = dump_shape_read_tail(shape, &dump->line, &dump->reading) && frame->is_padded;
    bool is_tail = has_bytes && wrapping->follows_full_line && !frame_is_command_or_write(frame);
    wrapping->full_lines += wrapping->follows_full_line;
    wrapping->tails += is_tail;
    wrapping->any_longer |= has_bytes && frame->bits > FULL_LINE_BITS;
    wrapping->follows_full_line = has_bytes && frame->bits == FULL_LINE_BITS;
    return is_tail;
}

static bool line_goes_on(const struct dump *dump)
{
    const struct wrapping *wrapping = &dump->wrapping;
    return dump->reading.frame.bits == FULL_LINE_BITS && !wrapping->any_longer && wrapping->tails &&
           4 * wrapping->tails >= wrapping->full_lines;
}

static bool frames_are_too_short(const struct dump *dump, size_t bare_bytes)
{
    return !dump->poll.count && bare_bytes > 2;
}

/* Such as "write 0 A0 7F", which `run` must not take for a prefix and a frame. */
static bool may_be_script(const struct dump_line *line)
{
    static const char *const statements[] = {"write ",   "read ", "modify ",
                                             "command ", "bits ", "expect "};
    for (size_t i = 0; i < sizeof statements / sizeof statements[0]; i++)
        if (!line->stamp.kind && starts_with(line->prefix, statements[i]))
            return !line->prefix_is_marked || memchr(line->prefix, '"', line->prefix_length);
    return false;
}

/* Whether cells that read as a frame are more likely a row of a CSV. */
static bool may_be_row(const struct dump *dump, const struct dump_shape *shape, const char *text,
                       bool below_titles)
{
    enum { SCOPE_COLUMNS = 5 };
    const char *frame = dump->reading.first->digits;
    bool has_lead = dump->reading.first > dump->line.numbers || dump->line.prefix_length;
    if (below_titles && (has_lead || shape->notation != IN_HEX) && strpbrk(text, ",;"))
        return true;
    if (shape->notation == IN_HEX)
        return !text[strspn(text, "0123456789 \t,;'\".")] && strpbrk(frame, ",;\t");
    bool has_only_levels = !strpbrk(frame + dump->reading.first->width, "23456789");
    return (has_only_levels || (!shape->length_varies && dump->line.count <= SCOPE_COLUMNS)) &&
           csv_line_is_tabular(text, strlen(text));
}

/* The commands and writes must outweigh the rows of a table and the frames with no such ID. */
static bool dump_recognises(const char *head, size_t size)
{
    struct dump dump = {0};
    struct head_lines lines = {.at = head, .left = size < INPUT_HEAD_SIZE ? size : INPUT_HEAD_SIZE};
    size_t bare_bytes = poll_head(&dump, lines, NULL);
    const struct dump_shape *shape = dump_poll_leader(&dump.poll);
    /* A list of values, such as "millis: 8000", is no dump. */
    if (!shape || (!shape->score && shape->words))
        return frames_are_too_short(&dump, bare_bytes);
    long balance = 0;
    for (bool below_titles = false; head_lines_next(&lines);) {
        char text[sizeof lines.text];
        memcpy(text, lines.text, lines.length + 1);
        dump_line_parse(&dump.line, text, NULL);
        if (watch_wrapping(&dump, shape))
            continue;
        bool fits = dump_shape_read(shape, dump.any_prefix, &dump.line, &dump.reading) &&
                    !may_be_script(&dump.line) && !csv_line_has_volts(lines.text, lines.length);
        bool is_row = fits && may_be_row(&dump, shape, lines.text, below_titles);
        if (fits && frame_is_command_or_write(&dump.reading.frame)) {
            balance += is_row ? 0 : 2;
        } else if (!dump.line.is_blank && csv_line_is_tabular(lines.text, lines.length)) {
            balance--;
            below_titles = true;
        } else {
            balance -= fits && !is_row;
        }
    }
    return balance > 0;
}

static bool dump_open(struct source *source, struct error *error)
{
    struct dump *dump = source->reader;
    struct head_lines lines = {0};
    lines.at = input_head(source->input, &lines.left);
    dump->poll.is_exact = source->given_frames && *source->given_frames == '^';
    if (frames_are_too_short(dump, poll_head(dump, lines, source->given_frames)))
        return FAIL(error,
                    "%s: the frames are too short: each line has one byte, and a frame has at "
                    "least two; have the sniffer print all that is sent while CS is low",
                    input_name(source->input));
    const struct dump_shape *shape = dump_poll_leader(&dump->poll);
    while (shape && head_lines_next(&lines)) {
        dump_line_parse(&dump->line, lines.text, source->given_frames);
        watch_wrapping(dump, shape);
    }
    input_allow_noise(source->input);
    return frame_player_open(source, error);
}

/* For a last line with no ending, which many a whole file has too. */
static bool line_is_cut(const struct dump *dump, enum dump_verdict verdict)
{
    return dump->frame.bits &&
           (verdict == DUMP_GARBLED || (verdict == DUMP_FRAME && !dump->any_unpadded &&
                                        dump->line.numbers[dump->line.count - 1].width == 1));
}

static enum dump_verdict read_line(struct source *source, char *text)
{
    struct dump *dump = source->reader;
    dump_line_parse(&dump->line, text, source->given_frames);
    const struct dump_shape *shape = dump_poll_leader(&dump->poll);
    bool is_past_head = input_line_number(source->input) > dump->polled_lines;
    if (is_past_head && (!shape || shape->writes < CONVINCING_WRITES)) {
        dump_poll_vote(&dump->poll, &dump->line);
        shape = dump_poll_leader(&dump->poll);
    }
    if (!shape)
        return DUMP_OTHER;
    if (is_past_head)
        watch_wrapping(dump, shape);
    dump->any_unpadded |= shape->notation != IN_HEX;
    if (dump->awaits_tail && dump_shape_read_tail(shape, &dump->line, &dump->reading))
        return DUMP_FRAME;
    return dump_shape_read(shape, dump->any_prefix, &dump->line, &dump->reading);
}

static enum read_result find_frame(struct source *source, struct error *error)
{
    struct dump *dump = source->reader;
    char *text;
    enum read_result result;
    while ((result = input_line(source->input, &text, error)) == READ_OK) {
        enum dump_verdict verdict = read_line(source, text);
        if (!input_line_ended(source->input) && line_is_cut(dump, verdict)) {
            source->cut_line = input_line_number(source->input);
            return READ_END;
        }
        if (verdict == DUMP_FRAME || verdict == DUMP_TOO_LONG)
            return READ_OK;
        /* A file can be mended, but a log from a serial port should outlast a garbled line. */
        if (verdict == DUMP_GARBLED && !source->is_stream) {
            static const char *const wanted[] = {"whole bytes in hex", "bytes in decimal", "bits"};
            input_error(source->input, error,
                        "expected %s, found '%.20s'; mend the line, or put # in front of it",
                        wanted[dump_poll_leader(&dump->poll)->notation], dump->reading.fault);
            return READ_ERROR;
        }
        if (!dump->line.is_blank)
            frame_player_skip_line(
                &dump->player, source,
                source->given_frames ? ""
                                     : " If some are frames, name the frame lines with --frames.");
    }
    if (result != READ_END || dump->frame.bits || !source->given_frames)
        return result;
    error_set(error, "%s: --frames: no line has '%.60s' and then a frame",
              input_name(source->input), source->given_frames);
    return READ_ERROR;
}

static void describe(struct source *source, const struct dump_shape *shape)
{
    const struct dump *dump = source->reader;
    char example[sizeof shape->example], prefix[sizeof example + 32] = "";
    memcpy(example, shape->example, sizeof example);
    if (source->given_frames)
        snprintf(prefix, sizeof prefix, "'%.40s'", source->given_frames);
    else if (dump->any_prefix)
        snprintf(prefix, sizeof prefix, "any prefix");
    else if (*spaces_trim(example))
        snprintf(prefix, sizeof prefix, "a prefix like '%s'", spaces_trim(example));
    bool has_stamp = source->has_time_stamps && dump->least_stamp > STAMP_NUMBER;
    snprintf(source->shape, sizeof source->shape, "%s, a frame a line%s%s%s",
             NAMES[shape->notation], has_stamp ? ", after a time stamp" : "",
             !*prefix    ? ""
             : has_stamp ? " and "
                         : ", after ",
             prefix);
}

/* At the first frame: settles where the times come from, and says so. */
static bool choose_times(struct source *source, const struct dump_shape *shape, struct error *error)
{
    struct dump *dump = source->reader;
    const struct time_stamp *stamp = &dump->line.stamp;
    enum stamp_kind kind = dump_stamp_kind(&dump->line, &dump->reading);
    bool has_unit = source->given_unit_ns > 0;
    if (has_unit && kind != STAMP_NUMBER && kind != STAMP_COUNTER)
        return FAIL(error,
                    "%s: a hex dump has no times for --time-unit to apply to, unless its lines "
                    "start with a number",
                    input_name(source->input));
    bool is_stamped = shape->starts_stamped || 2 * shape->stamped > shape->frames;
    /* A time falls only when the sniffer restarts, which is rare. */
    bool is_guess = !is_stamped && !has_unit && shape->leaps > 2 * shape->falls;
    source->has_time_stamps = is_stamped || is_guess || has_unit;
    dump->least_stamp = is_stamped ? STAMP_COUNTER : STAMP_NUMBER;
    source_remark(source, "no-timing", "A %s has no bus timing, so none was checked. %s",
                  NAMES[shape->notation],
                  is_guess ? stamp->step < 1 ? "The number that starts each line was taken as its "
                                               "time in seconds. If it is not, use --time-unit."
                                             : "The number that starts each line was taken as its "
                                               "time in ms. If it is not, use --time-unit."
                  : source->has_time_stamps
                      ? "Each frame starts at its line's time stamp, counted from the first."
                      : "The times shown are made up: line N starts at N ms, or as soon as the "
                        "frame before it has ended.");
    double step_ns = stamp->step * (has_unit ? source->given_unit_ns : stamp->unit_ns);
    source->cannot_settle = source->has_time_stamps && kind && source->given_settle_ns &&
                            step_ns > (double)source->given_settle_ns;
    if (source->cannot_settle)
        source_remark(source, "settle-ignored",
                      "The time stamps count in steps of %s, so they cannot tell which "
                      "pictures lasted less than --settle. Every picture is listed.",
                      format_duration((uint64_t)step_ns).text);
    return true;
}

/* Beyond MAX_TIME_NS if it is out of range. */
static int64_t due_time(struct source *source)
{
    struct dump *dump = source->reader;
    struct time_stamp *stamp = &dump->line.stamp;
    if (!source->has_time_stamps)
        return (int64_t)input_line_number(source->input) * LINE_NS;
    if (dump_stamp_kind(&dump->line, &dump->reading) < dump->least_stamp)
        return 0;
    if (source->given_unit_ns > 0 && stamp->kind < STAMP_CLOCK)
        stamp->unit_ns = source->given_unit_ns;
    return stamp_clock_advance(&dump->clock, stamp) ? dump->clock.elapsed_ns : INT64_MAX;
}

static bool take_line(struct source *source, struct error *error)
{
    struct dump *dump = source->reader;
    const struct dump_shape *shape = dump_poll_leader(&dump->poll);
    const struct frame *part = &dump->reading.frame;
    if (!dump->frame.bits) {
        if (!choose_times(source, shape, error))
            return false;
        describe(source, shape);
    }
    if (dump_poll_counts_are_unclear(&dump->poll, shape))
        source_remark(source, "count-unclear",
                      "The number that starts line %lu, and perhaps earlier lines, may be a count "
                      "or a part of the frame. It was taken as a count. If it is not one, give "
                      "--frames '^'.",
                      input_line_number(source->input));
    for (const struct dump_number *at = dump->reading.first; at->gap;)
        dump->any_unpadded |= (++at)->width == 1;
    if (!dump->awaits_tail) {
        dump->frame = *part;
        dump->due_ns = due_time(source);
    }
    for (size_t bit = 0; dump->awaits_tail && bit < part->bits && bit < FULL_LINE_BITS; bit++)
        frame_append(&dump->frame, frame_field(part, bit, 1), 1);
    dump->awaits_tail = line_goes_on(dump);
    return true;
}

static enum read_result read_frame(struct source *source, struct error *error)
{
    struct dump *dump = source->reader;
    do {
        enum read_result result = find_frame(source, error);
        if (result == READ_END && dump->awaits_tail)
            dump->awaits_tail = false;
        else if (result != READ_OK)
            return result;
        else if (!take_line(source, error))
            return READ_ERROR;
    } while (dump->awaits_tail);
    return frame_player_start(&dump->player, source, &dump->frame, dump->due_ns, error)
               ? READ_OK
               : READ_ERROR;
}

static enum read_result dump_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                  struct error *error)
{
    struct dump *dump = source->reader;
    return frame_player_next(&dump->player, source, read_frame, time_ns, levels, error);
}

const struct source_format hex_dump_format = {
    .name = "hex dump",
    .reader_size = sizeof(struct dump),
    .recognises = dump_recognises,
    .open = dump_open,
    .next = dump_next,
};
