#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/capture/reading.h"

#define HEADER "[version]\nversion = 3\n[header]\ndevice mode = 0\nsamplerate = 1 MHz\n"
#define PROBES "probe1 = CS#\nprobe4 = WR\nprobe12 = DATA\n"

enum { SAMPLES = 4096, CHANNELS = 3, MAX_BLOCKS = 128 };

/* The bus idles up to sample 4,090, and zeros pad the rest. The member `lost` is left out. */
static struct bytes dsl(const char *header, size_t block_size, const char *lost)
{
    static const unsigned pins[CHANNELS] = {HT162X_CS, HT162X_WR, HT162X_DATA};
    static const unsigned folders[CHANNELS] = {1, 4, 12};
    unsigned char bits[CHANNELS][SAMPLES / 8] = {0};
    char names[CHANNELS * MAX_BLOCKS][32];
    struct member members[CHANNELS * MAX_BLOCKS + 2] = {{"header", header, strlen(header)}};
    struct bytes samples = as_samples(record(INIT "...." WRITE, STEP_NS), 1, 0);
    assert_in_range(samples.size, 1, 4090);
    size_t count = 0;
    for (size_t i = 0; i < CHANNELS; i++) {
        for (size_t at = 0; at < 4090; at++)
            if (at >= samples.size || (unsigned char)samples.data[at] & pins[i])
                bits[i][at / 8] |= (unsigned char)(1 << at % 8);
        for (size_t at = 0; at < SAMPLES / 8; at += block_size) {
            size_t left = SAMPLES / 8 - at;
            sprintf(names[count], "L-%u/%zu", folders[i], at / block_size);
            if (strcmp(names[count], lost) == 0)
                continue;
            members[count + 1] =
                (struct member){names[count], bits[i] + at, left < block_size ? left : block_size};
            count++;
        }
    }
    free(samples.data);
    return archive_of(members);
}

TEST(blocks_are_joined_in_numeric_order_up_to_the_number_of_samples)
{
    for (size_t size = 4; size < 2000; size = 3 * size + 1) {
        const struct outcome *outcome =
            outcome_of(dsl(HEADER "total samples = 4090\n" PROBES, size, ""));
        assert_outcome(outcome, RAM_1234, "");
        assert_int_equal(outcome->end_ns, 4090000);
        assert_contains(outcome->description, "DSView capture at 1 MHz; CS is 'CS#'");
    }
}

TEST(the_sizes_of_the_members_overrule_a_header_that_claims_more)
{
    const struct outcome *outcome =
        outcome_of(dsl(HEADER "total samples = 99999999999\n" PROBES, 99, ""));
    assert_string_equal(outcome->ram, RAM_1234);
    assert_int_equal(outcome->end_ns, SAMPLES * 1000);
}

TEST(names_take_the_folders_in_order)
{
    const struct outcome *outcome = outcome_with(
        dsl(HEADER "total samples = 4090\nprobe0 = a\nprobe1 = b;c\nprobe2 =\n", 99, ""),
        (ht162x_channels){.cs = "a", .wr = "b;c", .data = "12"});
    assert_outcome(outcome, RAM_1234, "");
}

TEST(lost_samples_are_noticed)
{
    assert_refused(dsl(HEADER PROBES, 128, "L-4/1"), "in: the samples in L-4/1 are missing");
    assert_refused(dsl(HEADER "total blocks = 4\n" PROBES, 128, "L-1/3"), "L-1/3 are missing");
    assert_refused(dsl(HEADER PROBES, 128, "L-4/3"), "L-4 has 3072 samples");
    assert_refused(dsl(HEADER PROBES, 512, "L-4/0"), "names 3 channels, but 2 have samples");
    struct bytes bytes = dsl(HEADER "total samples = 4090\n" PROBES, 512, "");
    ((char *)memmem(bytes.data, bytes.size, "PK\1\2", 4))[-4] ^= 0x55;
    assert_refused(bytes, "in: L-12/0 is damaged");
}

TEST(other_modes_and_versions_are_named)
{
    assert_refused(dsl(HEADER "device mode = 1\n", 512, ""), "in oscilloscope mode");
    assert_refused(dsl(HEADER "device mode = 2\n", 512, ""), "in analog mode");
    assert_refused(dsl("[version]\nversion = 1\n", 512, ""), "a DSView .dsl of version 1");
    assert_refused(dsl(HEADER "probe64 = CS\n", 512, ""), "header, line 6: expected a probe below");
    assert_refused(dsl(HEADER "total blocks = -1\n", 512, ""), "line 6: expected a whole number");
}

/* Takes the header after [header], and then each member as "~NAME=CONTENT". */
static void capture_of(FILE *out, const char *given)
{
    char *copy = strdup(given);
    char *rest = copy;
    char header[256];
    snprintf(header, sizeof header, "[version]\nversion=2\n[header]\nsamplerate=1 GHz\n%s",
             strsep(&rest, "~"));
    struct member members[12] = {{"header", header, strlen(header)}};
    for (struct member *member = members + 1; rest; member++) {
        member->name = strsep(&rest, "=");
        member->data = strsep(&rest, "~");
        member->size = strlen(member->data);
    }
    print_reading(out, archive_of(members), NULL);
    free(copy);
}

#define GHZ    " hz=1000000000"
#define ADVICE "; in DSView, use File > Export and choose CSV"

TEST(a_sample_is_a_bit_and_the_lowest_comes_first)
{
    ASSERT_ROWS(capture_of, {"probe63=z\n~L-63/0=\x0E", "z 0:0 1:1 4:0 end=8" GHZ},
                {"~L-0/0=\x81~L-2/0=\xF0", "0,2 0:10 1:00 4:01 7:11 end=8" GHZ},
                {"~L-0/0=\xFF\xFD~L-0/1=\xFF~L-0/2=\xFE", "0 0:1 9:0 10:1 24:0 25:1 end=32" GHZ},
                {"total samples=3\ntotal blocks=2\n~L-0/0=\x0E", "0 0:0 1:1 end=3" GHZ},
                {"total samples=8\ntotal blocks=2\n~L-0/0=\xFF", "0 0:1 end=8" GHZ},
                {"~L-0/0={20000:\xFF}\xFD", "0 0:1 160001:0 160002:1 end=160008" GHZ},
                {"~L-0/0=\xFF~L-0/1=\xFF~L-0/2=\xFF~L-0/3=\x7F~L-0/4=\xFF~L-0/5=\x81~L-0/6=\x81",
                 "0 0:1 31:0 32:1 41:0 47:1 49:0 55:1 end=56" GHZ},
                {"version=9\nprobes=x\ntrig1=y\n[other]\ntotal samples=1\n"
                 "~L-0/0=\xFF~L-1=~L-1/x=~L-1-0=~O-1/0=~L+1/0=",
                 "0 0:1 end=8" GHZ});
}

TEST(what_cannot_be_read_is_refused_with_its_cause)
{
    ASSERT_ROWS(
        capture_of, {"~L-64/0=", "!in: L-64/0: beyond the limit of 64 channels"},
        {"~L-0/0=", "0 !in: cut short: it ends before its first sample"},
        {"~L-0/0=x~L-3/0=xx",
         "!in: cut short or damaged: L-3 has 16 samples, but the channel before it has 8"},
        {"probe0=a\n~L-0/0=x~L-1/0=x",
         "!in: damaged: the header names 1 channels, but 2 have samples"},
        {"samplerate=0\n", "!in: header, line 5: expected a sample rate from 1 Hz to 10 GHz"},
        {"probe64=a\n", "!in: header, line 5: expected a probe below the limit of 64"},
        {"device mode=1\n", "!in: a DSView capture in oscilloscope mode, which holds volts and no "
                            "logic levels" ADVICE},
        {"[version]\nversion=4\n",
         "!in: a DSView .dsl of version 4, whose layout is unknown" ADVICE});
}
