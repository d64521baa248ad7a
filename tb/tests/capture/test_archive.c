/* What the formats that are zip archives have in common: checksums and limits. */
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/zip_archive.h"
#include "tests/capture/reading.h"

#define MEMBER(name, literal) {name, literal, sizeof(literal) - 1}
#define U64(byte)             byte "\0\0\0\0\0\0\0"
#define SALEAE(version)                                                                            \
    "<SALEAE>" version "\0\0\0d\0\0\0\1\0\0\0\0\x80\x84\x2E\x41" U64("\0")                         \
        U64("\0") "\0\0" U64("\1")
#define SAL_RUNS U64("\2") "\1\2"
#define SAL_V1                                                                                     \
    SALEAE("\1")                                                                                   \
    U64("\0")                                                                                      \
    U64("\5") U64("\5") U64("\0") U64("\0") SAL_RUNS U64("\1") U64("\0") U64("\0") "\1\0\0\0"
#define SAL_V2 SALEAE("\2") U64("\0") U64("\5") "\1\0" SAL_RUNS
#define SR_METADATA                                                                                \
    MEMBER("metadata", "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=a\nprobe2=b\n")

/* The .dsl ends before its last blocks do, and each format has a piece in which nothing changes. */
static const struct member archives[][8] = {
    {SR_METADATA, MEMBER("logic-1", "\1\2\3")},
    {SR_METADATA, MEMBER("logic-1-1", "\1\2"), MEMBER("logic-1-2", "\2\2"),
     MEMBER("logic-1-3", "\2\2"), MEMBER("logic-1-4", "\3")},
    {MEMBER("meta.json", "{\"binData\":[{\"type\":\"Digital\",\"index\":0,\"file\":\"one\"},"
                         "{\"type\":\"Digital\",\"index\":1,\"file\":\"two\"}]}"),
     MEMBER("one", SAL_V1), MEMBER("two", SAL_V2)},
    {MEMBER("header", "[version]\nversion=3\n[header]\ntotal samples=20\n"), MEMBER("L-0/0", "\0"),
     MEMBER("L-0/1", "\0"), MEMBER("L-0/2", "\1\1"), MEMBER("L-1/0", "\5"), MEMBER("L-1/1", "\6"),
     MEMBER("L-1/2", "\7\7")},
};

/* Offsets in a member's own header, and in its entry in the directory. */
enum { LOCAL_CRC = 14 };
enum { ENTRY_FLAGS = 8, ENTRY_METHOD = 10, ENTRY_CRC = 16, ENTRY_SIZE = 24 };

static char *header_of(struct bytes bytes, const char *signature, size_t index)
{
    char *at = memmem(bytes.data, bytes.size, signature, 4);
    while (index--)
        at = memmem(at + 1, bytes.size - (size_t)(at + 1 - bytes.data), signature, 4);
    return at;
}

static void assert_verdict(struct bytes bytes, const char *wanted)
{
    FILE *out = start_text();
    print_verdict(out, bytes);
    assert_contains(end_text(out), wanted);
}

TEST(a_wrong_checksum_is_refused_in_every_member_of_every_format)
{
    static const int methods[] = {ZIP_CM_STORE, ZIP_CM_DEFLATE};
    for (size_t i = 0; i < COUNT_OF(archives) * COUNT_OF(methods); i++) {
        const struct member *members = archives[i / COUNT_OF(methods)];
        int method = methods[i % COUNT_OF(methods)];
        assert_verdict(archive_packed(members, method), "read");
        for (size_t member = 0; members[member].name; member++) {
            struct bytes bytes = archive_packed(members, method);
            header_of(bytes, "PK\3\4", member)[LOCAL_CRC] ^= 1;
            header_of(bytes, "PK\1\2", member)[ENTRY_CRC] ^= 1;
            char wanted[64];
            sprintf(wanted, "in: %s is damaged: CRC error", members[member].name);
            assert_verdict(bytes, wanted);
        }
    }
}

TEST(a_flipped_sample_is_refused_though_it_would_make_sense)
{
    struct bytes bytes = archive_packed(archives[0], ZIP_CM_STORE);
    ((char *)memmem(bytes.data, bytes.size, "\1\2\3", 3))[1] ^= 1;
    assert_verdict(bytes, "in: logic-1 is damaged: CRC error");
}

static struct bytes with_entry(size_t member, size_t field, char value)
{
    struct bytes bytes = archive_of(archives[0]);
    header_of(bytes, "PK\1\2", member)[field] = value;
    return bytes;
}

TEST(a_member_must_be_what_the_directory_says)
{
    assert_verdict(with_entry(0, ENTRY_METHOD, ZIP_CM_BZIP2),
                   "in: metadata: neither stored nor deflated, as an analyser would have it");
    assert_verdict(with_entry(1, ENTRY_METHOD, ZIP_CM_BZIP2), "in: logic-1: neither stored");
    assert_verdict(with_entry(1, ENTRY_FLAGS, 1), "in: logic-1: No password provided");
    assert_verdict(with_entry(1, ENTRY_SIZE, 4), "in: logic-1 is damaged: ");
    assert_verdict(with_entry(1, ENTRY_SIZE, 2), "in: logic-1 is damaged: ");
}

TEST(no_format_inflates_a_bomb)
{
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        struct bytes bytes = archive_of(archives[i]);
        header_of(bytes, "PK\1\2", 1)[ENTRY_SIZE + 3] = 0x7F;
        assert_verdict(bytes, ": a zip bomb: it would inflate to 2032 MiB");
    }
}

/* Takes the sizes of members, each as "inflated/packed", in a file of 4,000,000,000 bytes. */
static void admitted(FILE *out, const char *given)
{
    struct zip_archive archive = {.name = "in", .file.size = 4000000000};
    struct error error = {""};
    bool fits = true;
    for (char *end; fits && *given; given = end) {
        zip_stat_t status = {.name = "m", .size = strtoull(given, &end, 0)};
        status.comp_size = strtoull(end + 1, &end, 0);
        fits = zip_archive_admit(&archive, &status, &error);
    }
    fputs(fits ? "fits" : error.text, out);
}

#define BOMB(mib)                                                                                  \
    "in: m: a zip bomb: it would inflate to " mib " MiB; the limit is 4 GiB in one piece, or 1 "   \
    "GiB of huge pieces that are nearly empty"

TEST(each_limit_may_be_reached_but_not_passed)
{
    ASSERT_ROWS(admitted, {"1/3999999999 1/1", "fits"},
                {"1/3999999999 1/2", "in: m: overlaps other members, like a zip bomb"},
                {"0x100000000/9000000", "fits"}, {"0x100000001/9000000", BOMB("4096")},
                {"0x20000000/1 0x20000000/1", "fits"}, {"0x20000000/1 0x20000001/1", BOMB("512")},
                {"{17: 0x4000000/1}", "fits"}, {"{16: 0x4000001/1}", BOMB("64")},
                {"1800000000/2000000", "fits"}, {"1800000000/1999999", BOMB("1716")},
                {"{256: 0x100000000/9000000}", "fits"},
                {"{256: 0x100000000/9000000} 1/1",
                 "in: m: the samples pass the limit of 1024 GiB, like a zip bomb"});
}

/* Takes "NAME=CONTENT". */
static void lone_member(FILE *out, const char *given)
{
    char *name = strndup(given, strcspn(given, "="));
    const char *content = given + strlen(name) + 1;
    print_verdict(out, archive_of((struct member[]){{name, content, strlen(content)}, {0}}));
    free(name);
}

#define PACKED(name)                                                                               \
    {name "=", "in: a zip archive that holds '" name "'; unpack it, and give that file"}
#define OFFICE "in: a spreadsheet or another office document; save it as CSV"
#define OTHER                                                                                      \
    "in: a zip archive with no 'metadata', 'meta.json' or 'header', so not a sigrok .sr, Saleae "  \
    ".sal or DSView .dsl; export the capture as VCD or CSV"

TEST(a_description_may_reach_its_limit_but_not_pass_it)
{
    ASSERT_ROWS(
        lone_member, {"metadata={65536:#}", "in: metadata: no capturefile, so no logic channels"},
        {"metadata={65537:#}", "in: metadata: larger than the limit of 64 KiB, like a zip bomb"},
        {"header={65534: }\n?", "in: header, line 2: expected 'key = value' or '[section]'"},
        {"header={65537:#}", "in: header: larger than the limit of 64 KiB, like a zip bomb"},
        {"meta.json={131072:????????????????}", "in: meta.json is damaged: it is not JSON"},
        {"meta.json=?{131072:????????????????}",
         "in: meta.json: larger than the limit of 2048 KiB, like a zip bomb"});
}

TEST(an_archive_of_something_else_is_named)
{
    ASSERT_ROWS(lone_member, PACKED("bug/Meter.SAL"), PACKED("a.b.dsl"), PACKED("a.sr"),
                PACKED("a.vcd"), PACKED("a.csv"), PACKED("a.logicdata"),
                {"xl/workbook.xml=", OFFICE}, {"content.xml=", OFFICE}, {"notes.txt=", OTHER},
                {"csv=", OTHER});
    assert_verdict(archive_of((struct member[]){MEMBER("a", ""), MEMBER("b.sr", ""), {0}}),
                   "'b.sr'");
    struct bytes empty = {calloc(22, 1), 22};
    stpcpy(empty.data, "PK\5\6");
    assert_verdict(empty, OTHER);
}

TEST(progress_rises_from_the_start_of_each_format_to_its_end)
{
    /* Counted in samples, or for a .sal in the bytes of its members, which are read at once. */
    static const double ends[][2] = {{0, 1}, {0, 1}, {1, 1}, {0, 20.0 / 21}};
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        struct reading *reading = reading_open(archive_of(archives[i]), NULL);
        struct sample sample;
        assert_near(source_progress(&reading->source), ends[i][0], 1e-9);
        while (source_next(&reading->source, &sample, &reading->error) == READ_OK)
            ;
        assert_near(source_progress(&reading->source), ends[i][1], 1e-9);
        reading_close(reading);
    }
}
