/* A sniffer's hex dump, a frame a line, played as levels on three channels. */
#include <string.h>

#include "analyser/base/protocol.h"
#include "analyser/formats/csv/header.h"
#include "analyser/formats/log/hex_counts.h"

enum { CS, WR, DATA, CHANNELS };
enum { STEP_NS = 1000, LINE_NS = 1000000 };

#define DAY_NS (NS_PER_S * 24 * 60 * 60)

struct hex_dump {
    struct hex_line line;
    size_t bits;        /* of the frame in `line`, without its padding */
    size_t step, steps; /* two for each bit, and two for CS */
    int64_t time_ns;
    uint64_t frames;
    struct hex_counts counts;
    bool any_unpadded;
    bool any_write;
    unsigned long skipped, first_skipped;

    int64_t last_clock_ns, clock_offset_ns;

    /* The address was last given a value other than 0, by a nibble that cannot have been padding.
     */
    bool surely_set[HT162X_MAX_NIBBLES];
};

/* Returns the line's length. Its `fault` does not last. */
static size_t parse_ahead(struct hex_line *line, const char *head)
{
    char text[INPUT_HEAD_SIZE + 1];
    size_t length = strcspn(head, "\r\n");
    size_t kept = length < INPUT_HEAD_SIZE ? length : INPUT_HEAD_SIZE;
    memcpy(text, head, kept);
    text[kept] = '\0';
    hex_line_parse(line, text);
    return length;
}

static struct hex_counts weigh_head(const char *head, size_t size)
{
    struct hex_counts counts = {0};
    struct hex_line line;
    for (size_t at = 0; at < size && at < INPUT_HEAD_SIZE;) {
        at += parse_ahead(&line, head + at) + 1;
        if (line.kind == HEX_FRAME)
            hex_counts_weigh(&counts, &line);
    }
    return counts;
}

/* Most of the lines that are frames or a table's rows must start with the ID 100 or 101. */
static bool hex_recognises(const char *head, size_t size)
{
    const struct hex_counts counts = weigh_head(head, size);
    struct hex_line line;
    long balance = 0;
    bool below_titles = false;
    for (size_t at = 0, length; at < size && at < INPUT_HEAD_SIZE; at += length + 1) {
        const char *text = head + at;
        length = parse_ahead(&line, text);
        if (line.kind == HEX_FRAME)
            hex_counts_apply(&counts, &line);
        bool has_bytes = line.kind >= HEX_FRAME && line.count > 1;
        bool has_id = has_bytes && line.bytes[0] >> 6 == 2;
        /* Under "Time,MOSI,MISO", what looks like a count and a frame is a row. */
        bool is_row =
            line.like_table || (below_titles && line.has_count && strcspn(text, ",;") < length);
        if (csv_line_has_volts(text, length)) { /* "80,3.3,3.3" is no damaged frame */
            balance -= 2;
        } else if (has_id) {
            balance += is_row ? 0 : 2;
        } else if (line.kind != HEX_NOTHING && csv_line_is_tabular(text, length)) {
            balance -= 2;
            below_titles = true;
        } else if (has_bytes && !is_row) {
            balance--;
        }
    }
    return balance > 0;
}

static bool hex_open(struct source *source, struct error *error)
{
    if (source->given_unit_ns > 0)
        return FAIL(error, "%s: a hex dump has no times for --time-unit to apply to",
                    input_name(source->input));
    size_t size;
    const char *top = input_head(source->input, &size);
    const char *head = past_comments(top);
    ((struct hex_dump *)source->reader)->counts = weigh_head(head, size - (size_t)(head - top));
    input_allow_noise(source->input);
    source->times_assumed = source->holds_frames = source->lacks_start_up = true;
    return source_add_channel(source, "CS", CS, error) &&
           source_add_channel(source, "WR", WR, error) &&
           source_add_channel(source, "DATA", DATA, error);
}

static unsigned field(const struct hex_line *line, size_t first, size_t count)
{
    unsigned value = 0;
    for (size_t bit = first; bit < first + count; bit++)
        value = value << 1 | (line->bytes[bit / 8] >> (7 - bit % 8) & 1);
    return value;
}

static size_t command_bits(struct source *source, size_t bits)
{
    const struct hex_dump *dump = source->reader;
    size_t end = ID_BITS;
    for (; end + COMMAND_BITS <= bits; end += COMMAND_BITS)
        if (field(&dump->line, end, COMMAND_BITS - 1) == CODE_SYS_EN && !dump->any_write)
            source->lacks_start_up = false;
    return end > ID_BITS && bits - end < 8 ? end : bits;
}

/* The padding can be long enough to hold a nibble. Zeros there are left out where writing them
 * would run past the RAM, or wipe what the host has clearly put there. */
static size_t write_bits(struct source *source, size_t bits)
{
    struct hex_dump *dump = source->reader;
    const ht162x_chip *chip = source->chip;
    size_t first = ID_BITS + chip->address_bits;
    size_t start = field(&dump->line, ID_BITS, chip->address_bits);
    size_t end = first;
    dump->any_write = true;
    for (size_t address = start; end + NIBBLE_BITS <= bits; end += NIBBLE_BITS, address++) {
        bool *surely_set = &dump->surely_set[address % chip->nibbles];
        bool may_be_padding = end > first && bits - end < 8;
        if (may_be_padding && !field(&dump->line, end, bits - end) &&
            (*surely_set || address == chip->nibbles)) {
            source_remark(source, "padding-assumed",
                          "The zeros that end line %lu, and perhaps earlier lines, were taken as "
                          "padding. If the host really sent them, they wrote 0 to address %zu.",
                          input_line_number(source->input), address % chip->nibbles);
            break;
        }
        *surely_set = !may_be_padding && field(&dump->line, end, NIBBLE_BITS);
    }
    return end;
}

static size_t bits_without_padding(struct source *source)
{
    const struct hex_line *line = &((struct hex_dump *)source->reader)->line;
    size_t bits = 8 * line->count;
    size_t head_bits = ID_BITS + source->chip->address_bits;
    unsigned id = field(line, 0, ID_BITS);
    if (id == ID_COMMAND)
        return command_bits(source, bits);
    if (id == ID_WRITE && bits >= head_bits)
        return write_bits(source, bits);
    return id == ID_READ && bits >= head_bits && bits - head_bits < 8 ? head_bits : bits;
}

/* When the frame should start, if the one before it has ended by then. */
static int64_t due_time(struct source *source)
{
    struct hex_dump *dump = source->reader;
    const struct hex_line *line = &dump->line;
    if (!dump->frames) {
        source->has_time_stamps = line->has_clock;
        dump->clock_offset_ns = -line->clock_ns;
        source_remark(source, "no-timing", "A hex dump has no bus timing, so none was checked. %s",
                      line->has_clock
                          ? "Each frame starts at its line's time stamp, counted from the first."
                          : "The times shown are made up: line N starts at N ms, or as soon as "
                            "the frame before it has ended.");
    }
    if (!source->has_time_stamps)
        return (int64_t)input_line_number(source->input) * LINE_NS;
    if (!line->has_clock)
        return 0;
    if (line->clock_ns < dump->last_clock_ns - DAY_NS / 2)
        dump->clock_offset_ns += DAY_NS;
    dump->last_clock_ns = line->clock_ns;
    return line->clock_ns + dump->clock_offset_ns;
}

static void skip_line(struct source *source)
{
    struct hex_dump *dump = source->reader;
    if (!dump->skipped++)
        dump->first_skipped = input_line_number(source->input);
    source_remark(source, "lines-skipped",
                  "Lines that are not whole frames in hex were left out: %lu in all, starting with "
                  "line %lu.",
                  dump->skipped, dump->first_skipped);
}

/* For a last line with no ending, which many a whole file has too. */
static bool line_is_cut(const struct hex_dump *dump)
{
    return dump->frames &&
           (dump->line.kind == HEX_DAMAGED ||
            (dump->line.kind == HEX_FRAME && dump->line.ends_unpadded && !dump->any_unpadded));
}

static enum read_result read_frame(struct source *source, struct error *error)
{
    struct hex_dump *dump = source->reader;
    const struct hex_line *line = &dump->line;
    for (;;) {
        char *text;
        enum read_result result = input_line(source->input, &text, error);
        if (result != READ_OK)
            return result;
        hex_line_parse(&dump->line, text);
        if (!input_line_ended(source->input) && line_is_cut(dump)) {
            source->cut_line = input_line_number(source->input);
            return READ_END;
        }
        if (line->kind == HEX_FRAME)
            return READ_OK;
        if (line->kind == HEX_TOO_LONG) {
            input_error(source->input, error, "the frame is longer than the limit of %d bytes",
                        HEX_MAX_BYTES);
            return READ_ERROR;
        }
        /* A file can be mended, but a log from a serial port should outlast a garbled line. */
        if (line->kind == HEX_DAMAGED && !source->is_stream) {
            input_error(source->input, error,
                        "expected whole bytes in hex, found '%.20s'; mend the line, or put # in "
                        "front of it",
                        line->fault);
            return READ_ERROR;
        }
        if (line->kind != HEX_NOTHING)
            skip_line(source);
    }
}

static void drop_count(struct source *source)
{
    struct hex_dump *dump = source->reader;
    if (dump->frames >= dump->counts.frames) /* past the head */
        hex_counts_weigh(&dump->counts, &dump->line);
    enum hex_lead lead = hex_counts_apply(&dump->counts, &dump->line);
    if (lead != LEAD_IS_CLEAR)
        source_remark(source, "count-unclear",
                      "The number that starts line %lu, and perhaps earlier lines, may be a count "
                      "or a part of the frame. It was taken as %s. To remove the doubt, write a "
                      "count as '90: ' or a first byte as '0x90'.",
                      input_line_number(source->input),
                      lead == LEAD_TAKEN_AS_COUNT ? "a count" : "a part of the frame");
}

static enum read_result start_frame(struct source *source, struct error *error)
{
    struct hex_dump *dump = source->reader;
    enum read_result result = read_frame(source, error);
    if (result != READ_OK)
        return result;
    int64_t due_ns = due_time(source);
    if (due_ns > MAX_TIME_NS) {
        input_error(source->input, error, "the time of this line is out of range");
        return READ_ERROR;
    }
    dump->time_ns = due_ns > dump->time_ns ? due_ns : dump->time_ns;
    drop_count(source);
    dump->bits = bits_without_padding(source);
    dump->step = 0;
    dump->steps = 2 * dump->bits + 2;
    dump->any_unpadded |= dump->line.unpadded;
    dump->frames++;
    return READ_OK;
}

/* CS falls, WR goes low and high for each bit, and CS rises. */
static unsigned channels_at(const struct hex_dump *dump, size_t step)
{
    if (step == 0)
        return 1U << WR | 1U << DATA;
    if (step == dump->steps - 1)
        return (1U << CHANNELS) - 1;
    return (step % 2 ? 0 : 1U << WR) | field(&dump->line, (step - 1) / 2, 1) << DATA;
}

static enum read_result hex_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                 struct error *error)
{
    struct hex_dump *dump = source->reader;
    unsigned channels = (1U << CHANNELS) - 1;
    if (source->started) {
        enum read_result result = dump->step < dump->steps ? READ_OK : start_frame(source, error);
        if (result != READ_OK)
            return result;
        channels = channels_at(dump, dump->step++);
    }
    *time_ns = dump->time_ns;
    dump->time_ns += STEP_NS;
    *levels = 0;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        *levels |= (uint64_t)(channels >> source->probes[probe].channel->signal & 1) << probe;
    }
    return READ_OK;
}

const struct source_format hex_dump_format = {
    .name = "hex dump",
    .reader_size = sizeof(struct hex_dump),
    .recognises = hex_recognises,
    .open = hex_open,
    .next = hex_next,
};
