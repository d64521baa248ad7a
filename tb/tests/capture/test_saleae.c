#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/capture/reading.h"

#define ENTRY(type, number)                                                                        \
    "{\"type\":\"" type "\",\"index\":" #number ",\"file\":\"./" type #number "\"}"
#define ROW(type, number, name)                                                                    \
    "{\"name\":\"" name "\",\"channel\":{\"type\":\"" type "\",\"deviceChannel\":" #number "}}"
#define ENTRIES                                                                                    \
    ENTRY("Analog", 2) "," ENTRY("Digital", 9) "," ENTRY("Digital", 2) "," ENTRY("Digital", 5)
#define ROWS ROW("Analog", 2, "volts") "," ROW("Digital", 2, "LCD CS") "," ROW("Digital", 5, "WR")
#define META "{\"binData\":[" ENTRIES "],\"data\":{\"rowsSettings\":[" ROWS "]}}"

/* Offsets in a channel of version 2. */
enum { TYPE = 12, RATE = 17, BLOCKS = 43, FIRST = 51, END = 59, LEVEL = 67, SIZE = 69, RUNS = 77 };

struct layout {
    unsigned version;
    size_t block_samples;
    uint64_t first; /* as after trimming */
    uint64_t idle;  /* samples added to the last run */
};

static void put(FILE *stream, uint64_t number, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        fputc((int)(number >> 8 * i & 0xFF), stream);
}

static void put_run(FILE *stream, uint64_t length)
{
    uint64_t value = length - 1;
    unsigned shift = 0;
    while (value >> shift >= 0x40)
        shift += 7;
    put(stream, value >> shift | (shift ? 0x40 : 0), 1);
    while (shift) {
        shift -= 7;
        put(stream, (value >> shift & 0x7F) | (shift ? 0x80 : 0), 1);
    }
}

static void put_block(FILE *stream, const char *samples, size_t count, unsigned pin,
                      struct layout layout)
{
    struct bytes runs;
    FILE *run_stream = open_memstream(&runs.data, &runs.size);
    for (size_t start = 0, i = 1; i <= count; i++)
        if (i == count || (unsigned char)(samples[i] ^ samples[start]) & pin) {
            put_run(run_stream, i - start + (i == count ? layout.idle : 0));
            start = i;
        }
    fclose(run_stream);
    bool level = (unsigned char)samples[0] & pin;
    put(stream, layout.first, 8);
    put(stream, layout.first + count + layout.idle, 8);
    if (layout.version == 1) {
        put(stream, count + layout.idle, 8);
        put(stream, 1000000, 8);
        put(stream, 1, 8);
    } else {
        put(stream, level, 2);
    }
    put(stream, runs.size, 8);
    fwrite(runs.data, 1, runs.size, stream);
    free(runs.data);
    if (layout.version != 1)
        return;
    put(stream, 2, 8);
    for (unsigned entry = 0; entry < 2; entry++) {
        put(stream, entry, 8);
        put(stream, entry, 8);
        put(stream, level ^ entry, 4);
    }
}

static struct bytes channel(unsigned pin, struct layout layout)
{
    const uint64_t one_mhz = 0x412E848000000000;
    struct bytes samples = as_samples(record(INIT ".." WRITE ".", STEP_NS), 1, 0);
    struct bytes bytes;
    FILE *stream = open_memstream(&bytes.data, &bytes.size);
    fputs("<SALEAE>", stream);
    put(stream, layout.version | UINT64_C(100) << 32, 8);
    put(stream, 1, 1);
    put(stream, one_mhz, 8);
    for (unsigned i = 0; i < 3; i++)
        put(stream, 0, 6);
    put(stream, (samples.size + layout.block_samples - 1) / layout.block_samples, 8);
    for (size_t at = 0; at < samples.size; at += layout.block_samples) {
        bool last = at + layout.block_samples >= samples.size;
        put_block(stream, samples.data + at, last ? samples.size - at : layout.block_samples, pin,
                  (struct layout){layout.version, 0, layout.first + at, last ? layout.idle : 0});
    }
    fclose(stream);
    free(samples.data);
    return bytes;
}

/* Frees `data`, the channel for DATA. The others have blocks of other lengths. */
static struct bytes sal_with(const char *meta, struct layout layout, struct bytes data)
{
    layout.block_samples += 3;
    struct bytes cs = channel(HT162X_CS, layout);
    layout.block_samples += 4;
    struct bytes wr = channel(HT162X_WR, layout);
    struct bytes archive = archive_of((struct member[]){{"Digital2", cs.data, cs.size},
                                                        {"Digital5", wr.data, wr.size},
                                                        {"Digital9", data.data, data.size},
                                                        {"Analog2", "volts", 5},
                                                        {"meta.json", meta, strlen(meta)},
                                                        {0}});
    free(cs.data);
    free(wr.data);
    free(data.data);
    return archive;
}

static struct bytes sal(const char *meta, struct layout layout)
{
    return sal_with(meta, layout, channel(HT162X_DATA, layout));
}

static const struct layout plain = {.version = 2, .block_samples = 500};

TEST(both_versions_are_read_with_blocks_of_any_length)
{
    for (unsigned version = 1; version <= 2; version++)
        for (size_t length = 1; length < 10000; length *= 9) {
            const struct outcome *outcome =
                outcome_of(sal(META, (struct layout){version, length, 0, 0}));
            assert_outcome(outcome, RAM_1234, "");
            assert_contains(
                outcome->description,
                "Saleae capture at 1 MHz; CS is 'LCD CS', WR is 'WR', DATA is 'Channel 9'");
        }
}

TEST(times_count_from_the_first_sample_and_a_run_may_last_for_days)
{
    uint64_t end_ns = outcome_of(sal(META, plain))->end_ns;
    const struct outcome *outcome =
        outcome_of(sal(META, (struct layout){2, 500, 77777, 900000000000}));
    assert_outcome(outcome, RAM_1234, "");
    assert_int_equal(outcome->end_ns, end_ns + 900000000000000);
    assert_refused(sal(META, (struct layout){2, 500, 0, UINT64_MAX / 2}), "is out of range");
}

TEST(version_3_is_read_and_later_ones_are_refused)
{
    assert_outcome(outcome_of(sal(META, (struct layout){3, 500, 0, 0})), RAM_1234, "");
    assert_refused(sal(META, (struct layout){4, 500, 0, 0}),
                   "in: a Saleae .sal of version 4, whose layout is unknown; in Logic 2, use");
}

TEST(a_channel_must_pass_its_own_checks)
{
    static const struct {
        size_t at;
        unsigned char flipped;
        const char *cause;
    } faults[] = {
        {0, 1, "does not start with <SALEAE>"},
        {TYPE, 100, "its type is not digital"},
        {RATE + 7, 0x80, "the sample rate is not"},
        {RATE + 6, 0x10, "differ in sample rate"},
        {BLOCKS + 7, 1, "more blocks than it holds"},
        {FIRST + 7, 1, "a block's length is wrong"},
        {END, 1, "do not add up"},
        {LEVEL, 2, "neither 0 nor 1"},
        {SIZE + 7, 1, "a block is cut short"},
        {RUNS, 0x80, "an unknown code"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        struct bytes data = channel(HT162X_DATA, plain);
        ((unsigned char *)data.data)[faults[i].at] ^= faults[i].flipped;
        assert_refused(sal_with(META, plain, data), faults[i].cause);
    }
    struct bytes data = channel(HT162X_DATA, plain);
    data.data[BLOCKS]--;
    assert_refused(sal_with(META, plain, data), "bytes follow the last block");
    data = channel(HT162X_DATA, plain);
    data.data[RUNS + (unsigned char)data.data[SIZE]] ^= 1;
    assert_refused(sal_with(META, plain, data), "does not start where the one before it ends");
}

TEST(a_channel_that_is_cut_anywhere_is_refused)
{
    for (unsigned version = 1; version <= 2; version++) {
        struct layout layout = {version, 1000, 0, 0};
        for (size_t cut = 1, size = 1; cut <= size; cut += 5) {
            struct bytes data = channel(HT162X_DATA, layout);
            size = data.size;
            data.size -= cut;
            assert_refused(sal_with(META, layout, data), "in: Digital9");
        }
    }
}

TEST(the_list_of_channels_must_make_sense)
{
    assert_refused(sal("{\"binData\":[", plain), "meta.json is damaged");
    assert_refused(sal("{}", plain), "no Saleae .sal of a known version");
    assert_refused(sal("{\"binData\":[" ENTRY("Analog", 2) "]}", plain), "no digital channels");
    assert_refused(sal("{\"binData\":[" ENTRY("Digital", 3) "]}", plain),
                   "'Digital3', are missing");
    assert_refused(sal("{\"binData\":[" ENTRY("Digital", 64) "]}", plain), "the limit of 64");
    assert_refused(sal("{\"binData\":[" ENTRIES "," ENTRIES "]}", plain), "a number of its own");
}

/* Takes the bytes of one channel after "<SALEAE>": "8:5" is the number 5 in eight bytes, and "f:2"
 * is a double. */
static void channel_of(FILE *out, const char *given)
{
    static const char meta[] = "{\"binData\":[" ENTRY("Digital", 0) "]}";
    struct bytes bytes;
    FILE *stream = open_memstream(&bytes.data, &bytes.size);
    fputs("<SALEAE>", stream);
    for (char *end; *(given += strspn(given, " ")); given = end) {
        union {
            double real;
            uint64_t whole;
        } number;
        if (*given == 'f')
            number.real = strtod(given + 2, &end);
        else
            number.whole = strtoull(given + 2, &end, 0);
        put(stream, number.whole, *given == 'f' ? 8 : (unsigned)(*given - '0'));
    }
    fclose(stream);
    print_reading(out,
                  archive_of((struct member[]){{"meta.json", meta, strlen(meta)},
                                               {"Digital0", bytes.data, bytes.size},
                                               {0}}),
                  NULL);
    free(bytes.data);
}

#define HEAD(version, hz, blocks) "4:" #version " 4:100 1:1 f:" #hz " {3:6:0 } 8:" #blocks " "
#define V2(blocks)                HEAD(2, 1e9, blocks)
#define V1_BLOCK(length)          HEAD(1, 1e9, 1) "8:0 8:5 8:" #length " 8:0 8:0 8:1 1:4 "
#define GHZ                       " hz=1000000000"
#define ADVICE                    "in Logic 2, use File > Export Data and choose CSV"
#define FAULT(byte, cause, version)                                                                \
    "!in: Digital0, byte " #byte ": " cause ", so this Saleae .sal (version " #version             \
    ") is damaged or has an unknown layout; " ADVICE
#define RATE_FAULT      FAULT(25, "the sample rate is not from 1 Hz to 10 GHz", 2)
#define SUM_FAULT(byte) FAULT(byte, "a block's runs do not add up to its length", 2)

TEST(runs_alternate_from_the_level_of_their_block)
{
    ASSERT_ROWS(
        channel_of,
        {V2(2) "8:9 8:77 2:1 8:3 1:2 1:0x40 1:0x40  8:77 8:141 2:1 8:1 1:0x3F",
         "Channel 0 0:1 3:0 68:1 end=132" GHZ},
        {V2(2) "8:0 8:1 2:0 8:1 1:0  8:1 8:1 2:1 8:0", "Channel 0 0:0 end=1" GHZ},
        {V2(1) "8:0 8:9000 2:0 8:2 1:0x7F 1:0x7F", "Channel 0 0:0 " SUM_FAULT(79)},
        {V2(1) "8:0 8:0x400000000000000 2:0 8:9 1:0x43 {7:1:0xFF }1:0x7F",
         "Channel 0 0:0 end=288230376151711744" GHZ},
        {V1_BLOCK(5) "8:1 8:0 8:0 4:1", "Channel 0 0:1 end=5" GHZ},
        {V1_BLOCK(5) "8:500 8:0 8:0 4:1 {499:8:1 8:1 4:0 }", "Channel 0 0:1 end=5" GHZ},
        {HEAD(2, 1, 1) "8:0 8:1 2:0 8:1 1:0", "Channel 0 0:0 end=1000000000 step=1000000000 hz=1"},
        {HEAD(2, 1e10, 1) "8:0 8:20 2:0 8:1 1:19", "Channel 0 0:0 end=2 step=0 hz=10000000000"},
        {V2(0), "Channel 0 !in: cut short: it ends before its first sample"});
}

#define TRIMMED(version, limits) "4:" #version " 4:100 1:1 f:1e9 8:0 8:0 " limits " 8:1 "
#define FOUR_RUNS                "8:100 8:140 2:1 8:4 {4:1:9 }"

TEST(a_trimmed_capture_has_only_the_samples_that_were_kept)
{
    ASSERT_ROWS(channel_of,
                {TRIMMED(2, "1:1 8:115 1:1 8:125") FOUR_RUNS, "Channel 0 0:0 5:1 end=10" GHZ},
                {TRIMMED(3, "1:1 8:120 1:0") FOUR_RUNS, "Channel 0 0:1 10:0 end=20" GHZ},
                {TRIMMED(2, "1:0 1:1 8:120") FOUR_RUNS, "Channel 0 0:1 10:0 end=20" GHZ},
                {TRIMMED(1, "1:1 8:2 1:1 8:7") "8:0 8:9 8:9 8:0 8:0 8:2 1:4 1:3 8:1 8:0 8:0 4:1",
                 "Channel 0 0:1 3:0 end=5" GHZ},
                {TRIMMED(2, "1:1 8:140 1:0") FOUR_RUNS,
                 "Channel 0 " FAULT(89, "it is trimmed to samples that it does not hold", 2)},
                {TRIMMED(2, "1:2"), FAULT(42, "a flag is neither 0 nor 1", 2)});
}

TEST(a_fault_in_a_channel_is_named_with_its_byte)
{
    ASSERT_ROWS(
        channel_of, {"2:2", "!in: Digital0 is cut short, at byte 10"},
        {"4:0", "!in: a Saleae .sal of version 0, whose layout is unknown; " ADVICE},
        {"4:2 4:101", FAULT(16, "its type is not digital", 2)}, {HEAD(2, 0.9, 0), RATE_FAULT},
        {HEAD(2, 1.1e10, 0), RATE_FAULT},
        {V2(1), FAULT(51, "it counts more blocks than it holds", 2)},
        {V2(2) "8:0 8:0 2:0 8:0", "Channel 0 " FAULT(77, "a block's length is wrong", 2)},
        {V2(1) "8:0 8:5 2:0 8:2 1:4", "Channel 0 " FAULT(77, "a block is cut short", 2)},
        {V2(1) "8:0 8:5 2:256 8:1 1:4",
         "Channel 0 " FAULT(77, "a block's level is neither 0 nor 1", 2)},
        {V2(1) "8:0 8:5 2:0 8:1 1:5", "Channel 0 " SUM_FAULT(78)},
        {V2(1) "8:0 8:5 2:0 8:2 1:4 1:0", "Channel 0 0:0 " SUM_FAULT(78)},
        {V2(1) "8:0 8:5 2:0 8:10 1:0x42 {8:1:0x80 }1:4", "Channel 0 " SUM_FAULT(86)},
        {V2(1) "8:0 8:5 2:0 8:1 1:0x80",
         "Channel 0 " FAULT(78, "a run starts with an unknown code", 2)},
        {V1_BLOCK(4) "8:1 8:0 8:0 4:1", "Channel 0 " FAULT(99, "a block's length is wrong", 1)},
        {V1_BLOCK(5) "8:0 8:0 8:0 4:1",
         "Channel 0 " FAULT(99, "a block's index is empty or longer than the file", 1)},
        {V1_BLOCK(5) "8:2 8:0 8:0 4:1",
         "Channel 0 " FAULT(99, "a block's index is empty or longer than the file", 1)},
        {V1_BLOCK(5) "4:1", "Channel 0 !in: Digital0 is cut short, at byte 104"});
}

static void listed(FILE *out, const char *given)
{
    print_verdict(out, sal(given, plain));
}

#define NUMBER_FAULT                                                                               \
    "in: meta.json: each digital channel needs a number of its own, below the limit of 64"

TEST(a_fault_in_the_list_says_what_to_do)
{
    ASSERT_ROWS(listed,
                {"{\"binData\":{}}", "in: meta.json lists no channels in 'binData', so this is no "
                                     "Saleae .sal of a known version; " ADVICE},
                {"{\"binData\":[{}]}",
                 "in: a Saleae .sal with no digital channels; to read its analog ones " ADVICE},
                {"{\"binData\":[{\"type\":\"Digital\",\"index\":\"2\"}]}", NUMBER_FAULT},
                {"{\"binData\":[" ENTRY("Digital", 64) "]}", NUMBER_FAULT},
                {"{\"binData\":[" ENTRY("Digital", 63) "]}",
                 "in: the samples of channel 63, in 'Digital63', are missing"},
                {"{\"binData\":[{\"type\":\"Digital\",\"index\":1,\"file\":\".xDigital2\"}]}",
                 "in: the samples of channel 1, in '.xDigital2', are missing"});
}
