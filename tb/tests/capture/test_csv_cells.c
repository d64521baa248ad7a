/* The cells of a CSV, and what one line says by itself. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/csv/columns.h"
#include "analyser/formats/csv/results.h"
#include "tests/capture/rows.h"

/* The row lasts until the next call. */
static const struct csv_row *split(const char *given)
{
    static char line[4096];
    static struct csv_row row;
    snprintf(line, sizeof line, "%s", given);
    csv_split(line, csv_delimiter(line), &row);
    return &row;
}

static void cells(FILE *out, const char *given)
{
    const struct csv_row *row = split(given);
    for (size_t i = 0; i < row->count; i++)
        fprintf(out, "<%s>", row->cells[i]);
}

TEST(a_line_is_split_at_its_strongest_delimiter_and_tidied)
{
    ASSERT_ROWS(cells, {"a,b", "<a><b>"}, {"a|b,c", "<a><b,c>"}, {"a|b;c", "<a|b><c>"},
                {"a;b\tc", "<a;b><c>"}, {"a,b\t \t", "<a><b>"}, {"\"a;b\",c", "<a;b><c>"},
                {"\"a,b\";c", "<a,b><c>"}, {"a\"\t,b;c", "<a\"><b;c>"},
                {" a , b  c ,, ,", "<a><b  c>"}, {",,a", "<><><a>"}, {",,", ""},
                {" \t \ta", "<><><a>"}, {"\"a\"\"b\", \" c\" ", "<a\"b><c>"},
                {"a\"\"b,\"\",c", "<a\"\"b><><c>"}, {"\u00A0a\u00A0b\u00A0", "<a b>"},
                {"\u00B5!~,\u00E0", "<\u00B5!~><\u00E0>"}, {"{1025:a,}", "{1024:<a>}"});
}

static void level(FILE *out, const char *given)
{
    fprintf(out, "%d", csv_level(given));
}

TEST(a_level_is_0_or_1_as_a_spreadsheet_may_spell_it)
{
    ASSERT_ROWS(level, {"0", "0"}, {"1", "1"}, {"0.", "0"}, {"1,000", "1"}, {"FALSE", "0"},
                {"True", "1"}, {"x", "1"}, {"X", "1"}, {"z", "1"}, {"Z", "1"}, {"", "-1"},
                {"2", "-1"}, {"10", "-1"}, {"1.5", "-1"}, {"0.001", "-1"}, {"xx", "-1"},
                {"y", "-1"});
}

static void volts(FILE *out, const char *given)
{
    float found;
    if (csv_parse_volts(given, &found))
        fprintf(out, "%g", found);
}

TEST(volts_may_be_missing_or_out_of_range)
{
    ASSERT_ROWS(volts, {"3.25", "3.25"}, {"-2,5E-01", "-0.25"}, {"+.5e+1 V", "5"},
                {"\u22129V", "-9"}, {"0e400", "0"}, {"1e-400", "0"}, {"0e401", ""}, {"1e-401", ""},
                {"1{24:0}", "1e+24"}, {"1.{24:0}", "1"}, {"9e29", "9e+29"}, {"1.1e30", "inf"},
                {"9.9E37", "inf"}, {"-9.91E37", "-inf"}, {"9.91E37", "nan"}, {"", "nan"},
                {"-NaN", "nan"}, {"+Inf", "inf"}, {"-Infinity", "-inf"}, {"\u221E", "inf"},
                {"1e", ""}, {"1.2.3", ""}, {".", ""}, {"-", ""}, {"3 A", ""}, {"3xV", ""},
                {"1/", ""}, {"1:", ""}, {"e1", ""});
}

static void milliseconds(FILE *out, const char *given)
{
    struct csv_time time;
    if (csv_parse_time(given, 6, &time))
        fprintf(out, "%" PRId64 " e%d", time.ns, time.step);
}

TEST(a_time_is_rounded_to_a_nanosecond_and_knows_its_last_digit)
{
    ASSERT_ROWS(milliseconds, {"17", "17000000 e6"}, {"-0.250", "-250000 e3"}, {"1,5E-05", "15 e0"},
                {"0.0000014", "1 e-1"}, {"0.0000015", "2 e-1"}, {"0.00000149", "1 e-2"},
                {"4611686018427.387903", "4611686018427387903 e0"}, {"4611686018427.387904", ""},
                {"4611686018427.38790", "4611686018427387900 e1"}, {"18446744073710", ""},
                {"0e99", "0 e105"}, {"1 ms", "1000000 e6"}, {"1 min", ""}, {"", ""});
}

#define NOON "129600000000000 e9"

TEST(a_date_may_give_its_zone_in_any_iso_form)
{
    ASSERT_ROWS(milliseconds, {"1970-01-02T12:00:00", NOON}, {"1970-01-02 12:00:00Z", NOON},
                {"1970-01-02T23:00:00+11", NOON}, {"1970-01-02T17:59:00+0559", NOON},
                {"1970-01-02T08:30:00 -03:30", NOON}, {"1970-01-01T00:00:01,25", "1250000000 e7"},
                {"2116-02-20T23:53:37", "4611686017000000000 e9"}, {"2116-02-20T23:53:38", ""},
                {"1823-11-12T00:06:22", ""}, {"1970-01-02", ""}, {"1970-01-02_12:00:00", ""},
                {"1970-01-02T12:00", ""}, {"1970-01-02T12:00:00.", ""},
                {"1970-01-02T12:00:00+1", ""}, {"1970-01-02T12:00:00+x1", ""},
                {"1970-01-02T12:00:00+", ""}, {"1970-01-02T12:00:00+01:3", ""},
                {"1970-01-02T12:00:00+01:60", ""}, {"1970-01-02T12:00:00+01:000", ""},
                {"1970-01-02T12:00:00Z1", ""}, {"1970-01-02T12:00:00CET", ""});
}

static void without_comment(FILE *out, const char *given)
{
    char *line = strdup(given);
    csv_drop_remark(line);
    fputs(csv_line_is_comment(given) ? "comment" : line, out);
    free(line);
}

#define KEPT(line) {line, line}

TEST(a_row_that_a_spreadsheet_has_spoilt_is_no_comment)
{
    ASSERT_ROWS(without_comment, {"# a", "comment"}, {" \"; a", "comment"}, {"#N/A", "comment"},
                {";;", "comment"}, {";1;", "comment"}, {";1;0;a", "comment"}, KEPT(";1;0"),
                KEPT("#,\"0\", 1"), KEPT("#N/A,3.3"), KEPT("#REF!\t3.3"), {"#REF,3.3", "comment"},
                {"#ref!,3.3", "comment"}, {"#OH NO!,3.3", "comment"}, {";A!,3.3", "comment"},
                {"#REF!", "comment"}, KEPT("a,b"));
}

TEST(a_remark_follows_a_blank_and_is_no_part_of_a_name)
{
    ASSERT_ROWS(without_comment, {"0,1 #2", "0,1 "}, {"t,CS# ,WR # low # x", "t,CS# ,WR "},
                KEPT("t,CS #,Channel # 2"), KEPT("t,a #bc"), KEPT("0,#N/A"), KEPT("t,CS# low"));
}

static void remedy(FILE *out, const char *given)
{
    const char *found = csv_results_remedy(split(given));
    fputs(found ? found : csv_titles_suggest_results(split(given)) ? "perhaps" : "", out);
}

#define ANY    "the raw levels of CS, WR and DATA, as CSV or VCD"
#define SALEAE "the raw channels as CSV (in Logic 2, File > Export Raw Data), or give the .sal file"
#define SIGROK "the raw channels: save the capture as .sr, or from DSView as .dsl"

TEST(each_analysers_results_have_their_own_remedy)
{
    ASSERT_ROWS(remedy, {"Time [s],packet id", ANY}, {"type,start_time", SALEAE},
                {"Analyzer Name,Decoded Result", SALEAE}, {"Parity Error,Framing Error", ANY},
                {"Id,0:UART: RX", SIGROK}, {"Id,SPI: data", SIGROK}, {"m:s.ms.us,Len", ANY},
                {"1-2 SPI: data: A0", SIGROK}, {"spi-1: A0", SIGROK}, {"1-2 spi-1: A0", SIGROK},
                {"Packet ID", "perhaps"}, {"a,mosi", "perhaps"}, {"MISO", "perhaps"},
                {"my SPI", "perhaps"}, {"Id,type,Len,Time", ""});
}
