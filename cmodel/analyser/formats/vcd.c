/* The value changes of a VCD (IEEE 1364). Whatever is not driven low reads high, as the bus is
 * pulled up. */
#include "analyser/formats/vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct signal {
    uint64_t key; /* first, so that a bare key compares like a signal */
    uint64_t probes;
};

struct vcd {
    struct vcd_words words;
    uint64_t tick_fs;
    struct signal *signals; /* in order of key */
    size_t signal_count;
    bool probes_attached;
    bool pending; /* there is a time or a value that has not been returned */
    uint64_t tick;
    int64_t time_ns;
    uint64_t levels;
};

static bool vcd_recognises(const char *head, size_t size)
{
    static const char *const keywords[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    (void)size;
    for (const char *line = head; *line; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++)
            if (strncmp(line, keywords[i], strlen(keywords[i])) == 0)
                return true;
    }
    return false;
}

static int by_key(const void *left, const void *right)
{
    uint64_t one = *(const uint64_t *)left;
    uint64_t other = *(const uint64_t *)right;
    return (one > other) - (one < other);
}

static struct signal *find_signal(const struct vcd *vcd, uint64_t key)
{
    return bsearch(&key, vcd->signals, vcd->signal_count, sizeof *vcd->signals, by_key);
}

static bool vcd_open(struct source *source, struct error *error)
{
    struct vcd *vcd = source->reader;
    vcd->words.input = source->input;
    vcd->levels = UINT64_MAX;
    if (!vcd_read_header(source, &vcd->words, &vcd->tick_fs, error))
        return false;
    vcd->words.has_readings = source->sample_hz != 0;
    vcd->signals = calloc(source->channel_count + 1, sizeof *vcd->signals);
    if (!vcd->signals)
        return FAIL(error, "%s: out of memory", input_name(source->input));
    /* Aliases repeat a key, but a search for it always ends on the same entry. */
    for (size_t i = 0; i < source->channel_count; i++)
        vcd->signals[vcd->signal_count++].key = source->channels[i].signal;
    qsort(vcd->signals, vcd->signal_count, sizeof *vcd->signals, by_key);
    return true;
}

static bool line_is_used_up(const struct vcd *vcd)
{
    return !vcd->words.rest || !*vcd->words.rest;
}

/* A last word with no line ending after it is more likely cut than wrong. */
static bool may_be_cut(const struct vcd *vcd)
{
    return line_is_used_up(vcd) && !input_line_ended(vcd->words.input);
}

static bool starts_another_code(const struct vcd *vcd, uint64_t key)
{
    for (size_t i = 0; i < vcd->signal_count; i++)
        if (vcd_signal_extends(vcd->signals[i].key, key))
            return true;
    return false;
}

static bool is_level(char value)
{
    return value == '0' || value == '1' || strchr("xXzZuUwWhHlL-", value);
}

/* A short vector is extended to the left: with zeros, unless it starts with x or z. */
static bool bit_is_high(const char *value, size_t length, unsigned bit)
{
    if (bit >= length && *value == '1')
        return false;
    char level = value[bit < length ? length - 1 - bit : 0];
    return level != '0' && level != 'l' && level != 'L';
}

/* The levels that all probes would have if this value were theirs. */
static uint64_t vector_levels(const struct source *source, const char *value)
{
    size_t length = strlen(value);
    uint64_t levels = 0;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        if (bit_is_high(value, length, source->probes[probe].bit))
            levels |= probe_mask(probe);
    }
    return levels;
}

static bool assign(struct vcd *vcd, const char *code, uint64_t levels, struct error *error)
{
    if (!*code)
        return INPUT_FAIL(vcd->words.input, error, "a value has no signal");
    const struct signal *signal = find_signal(vcd, vcd_signal(code));
    if (!signal)
        return INPUT_FAIL(vcd->words.input, error, "no $var declares the signal '%.40s'", code);
    if (may_be_cut(vcd) && starts_another_code(vcd, signal->key))
        return INPUT_FAIL(vcd->words.input, error, "the signal '%.40s' may be cut short", code);
    vcd->levels = (vcd->levels & ~signal->probes) | (levels & signal->probes);
    vcd->pending = true;
    return true;
}

static bool read_value(struct source *source, char *word, struct error *error)
{
    struct vcd *vcd = source->reader;
    if (is_level(*word))
        return assign(vcd, word + 1, bit_is_high(word, 1, 0) ? UINT64_MAX : 0, error);
    if (!strchr("bBrRsS", *word))
        return INPUT_FAIL(source->input, error, "expected a time or a value, found '%.40s'", word);
    uint64_t levels = vector_levels(source, word + 1);
    char *code = "";
    enum read_result result;
    do
        result = vcd_word(&vcd->words, &code, error);
    while (result == READ_IDLE);
    return result != READ_ERROR && assign(vcd, code, levels, error);
}

static bool tick_to_ns(uint64_t tick, uint64_t tick_fs, int64_t *time_ns)
{
    if ((double)tick * (double)tick_fs >= (double)MAX_TIME_NS * (double)FS_PER_NS)
        return false;
    uint64_t whole_ns = tick_fs / FS_PER_NS;
    uint64_t rest_fs = tick_fs % FS_PER_NS;
    *time_ns = (int64_t)(tick * whole_ns + tick / FS_PER_NS * rest_fs +
                         (tick % FS_PER_NS * rest_fs + FS_PER_NS / 2) / FS_PER_NS);
    return true;
}

static bool read_time(struct vcd *vcd, const char *word, struct error *error)
{
    const char *digit = word + 1;
    uint64_t tick = 0;
    bool overflow = false;
    for (; *digit >= '0' && *digit <= '9'; digit++) {
        overflow |= tick >= UINT64_MAX / 10;
        tick = tick * 10 + (uint64_t)(*digit - '0');
    }
    if (*digit || digit == word + 1)
        return INPUT_FAIL(vcd->words.input, error, "expected a whole number in '%.40s'", word);
    if (overflow || !tick_to_ns(tick, vcd->tick_fs, &vcd->time_ns))
        return INPUT_FAIL(vcd->words.input, error, "the time %.40s is out of range", word);
    if (tick < vcd->tick)
        return INPUT_FAIL(vcd->words.input, error,
                          "time runs backwards, from #%" PRIu64 " to #%" PRIu64, vcd->tick, tick);
    vcd->tick = tick;
    vcd->pending = true;
    return true;
}

/* $dumpvars and its kin hold ordinary values; any other section is of no interest. */
static bool read_keyword(struct vcd *vcd, const char *word, struct error *error)
{
    return strncmp(word, "$dump", strlen("$dump")) == 0 || strcmp(word, "$end") == 0 ||
           vcd_section(&vcd->words, NULL, 0, error);
}

static void attach_probes(struct source *source)
{
    struct vcd *vcd = source->reader;
    for (unsigned i = 0; i < source->probe_count; i++)
        find_signal(vcd, source->probes[i].channel->signal)->probes |= probe_mask(i);
    vcd->probes_attached = true;
}

static enum read_result vcd_next(struct source *source, int64_t *time_ns, uint64_t *levels,
                                 struct error *error)
{
    struct vcd *vcd = source->reader;
    if (!vcd->probes_attached)
        attach_probes(source);
    for (;;) {
        uint64_t tick = vcd->tick;
        bool pending = vcd->pending;
        *time_ns = vcd->time_ns;
        *levels = vcd->levels;
        char *word;
        enum read_result result = vcd_word(&vcd->words, &word, error);
        /* More changes may follow for this time, so they are not split without need. */
        if (result == READ_IDLE)
            return source->started && (vcd->levels ^ source->levels) & source->urgent ? READ_OK
                                                                                      : READ_IDLE;
        if (result != READ_OK) {
            vcd->pending = false;
            return result == READ_END && pending ? READ_OK : result;
        }
        unsigned long line = input_line_number(source->input);
        bool ends_sample = *word == '#' || *word == '$';
        bool understood = *word == '#'   ? read_time(vcd, word, error)
                          : *word == '$' ? read_keyword(vcd, word, error)
                                         : read_value(source, word, error);
        if (!understood && !may_be_cut(vcd))
            return READ_ERROR;
        if (!understood) {
            /* Half of the changes of one time could pair a new WR with an old DATA. */
            *error->text = '\0';
            source->cut_line = line;
            vcd->pending = false;
            return pending && ends_sample ? READ_OK : READ_END;
        }
        if (pending && vcd->tick != tick)
            return READ_OK;
    }
}

static void vcd_close(struct source *source)
{
    free(((struct vcd *)source->reader)->signals);
}

const struct source_format vcd_format = {
    .name = "VCD",
    .reader_size = sizeof(struct vcd),
    .recognises = vcd_recognises,
    .open = vcd_open,
    .next = vcd_next,
    .close = vcd_close,
};
