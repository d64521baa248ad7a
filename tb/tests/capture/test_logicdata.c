/* Saleae Logic 1's .logicdata, in files that are written out number by number. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/capture/reading.h"

static void put(FILE *stream, uint64_t number, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        fputc((int)(number >> 8 * i & 0xFF), stream);
}

static void put_number(FILE *stream, uint64_t number)
{
    unsigned size = 0;
    while (size < 8 && number >> 8 * size)
        size++;
    put(stream, size, 1);
    put(stream, number, size);
}

/* "300" is a number, "2:300" the same in two raw bytes, "'CS'" a text, and "V" the version. */
static struct bytes encoded(const char *words, unsigned version)
{
    struct bytes bytes;
    FILE *stream = open_memstream(&bytes.data, &bytes.size);
    fputc(0x7F, stream);
    for (char *end; *(words += strspn(words, " ")); words = end) {
        uint64_t number = strtoull(words, &end, 0);
        if (*words == '\'') {
            size_t length = strcspn(++words, "'");
            put_number(stream, length);
            end += fwrite(words, 1, length, stream) + 2;
        } else if (*end == ':') {
            put(stream, strtoull(end + 1, &end, 0), (unsigned)number);
        } else {
            put_number(stream, *words == 'V' ? version : number);
            end += *words == 'V';
        }
    }
    fclose(stream);
    return bytes;
}

/* Two channels at 1 GHz, of which samples 2 to 999 are kept. Channel 5 has runs of every size. */
#define RUNS                                                                                       \
    "0 V 0 0 0 0 0  3 0 3 0 3 1:0x84 1:6 1:0x89  0 V 1 0 1 0 1 2:0x812C  0 V 1 0 1 0 1 4:20 "      \
    "0 V 1 0 1 0 1 8:60 "
#define ROW(start, place, kind) "8:" #start " 8:" #place " 8:7 4:" #kind " 4:7 "
#define INDEX                                                                                      \
    "0 V 5 0 5 0 5 " ROW(0, 0, 1) ROW(10, 0, 2) ROW(310, 0, 3) ROW(330, 2, 1) ROW(339, 0, 4)
#define STORE                                                                                      \
    "0 0 1 0 0 0 7 0 0 0 1 1 0 1 7 84 V 7 1000 0 0 2 1 0 1 "                                       \
    "7 84 V 7 2 1000 1 399 601 1 4 " RUNS INDEX "7 7 2 1000 1 0 1000 1 5 {6:0 0 0 0 0 }"
#define VIEW    "0 V 7 1:0xFF 1:7 0 0 0 0 2 0 0 0 "
#define OPTIONS "0 V 84 84 0 84 0 84 0 7 7 7 7 "
#define TIMES   "0 V 2 50 7 0 84 7 7 7 84 0 0 0 1 0 0 0 7 "
#define RATE    "0 V 84 84 84 84 0 V 1000000000 "
#define OLD(title)                                                                                 \
    title                                                                                          \
        " 1000000000 7 7 2 0  5 9 7 7 1 " VIEW                                                     \
        "0 V 7 5 0 V 7 7 7 7 7 'CS' 0 0  7 9 7 7 7 7 7 '' 84 0 " OPTIONS                           \
        "0 1 7 1 V 0 'Edge' 84 84 0 0 0 1 0 7 1 V 1 'State' 7 7 7 7 0 0 1 0 7 1 V 2 7 7 7 0 7 7 "  \
        "0 V 0 V " TIMES "0 V 1000 7 7 0 0 " RATE STORE "1 2 V 7 5 7 9"
#define NEW(name_end, end)                                                                         \
    "10 'Data save2' V 84 1000000000 0 7 7 0 0 2 V 0 V  7 5 1 7 9 1 0 V 7 7 7 0 " VIEW             \
    "7 5 1 0 V 7 7 7 7 7 'CS' 0 0 7 0 " name_end " 7 9 1 7 7 7 7 7 '' 84 0 7 0 " name_end          \
    " " OPTIONS TIMES "7 0 V 1000 7 7 " end " " RATE "0 " STORE "0 0 0 1 1 0 2 V 7 5 1 7 9 1"
#define LATEST NEW("7 7 7", "0 84 0 V")

#define CHANGES "CS,Channel 9 0:11 2:01 8:11 308:01 328:11 337:01 397:11 end=998 hz=1000000000"

static struct bytes file_of(const char *words, unsigned version)
{
    char *whole = expanded(words);
    struct bytes bytes = encoded(whole, version);
    free(whole);
    return bytes;
}

static void of_version(FILE *out, const char *given)
{
    unsigned version = (unsigned)strtoul(given, NULL, 10);
    const char *words = version == 8    ? OLD("5 'Data save'")
                        : version == 10 ? OLD("9 'Data save2' V 84")
                        : version == 18 ? NEW("", "84 0 0")
                        : version == 20 ? NEW("", "0 84 0 V")
                                        : LATEST;
    print_reading(out, file_of(words, version), NULL);
}

#define ADVICE "in Logic 1, use Options > Export Data and choose CSV or VCD"

TEST(each_known_version_gives_the_changes_from_the_first_sample_that_was_kept)
{
    ASSERT_ROWS(of_version, {"8", CHANGES}, {"10", CHANGES}, {"18", CHANGES}, {"20", CHANGES},
                {"21", CHANGES}, {"22", CHANGES}, {"24", CHANGES},
                {"25", "!in: a Saleae .logicdata of version 25, whose layout is unknown; " ADVICE});
}

static struct bytes altered(const char *right, const char *wrong)
{
    char words[2 * sizeof LATEST];
    const char *whole = LATEST;
    const char *place = strstr(whole, right);
    assert_non_null(place);
    snprintf(words, sizeof words, "%.*s%s%s", (int)(place - whole), whole, wrong,
             place + strlen(right));
    return file_of(words, 21);
}

static void assert_verdict(struct bytes bytes, const char *part)
{
    struct bytes verdict;
    FILE *out = open_memstream(&verdict.data, &verdict.size);
    print_verdict(out, bytes);
    fclose(out);
    assert_contains(verdict.data, part);
    free(verdict.data);
}

TEST(a_file_must_pass_its_own_checks)
{
    static const char *const faults[][3] = {
        {"save2", "save3",
         "in: byte 15: the title is wrong, so this Saleae .logicdata is damaged "
         "or has an unknown layout; " ADVICE},
        {"V 84 1000000000", "V 83 1000000000", "a flag is neither set nor clear"},
        {"84 1000000000", "84 0", "the sample rate is not from 1 Hz to 10 GHz"},
        {"1000000000 0 7", "1000000000 625000 7", "it seems to have analog channels"},
        {"7 7 0 0 2 V", "7 7 0 0 65 V", "more than the limit of 64 channels"},
        {"7 7 0 0 2 V", "1:9 7 0 0 2 V", "a number is too long"},
        {"7 5 1 7 9 1", "7 5 2 7 9 1", "a fixed number is wrong"},
        {"7 9 1 7 7", "7 8 1 7 7", "a channel is not in the list"},
        {"'CS'", "0xFFFFFFFFFFFFFFFF", "is cut short"},
        {"V 2 50", "V 2 1001", "out of order"},
        {"V 1000000000", "V 1000000001", "a value differs from its earlier copy"},
        {"399 601", "399 600", "a channel's last run is wrong"},
        {"0 V 0 0 0 0 0 ", "0 V 1 0 1 0 1 1:0", "an unknown array is in use"},
        {"3 0 3 0 3", "3 0 3 1 3", "an array's counts disagree"},
        {"5 0 5 0 5", "0x800000000000000 0 0x800000000000000 0x100000000000 0", "is cut short"},
        {"V 7 5 1 7 9 1", "V 7 9 1 7 5 1", "the two lists of channels differ"},
        {"8:330 8:2", "8:330 8:1", "a row of an index is out of step"},
        {"8:310", "8:9", "a row of an index is out of step"},
        {"4:3", "4:5", "a row of an index is out of step"},
        {"8:0 8:0", "8:4 8:0", "runs do not add up"},
        {"1:6", "1:0", "runs do not add up"},
        {"1:6", "1:7", "runs do not add up"},
        {"4:20", "4:19", "runs do not add up"},
        {"1 0 1 0 1 4:20", "2 0 2 0 2 4:20 4:20", "runs do not add up"},
        {"601 1 4", "601 1 3", "runs do not add up"},
        {"1:6", "1:0x86", "two runs have the same level"},
        {"601 1", "601 0", "two runs have the same level"},
        {"'CS'", "'{300:x}'", "read"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        assert_verdict(altered(faults[i][0], faults[i][1]), faults[i][2]);
}

TEST(a_file_that_is_cut_anywhere_is_refused)
{
    for (size_t size = 16, whole = size + 1; size < whole; size++) {
        struct bytes bytes = file_of(LATEST, 21);
        whole = bytes.size;
        bytes.size = size;
        assert_verdict(bytes, ": this Saleae .logicdata is cut short");
    }
}

static const char *trickle(void *context, uint64_t offset, void *to, size_t *size)
{
    const struct bytes *bytes = context;
    size_t left = bytes->size - offset;
    *size = *size < left ? *size : left;
    *size = *size < 100 ? *size : 100;
    memcpy(to, bytes->data + offset, *size);
    return NULL;
}

TEST(a_long_channel_is_read_whole_from_a_stream)
{
    enum { MANY = 70000 };
    struct bytes bytes = file_of(
        "10 'Data save2' V 84 1000000 0 7 7 0 0 1 V 0 V  7 0 1 0 V 7 7 7 0  0 V 7 7 0 0 0 0 1 0 0 "
        "0 "
        "7 0 1 0 V 7 7 7 7 7 'WR' 0 0 7 0 " OPTIONS TIMES "7 0 V 210009 7 7 84 0 0 "
        "0 V 84 84 84 84 0 V 1000000 0  0 0 1 0 0 0 7 0 0 0 1 1 0 1 7 84 V 7 210009 0 0 1 1 0 1 "
        "7 84 V 7 2 210009 1 210000 9 0 1  0 V 0 0 0 0 0  70000 0 70000 2 4464 {35000:1:3 1:0x83 }"
        "{3:0 V 0 0 0 0 0 }0 V 1 0 1 0 1 " ROW(0, 0, 1) "0 0 0 1 1 0 1 V 7 0 1",
        18);
    struct error error;
    const ht162x_input stream = {.context = &bytes, .read = trickle};
    struct reading *reading = reading_from(input_new(&stream, NULL, NULL, &error), NULL);
    reading->bytes = bytes;
    struct sample sample;
    uint64_t count = 0;
    for (; source_next(&reading->source, &sample, &reading->error) == READ_OK; count++) {
        assert_int_equal(sample.time_ns, count ? 3000 * count - 2000 : 0);
        assert_int_equal(sample.levels, count % 2);
    }
    assert_string_equal(reading->error.text, "");
    assert_int_equal(count, MANY + 1);
    reading_close(reading);
}
