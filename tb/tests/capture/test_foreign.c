/* Which format a file is taken for, and what is said of one that cannot be read. */
#include <string.h>

#include "tests/capture/reading.h"

static void verdict(FILE *out, const char *given)
{
    print_verdict(out, text(given));
}

#define PICTURE " picture; export the samples themselves, as VCD or CSV"
#define UNKNOWN                                                                                    \
    "in:1: not a VCD, CSV, .sr, .sal, .logicdata or .dsl capture, nor a hex dump whose lines "     \
    "start with a "                                                                                \
    "byte from 80 to BF"

TEST(a_file_that_cannot_be_read_is_named_with_a_way_out)
{
    ASSERT_ROWS(
        verdict, {"\177{23:\1}Data save2", UNKNOWN}, {"Data save", UNKNOWN},
        {"<SALEAE>\1",
         "in: a Saleae binary export, or one channel of a .sal; give the .sal itself, "
         "or in Logic 2, use File > Export Data and choose CSV"},
        {"\x1F\x8B", "in: compressed with gzip; pipe it through zcat"},
        {"\3757zXZ", "in: compressed with xz; pipe it through xzcat"},
        {"\x28\xB5\x2F\xFD", "in: compressed with zstd; pipe it through zstdcat"},
        {"BZh91AY&SY", "in: compressed with bzip2; pipe it through bzcat"}, {"BZh", UNKNOWN},
        {"7z\xBC\xAF", "in: a 7-Zip archive; unpack it, and give the capture in it"},
        {"Rar!\x1A\7", "in: a RAR archive; unpack it, and give the capture in it"},
        {"\xD0\xCF\x11\xE0", "in: a spreadsheet or another office document; save it as CSV"},
        {"MATLAB 5.0 MAT-file", "in: a MATLAB file; export the capture as CSV"},
        {"MATLAB says", UNKNOWN}, {"a MAT-file", UNKNOWN}, {"x1AY&SY", UNKNOWN},
        {"\x89PNG\r\n", "in: a PNG" PICTURE}, {"\xFF\xD8\xFF", "in: a JPEG" PICTURE},
        {"PK\3", UNKNOWN}, {"PK\3\5", UNKNOWN}, {"PK\5\7", UNKNOWN},
        {"PK\3\4", "in: byte 4: cut short: the zip archive has no directory"},
        {" \t\r\n", "in:1: blank, where a capture was expected"},
        {"{100000:x}\n", "in:1: the line is too long to start a VCD or CSV capture"});
    struct bytes binary = text("ELF\1\1\1\1\1");
    memset(binary.data + 5, 0, 3);
    assert_refused(binary,
                   "in:1: binary data, not a VCD, CSV, .sr, .sal, .logicdata or .dsl; export the "
                   "capture as VCD or CSV");
}

static void format_of(FILE *out, const char *given)
{
    struct error error;
    struct input *input = input_open_memory("in", given, strlen(given), &error);
    const struct source_format *format = source_format_of(input);
    assert_int_equal(capture_recognises(input), format != NULL);
    fputs(format ? format->name : "none", out);
    input_close(input);
}

TEST(a_vcd_has_a_keyword_at_the_start_of_some_line)
{
    ASSERT_ROWS(format_of, {"$date", "VCD"}, {"$version", "VCD"}, {"$comment", "VCD"},
                {"$timescale", "VCD"}, {"$scope", "VCD"}, {"hello\r\n \t$var", "VCD"},
                {"$enddefinitions", "VCD"}, {"a $var", "none"}, {"$end", "none"});
}

#define HEX "hex dump"

TEST(a_hex_dump_is_mostly_lines_that_start_with_a_valid_id)
{
    ASSERT_ROWS(format_of, {"80 20", HEX}, {"BF 20", HEX}, {"7F 20", "none"}, {"C0 20", "none"},
                {"{9:A0 20\n}E0 20", HEX}, {"A0 20\n{9:E0 20\n}", "none"},
                {"{100:booting\n}A0 20", HEX}, {"A0 20\n/* time,time,time */", HEX},
                {"90, 80 20", HEX}, {"{9000:A0}", HEX});
}

TEST(a_table_is_known_by_its_titles_or_its_samples_even_if_they_look_like_bytes)
{
    ASSERT_ROWS(format_of, {"a,b,TIME", "CSV"}, {"X,CH1", "CSV"}, {"D0,D1,D2", "CSV"},
                {"CS,WR,DATA", "CSV"}, {"Sample,a,b", "CSV"}, {"5,3.3,2", "CSV"},
                {"Record Length,9,Points,0.5,3.3", "CSV"}, {"80\t1\t1", "CSV"},
                {"{2:0.1,80,85\n}", "CSV"}, {"Time,MOSI,MISO\n{3:1,A0,00\n}", "CSV"},
                {"eggs,milk,bread", "none"}, {"Sample rate,a,b", "none"});
}
