#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/capture/reading.h"

#define DEVICE   "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
#define PROBES   "probe1=CS\nprobe2=WR\nprobe4=DATA\n"
#define METADATA DEVICE "samplerate=1 MHz\nunitsize=1\n" PROBES

/* The chunks are stored last first. A size of 0 gives one member with no number. */
static struct bytes session(const char *metadata, struct bytes samples, size_t chunk_size)
{
    enum { MAX_CHUNKS = 200 };
    char names[MAX_CHUNKS][32];
    struct member members[MAX_CHUNKS + 2] = {{"metadata", metadata, strlen(metadata)},
                                             {"logic-1", samples.data, samples.size}};
    size_t chunks = chunk_size ? (samples.size + chunk_size - 1) / chunk_size : 0;
    assert_in_range(chunks, 0, MAX_CHUNKS);
    for (size_t i = 0; i < chunks; i++) {
        size_t at = i * chunk_size;
        sprintf(names[i], "logic-1-%zu", i + 1);
        members[chunks - i] = (struct member){names[i], samples.data + at,
                                              i + 1 < chunks ? chunk_size : samples.size - at};
    }
    struct bytes archive = archive_of(members);
    free(samples.data);
    return archive;
}

static struct bytes plain_session(const char *metadata, size_t chunk_size)
{
    return session(metadata, as_samples(record(INIT WRITE, STEP_NS), 1, 0), chunk_size);
}

TEST(chunks_are_read_in_numeric_order_and_idle_ones_keep_their_time)
{
    for (size_t chunk_size = 0; chunk_size < 100; chunk_size += 23) {
        struct bytes samples = as_samples(record(INIT ".." WRITE ".", STEP_NS), 1, 0);
        uint64_t end_ns = samples.size * 1000;
        const struct outcome *outcome = outcome_of(session(METADATA, samples, chunk_size));
        assert_outcome(outcome, RAM_1234, "");
        assert_int_equal(outcome->end_ns, end_ns);
    }
}

TEST(a_sample_may_have_any_width_and_straddle_chunks)
{
    for (unsigned unit_size = 1; unit_size <= 7; unit_size++) {
        unsigned shift = 8 * unit_size - 6;
        char metadata[256];
        sprintf(metadata,
                DEVICE "samplerate = 1000000\nunitsize = %u\ntotal probes = 64\n"
                       "probe%u = CS\nprobe%u = WR\nprobe%u = DATA\nanalog65 = VLCD\n",
                unit_size, shift + 1, shift + 2, shift + 4);
        struct bytes samples = as_samples(record(INIT WRITE, STEP_NS), unit_size, shift);
        for (size_t i = 0; i < samples.size; i += 2 * (size_t)unit_size)
            samples.data[i] |= 1; /* a busy channel that is no part of the bus */
        assert_outcome(outcome_of(session(metadata, samples, 101)), RAM_1234, "");
    }
}

TEST(names_and_the_rate_may_be_missing)
{
    const struct outcome *outcome =
        outcome_of(plain_session(DEVICE "unitsize=1\ntotal probes=32\n", 0));
    assert_outcome(outcome, RAM_1234, "no-sample-rate ");
    assert_contains(outcome->description, "DATA is '3' (by traffic)");
}

TEST(names_are_read_as_glib_writes_them)
{
    const struct outcome *outcome =
        outcome_with(plain_session(DEVICE "samplerate=1 MHz\r\nunitsize=1\r\n"
                                          "probe1=\\sone ; two #3\r\n"
                                          "probe2 = a\\\\s=b:c \nprobe4=;old\\x\\",
                                   0),
                     (ht162x_channels){.cs = " one ; two #3", .wr = "a\\s=b:c"});
    assert_outcome(outcome, RAM_1234, "");
    assert_contains(outcome->description, "CS is ' one ; two #3'");
    assert_contains(outcome->description, "WR is 'a\\s=b:c'");
    assert_contains(outcome->description, "DATA is ';old\\x\\'");
}

/* The two names differ only in their last byte. */
TEST(a_line_may_have_any_length)
{
    for (int length = 180; length < 5000; length += length < 210 ? 1 : 1000) {
        char cs[5000], wr[5000], metadata[25000];
        sprintf(cs, "n%0*d", length, 1);
        sprintf(wr, "n%0*d", length, 2);
        sprintf(metadata,
                DEVICE "#%s\nunitsize=1\nnote=%s\nsamplerate=1 MHz\n"
                       "probe1=%s\nprobe2=%s\nprobe4=DATA\n",
                cs, cs, cs, wr);
        ht162x_channels flags = {.cs = cs, .wr = wr};
        assert_outcome(outcome_with(plain_session(metadata, 0), flags), RAM_1234, "");
    }
}

TEST(bad_metadata_is_named_with_its_line)
{
    assert_refused(plain_session(DEVICE "unitsize=0\n", 0),
                   "in: metadata, line 6: expected a unitsize from 1 to 32");
    assert_refused(plain_session(DEVICE "samplerate=fast\n", 0), "line 6: expected a sample rate");
    assert_refused(plain_session(DEVICE "samplerate=4 THz\n", 0), "line 6: expected a sample rate");
    assert_refused(plain_session(DEVICE "probe999=CS\n", 0), "line 6: expected a probe from 1");
    assert_refused(plain_session(DEVICE "what?\n", 0), "line 6: expected 'key = value'");
    assert_refused(plain_session(DEVICE PROBES, 0), "in: metadata: no unitsize");
    assert_refused(plain_session("[device 1]\ntotal analog=1\n", 0), "no logic channels");
}

TEST(a_damaged_archive_is_refused)
{
    struct bytes bytes = plain_session(METADATA, 0);
    for (size_t size = bytes.size - 1; size >= 4; size--) {
        struct bytes cut = {malloc(size), size};
        memcpy(cut.data, bytes.data, size);
        assert_refused(cut, "cut short: the zip archive has no directory");
    }
    *(char *)memmem(bytes.data, bytes.size, "PK\1\2", 4) = 'X';
    assert_refused(bytes, "in: zip directory: ");

    bytes = plain_session(METADATA, 0);
    ((char *)memmem(bytes.data, bytes.size, "PK\1\2", 4))[-10] ^= 0x55;
    assert_refused(bytes, "in: logic-1 is damaged");

    struct member gap[] = {{"metadata", METADATA, strlen(METADATA)},
                           {"logic-1-1", "\17", 1},
                           {"logic-1-3", "\17", 1},
                           {0}};
    assert_refused(archive_of(gap), "in: the samples in logic-1-2 are missing");
    assert_refused(archive_of(gap + 1), "in: a zip archive with no 'metadata'");
}

/* Sets the inflated size that the directory gives for its last member. */
static struct bytes claiming(struct bytes bytes, uint32_t size)
{
    enum { SIZE_FIELD = 24 };
    char *entry = bytes.data + bytes.size - 4;
    while (memcmp(entry, "PK\1\2", 4) != 0)
        entry--;
    for (unsigned byte = 0; byte < sizeof size; byte++)
        entry[SIZE_FIELD + byte] = (char)(size >> 8 * byte);
    return bytes;
}

TEST(zip_bombs_are_refused)
{
    assert_refused(claiming(plain_session(METADATA, 0), 3U << 30),
                   "in: logic-1: a zip bomb: it would inflate to 3072 MiB");
    assert_refused(claiming(plain_session(METADATA, 0), 10), "more than its stated size");

    enum { MIB = 1 << 20 };
    struct bytes zeros = {calloc(130, MIB), (size_t)130 * MIB};
    assert_refused(archive_of((struct member[]){{"metadata", zeros.data, MIB}, {0}}),
                   "in: metadata: larger than the limit of 64 KiB");
    assert_refused(session(METADATA, zeros, MIB), "in: 130 MiB of samples that never change");
}

/* Takes the metadata after [device 1], and then the chunks, each after a '~'. */
static void session_of(FILE *out, const char *given)
{
    struct member members[8] = {0};
    char names[8][32] = {"metadata"};
    char metadata[512];
    for (size_t i = 0; given; i++) {
        const char *mark = strchr(given, '~');
        members[i] = (struct member){names[i], given, strcspn(given, "~")};
        if (i)
            sprintf(names[i], "logic-1-%zu", i);
        given = mark ? mark + 1 : NULL;
    }
    members[0].size = (size_t)snprintf(metadata, sizeof metadata, DEVICE "samplerate=1 GHz\n%.*s",
                                       (int)members[0].size, (const char *)members[0].data);
    members[0].data = metadata;
    print_reading(out, archive_of(members), NULL);
}

#define GHZ      " hz=1000000000"
#define TWO      "unitsize=1\nprobe1=a\nprobe2=b\n"
#define EXPECTED "!in: metadata, line 7: expected "

TEST(the_metadata_names_the_bits_of_a_sample)
{
    ASSERT_ROWS(
        session_of, {"unitsize=1\ntotal probes=2\n~12", "0,1 0:10 1:01 end=2" GHZ},
        {"unitsize=1\ntotal probes=9\n~A", "0,1,2,3,4,5,6,7 0:10000010 end=1" GHZ},
        {"unitsize=1\ntotal probes=3\nprobe1=\nprobe2=b\nprobe9=c\n~2", "b 0:1 end=1" GHZ},
        {"unitsize=32\nprobe256=z\n~{31:0}\200{32:0}", "z 0:1 1:0 end=2" GHZ},
        {"unitsize=32\ntotal probes=256\n~{32:\377}", "0..255 0:{64:1} end=1" GHZ},
        {"  unitsize : 1\n\tprobe1=a\\tb\\nc\\r\n[device 2]\nprobe2=b\n~1", "a?b?c? 0:1 end=1" GHZ},
        {"samplerate=0 Hz\n" TWO "~1", "a,b 0:10 end=1000 step=1000 assumed"},
        {"samplerate=0\n" TWO "~1", "a,b 0:10 end=1000 step=1000 assumed"},
        {"unitsize=33\n", EXPECTED "a unitsize from 1 to 32"},
        {"unitsize=x\nprobe0=a\n", EXPECTED "a unitsize from 1 to 32"},
        {"probe0=a\n", EXPECTED "a probe from 1 to 256"},
        {"probe257=a\n", EXPECTED "a probe from 1 to 256"},
        {"probes=a\n", EXPECTED "a probe from 1 to 256"},
        {"total probes=x\n", EXPECTED "a number of probes"},
        {"samplerate=\n", EXPECTED "a sample rate from 1 Hz to 10 GHz"},
        {"capturefile={64:x}\n", EXPECTED "a capturefile of at most 63 bytes"},
        {"capturefile={63:x}\n" TWO, "!in: the samples in {63:x}-1 are missing"});
}

TEST(every_change_keeps_its_sample_whatever_the_chunks)
{
    ASSERT_ROWS(session_of, {TWO "~1~11~11~11~2", "a,b 0:10 7:01 end=8" GHZ},
                {TWO "~1~11~2~11~11", "a,b 0:10 3:01 4:10 end=8" GHZ},
                {TWO "~12~12~12", "a,b 0:10 1:01 2:10 3:01 4:10 5:01 end=6" GHZ},
                {TWO "~111112~2~22~1", "a,b 0:10 5:01 9:10 end=10" GHZ},
                {TWO "~1~11~22~~3", "a,b 0:10 3:01 5:11 end=6" GHZ},
                {TWO "~15{7:9}2{262144:2}3", "a,b 0:10 9:01 262154:11 end=262155" GHZ},
                {"unitsize=2\nprobe1=a\nprobe9=b\n~10~101~0~101~1~0", "a,b 0:10 4:11 end=5" GHZ},
                {"unitsize=2\nprobe1=a\nprobe9=b\n~10~10~1~10~0", "a,b 0:10 2:11 3:00 end=4" GHZ},
                {"unitsize=3\nprobe1=a\nprobe17=b\n~{9:100110}101{20:101}001",
                 "a,b 0:10 18:11 39:01 end=40" GHZ},
                {TWO "~", "a,b !in: cut short: it ends before its first sample"});
}

static void beside_one_chunk(FILE *out, const char *given)
{
    print_verdict(out, archive_of((struct member[]){{given, "1", 1},
                                                    {"logic-1-1", "1", 1},
                                                    {"metadata", METADATA, strlen(METADATA)},
                                                    {0}}));
}

TEST(only_a_later_chunk_shows_that_one_is_missing)
{
    ASSERT_ROWS(beside_one_chunk, {"logic-1-10", "in: the samples in logic-1-2 are missing"},
                {"logic-2-3", "read"}, {"logic-1x3", "read"}, {"logic-1", "read"});
}
