#include "analyser/formats/log/dump_shape.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/base/protocol.h"

/* A count from 80 to 99 looks like a command, so a write says more. A line also favours the shape
 * that has just its own number of counts. */
enum { WRITE_SCORE = 8, OTHER_SCORE = 6, EXACT_SCORE = 1 };
/* An index may skip the few frames that a sniffer lost. A time steps further. */
enum { MAX_INDEX_STEP = 4 };

/* Numbers change from line to line, and so do the words that say what kind of frame follows. */
static bool word_may_vary(const char *word, size_t length)
{
    static const char *const kinds[] = {"w",    "r",   "wr",      "rd",    "rx",    "tx",
                                        "cmd",  "dat", "command", "write", "read",  "data",
                                        "init", "ram", "frame",   "bits",  "bytes", "len"};
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++)
        if (strlen(kinds[i]) == length && same_start(word, kinds[i], length))
            return true;
    return strspn(word, "0123456789ABCDEFabcdefx") >= length &&
           (length <= 2 || strcspn(word, "0123456789") < length);
}

static uint32_t words_of_prefix(const struct dump_line *line)
{
    uint32_t hash = 0;
    const char *end = line->prefix + line->prefix_length;
    for (const char *word = line->prefix, *at = word; word < end; word = ++at) {
        while (at < end && (is_alnum(*at) || *at == '?')) /* which is what noise reads as */
            at++;
        if (!word_may_vary(word, (size_t)(at - word)))
            for (; word < at; word++)
                hash = is_digit(*word) ? hash : 31U * hash + (uint8_t)*word;
    }
    return hash;
}

/* Above 255 if it is no byte. */
static unsigned byte_value(const char *digits, size_t width, unsigned base)
{
    unsigned value = 0;
    for (size_t i = 0; i < width && value <= UINT8_MAX; i++)
        value = base * value + (unsigned)hex_value(digits[i]);
    return value;
}

static bool is_written_in(const struct dump_number *number, enum notation notation)
{
    if (notation == IN_HEX)
        return number->marked_base != 2 && (number->width == 1 || number->width % 2 == 0);
    if (notation == IN_BITS)
        return number->marked_base != 16 && number->least_base == 2;
    return !number->marked_base && number->least_base <= 10 && number->width <= 3 &&
           number->gap != '.' && byte_value(number->digits, number->width, 10) <= UINT8_MAX;
}

/* Whether the line alone shows a number to be a count: it is not written like those after it. */
static bool stands_out(const struct dump_number *number, enum notation notation)
{
    const struct dump_number *next = number + 1;
    if (!is_written_in(number, notation) || (next->marked_base && !number->marked_base))
        return true;
    if (notation == IN_BITS)
        return false;
    if (!next->gap)
        return number->gap != ' ' && next->width > 3 && next->width != number->width;
    return (number->gap != next->gap && (number->gap != ' ' || strchr(".:-", next->gap))) ||
           (notation == IN_HEX && number->width > 2 && next->width <= 2);
}

static size_t counts_in(const struct dump_line *line, enum notation notation, size_t at_least)
{
    size_t counts = at_least;
    for (size_t i = 0; i < MAX_COUNTS && i + 1 < line->count; i++) {
        const struct dump_number *number = &line->numbers[i];
        if (number->least_base == 16 || number->marked_base)
            break;
        if (i >= counts && stands_out(number, notation))
            counts = i + 1;
        else if (i >= counts &&
                 (notation != IN_HEX || (number->gap == ' ' && number[1].width <= 2)))
            break; /* the frame has begun */
    }
    return counts;
}

/* Bits in eights are bytes, and Arduino prints those with no leading zeros. */
static bool bits_are_bytes(const struct dump_number *first, const struct dump_number *end)
{
    bool is_short = false, has_leading_zero = false;
    for (const struct dump_number *number = first; number < end; number++) {
        /* A write of whole bytes to an HT1621 has one bit left over. */
        bool is_left_over = !is_short && !number->gap && number->width == 1 && number > first + 1;
        if (number->width > 8 || is_left_over)
            return false;
        is_short |= number->width < 8;
        has_leading_zero |= number->width > 1 && *number->digits == '0';
    }
    return first->width == 8 && !(is_short && has_leading_zero);
}

/* Returns the first number that is no part of it, or `end`. */
static const struct dump_number *take_frame(struct frame *frame, const struct dump_number *number,
                                            const struct dump_number *end, enum notation notation)
{
    static const unsigned bases[] = {[IN_HEX] = 16, [IN_DECIMAL] = 10, [IN_BITS] = 2};
    frame->bits = 0;
    frame->is_padded = notation != IN_BITS || bits_are_bytes(number, end);
    for (; number < end && is_written_in(number, notation); number++) {
        if (number->is_set_apart && frame->bits && frame->is_padded)
            break;
        size_t step = !frame->is_padded                         ? 1
                      : notation == IN_HEX && number->width > 1 ? 2
                                                                : number->width;
        for (size_t i = 0; i < number->width; i += step)
            frame_append(frame, byte_value(number->digits + i, step, bases[notation]),
                         frame->is_padded ? 8 : 1);
    }
    return number;
}

static unsigned id_of(const struct frame *frame)
{
    return frame->bits < ID_BITS ? 0 : frame_field(frame, 0, ID_BITS);
}

static bool has_known_id(const struct frame *frame)
{
    return id_of(frame) >= ID_COMMAND && id_of(frame) <= ID_READ;
}

/* Whether a line that stops being a frame is more likely a spoilt one than a sentence. */
static bool looks_garbled(const struct dump_reading *reading, enum notation notation)
{
    const struct dump_number *first = reading->first;
    if (!reading->frame.bits)
        return notation == IN_HEX && first->width > 8 && strchr("89ABab", *first->digits) &&
               first->least_base == 16;
    size_t word = strcspn(reading->fault, " \t,;");
    const char *next = reading->fault + word + strspn(reading->fault + word, " \t,;");
    bool goes_on = word <= 4 && (!*next || hex_value(*next) >= 0);
    return frame_is_command_or_write(&reading->frame) && (reading->frame.bits > 8 || goes_on);
}

static enum dump_verdict read_as(const struct dump_line *line, enum notation notation,
                                 size_t counts, struct dump_reading *reading)
{
    counts = counts_in(line, notation, counts);
    if (counts >= line->count)
        return DUMP_OTHER;
    reading->first = &line->numbers[counts];
    const struct dump_number *end = line->numbers + line->count;
    const struct dump_number *rest = take_frame(&reading->frame, reading->first, end, notation);
    reading->fault = rest < end ? rest->digits : line->fault;
    if (reading->frame.bits > 8 * (size_t)MAX_FRAME_BYTES)
        return DUMP_TOO_LONG;
    if (reading->fault)
        return looks_garbled(reading, notation) ? DUMP_GARBLED : DUMP_OTHER;
    return reading->frame.bits > 8 ? DUMP_FRAME : DUMP_OTHER;
}

static bool is_one_value(const struct dump_line *line, enum notation notation,
                         const struct dump_reading *reading)
{
    return notation == IN_HEX &&
           dump_line_is_one_value(line, (size_t)(reading->first - line->numbers));
}

enum dump_verdict dump_shape_read(const struct dump_shape *shape, bool any_prefix,
                                  const struct dump_line *line, struct dump_reading *reading)
{
    bool has_prefix = words_of_prefix(line) == shape->words;
    if (!has_prefix && !any_prefix)
        return DUMP_OTHER;
    enum dump_verdict verdict = read_as(line, shape->notation, shape->counts, reading);
    /* A line may lack the counts that the others have. */
    if (shape->counts && line->count && line->numbers->least_base == 16 &&
        !(verdict && has_known_id(&reading->frame)) && strchr("ABab", *line->numbers->digits))
        verdict = read_as(line, shape->notation, 0, reading);
    if (verdict == DUMP_OTHER)
        return DUMP_OTHER;
    bool is_spelt_alike = reading->first->gap == shape->gap &&
                          (!shape->starts_stamped || line->stamp.kind > STAMP_NUMBER);
    /* What is in any doubt must be like the other frames in every way. */
    if (!has_known_id(&reading->frame) || is_one_value(line, shape->notation, reading) ||
        verdict == DUMP_GARBLED)
        return has_prefix && (is_spelt_alike || verdict == DUMP_GARBLED) ? verdict : DUMP_OTHER;
    /* Any program prints decimal numbers. */
    return shape->notation != IN_DECIMAL || is_spelt_alike ? verdict : DUMP_OTHER;
}

bool dump_shape_read_tail(const struct dump_shape *shape, const struct dump_line *line,
                          struct dump_reading *reading)
{
    reading->frame.bits = 0;
    read_as(line, shape->notation, shape->counts, reading);
    return reading->frame.bits && !reading->fault && words_of_prefix(line) == shape->words;
}

enum stamp_kind dump_stamp_kind(const struct dump_line *line, const struct dump_reading *reading)
{
    bool is_frame =
        line->stamp.kind == STAMP_NUMBER && line->stamp.number >= reading->first->digits;
    return is_frame ? STAMP_NONE : line->stamp.kind;
}

/* Once the poll is full, a new shape takes the place of the weakest. */
static struct dump_shape *find_shape(struct dump_poll *poll, const struct dump_shape *wanted)
{
    struct dump_shape *place = poll->shapes;
    for (struct dump_shape *shape = poll->shapes; shape < poll->shapes + poll->count; shape++) {
        if (shape->notation == wanted->notation && shape->counts == wanted->counts &&
            shape->words == wanted->words)
            return shape;
        place = shape->score <= place->score ? shape : place;
    }
    if (poll->count < MAX_SHAPES)
        place = &poll->shapes[poll->count++];
    *place = *wanted;
    return place;
}

/* Six bytes with colons may as well be a MAC address. */
static bool is_surely_write(const struct dump_reading *reading)
{
    return id_of(&reading->frame) == ID_WRITE &&
           (reading->first->gap != ':' || reading->frame.bits != 48);
}

static void count_vote(struct dump_shape *shape, const struct dump_line *line,
                       const struct dump_reading *reading)
{
    enum stamp_kind stamp = dump_stamp_kind(line, reading);
    bool is_write = is_surely_write(reading);
    if (!shape->frames) {
        bool has_counts = reading->first > line->numbers;
        size_t length = has_counts ? (size_t)(reading->first[-1].digits - line->prefix) +
                                         reading->first[-1].width
                                   : line->prefix_length;
        snprintf(shape->example, sizeof shape->example, "%.*s", (int)length, line->prefix);
        shape->starts_stamped = stamp > STAMP_NUMBER;
    } else if (stamp == STAMP_NUMBER) {
        double step = line->stamp.count - shape->last_number;
        shape->leaps += step > (line->stamp.step < 1 ? 0 : MAX_INDEX_STEP);
        shape->falls += step < 0;
    }
    if (!shape->frames || (is_write && !shape->writes))
        shape->gap = reading->first->gap;
    shape->length_varies |= shape->frames && shape->last_bits != reading->frame.bits;
    shape->last_bits = reading->frame.bits;
    shape->last_number = line->stamp.count;
    shape->stamped += stamp > STAMP_NUMBER;
    bool is_exact = reading->first == line->numbers + shape->counts;
    shape->exact += is_exact;
    shape->frames++;
    shape->writes += is_write;
    /* A lone value, as in "millis: 8000", says nothing. */
    if (reading->fault || (is_one_value(line, shape->notation, reading) && line->count <= 2))
        return;
    shape->score += is_write ? WRITE_SCORE : OTHER_SCORE;
    shape->score += is_exact ? EXACT_SCORE : 0;
}

void dump_poll_vote(struct dump_poll *poll, const struct dump_line *line)
{
    struct dump_shape shape = {.words = words_of_prefix(line)};
    struct dump_reading reading;
    for (shape.counts = 0; shape.counts <= (poll->is_exact ? 0 : MAX_COUNTS); shape.counts++)
        for (shape.notation = 0; shape.notation < NOTATIONS; shape.notation++) {
            enum dump_verdict verdict = read_as(line, shape.notation, shape.counts, &reading);
            if (!verdict || !has_known_id(&reading.frame) ||
                (verdict == DUMP_GARBLED && shape.counts))
                continue;
            count_vote(find_shape(poll, &shape), line, &reading);
            poll->writes[shape.notation][shape.counts] += is_surely_write(&reading);
        }
}

static bool beats(const struct dump_shape *one, const struct dump_shape *other)
{
    /* Another program's numbers often look like commands, and seldom like writes. */
    if (one->words != other->words && !one->writes != !other->writes)
        return one->writes;
    return one->score != other->score ? one->score > other->score : one->counts < other->counts;
}

const struct dump_shape *dump_poll_leader(const struct dump_poll *poll)
{
    const struct dump_shape *leader = NULL;
    for (const struct dump_shape *shape = poll->shapes; shape < poll->shapes + poll->count; shape++)
        if (!leader || beats(shape, leader))
            leader = shape;
    return leader;
}

bool dump_poll_prefix_is_shared(const struct dump_poll *poll, const struct dump_shape *shape)
{
    return shape->frames > poll->writes[shape->notation][shape->counts] - shape->writes;
}

bool dump_poll_counts_are_unclear(const struct dump_poll *poll, const struct dump_shape *shape)
{
    for (const struct dump_shape *other = poll->shapes; other < poll->shapes + poll->count; other++)
        if (other->notation == shape->notation && other->words == shape->words &&
            other->counts < shape->counts && other->exact >= shape->frames)
            return true;
    return false;
}
