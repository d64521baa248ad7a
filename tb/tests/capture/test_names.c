/* What the names of channels say, and how flags refer to them. */
#include <stdlib.h>
#include <string.h>

#include "analyser/bus/candidates.h"
#include "tests/capture/reading.h"

static void meaning_of(FILE *out, const char *given)
{
    static const char *const kinds[] = {"is", "input", "holds", "akin", "holds kin"};
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (match_name(given, pin) != NAME_UNRELATED)
            fprintf(out, "%s %s", kinds[match_name(given, pin)], pin_labels[pin].name);
}

TEST(a_name_is_taken_apart_into_words)
{
    ASSERT_ROWS(meaning_of, {"/CS#", "is CS"}, {"NWR", "is WR"}, {"nrd", "is RD"}, {"csb", "is CS"},
                {"CSN", "is CS"}, {"Data bar", "is DATA"}, {"osci", "is OSCI"},
                {"data_i", "input DATA"}, {"lcdCs_i", "holds CS"}, {"CS12", "holds CS"},
                {"12cs", "holds CS"}, {"cs_sel", "is CS"}, {"chipselect", "akin CS"},
                {"sck_in", "akin WR"}, {"nRead", "akin RD"}, {"XTAL", "akin OSCI"},
                {"SPI_MOSI", "holds kin DATA"}, {"data_oe", ""}, {"o_wr", ""}, {"xcs", ""},
                {"csx", ""}, {"LCDCS", ""}, {"n", ""}, {"{40:c}", ""}, {"", ""});
}

/* Takes channels as "scope.name", "name/width" or "name/width[first:last]", with "=CODE" for those
 * that share a signal. A ';' ends them. */
static struct reading *with_channels(const char *list)
{
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    char *copy = strndup(list, strcspn(list, ";"));
    unsigned count = 0;
    for (char *rest = copy, *code; (code = strsep(&rest, ","));) {
        char *width = strsep(&code, "=");
        char *name = strsep(&width, "/");
        unsigned depth = 0;
        for (; strchr(name, '.'); depth++)
            fprintf(file, "$scope module %s $end\n", strsep(&name, "."));
        const char *range = width ? width + strcspn(width, "[") : "";
        fprintf(file, "$var wire %ld %u %s %s $end\n", width ? strtol(width, NULL, 10) : 1,
                code ? (unsigned)*code * 1000 : count++, name, range);
        while (depth--)
            fputs("$upscope $end\n", file);
    }
    fputs("$enddefinitions $end\n", file);
    fclose(file);
    free(copy);
    struct reading *reading = reading_open(bytes, NULL);
    reading->source.probe_count = 0;
    reading->source.watched = 0;
    return reading;
}

/* The value of --rd follows the channels. */
static void flagged(FILE *out, const char *given)
{
    struct reading *reading = with_channels(given);
    const struct source *source = &reading->source;
    struct probe probe;
    if (find_probe(source, PIN_RD, strchr(given, ';') + 1, &probe, &reading->error))
        fprintf(out, "%td.%u %s", probe.channel - source->channels, probe.bit,
                probe_name(source, &probe).text);
    fputs(reading->error.text, out);
    reading_close(reading);
}

#define NO_SUCH(name, list) "in: --rd '" name "': no such channel; there are " list

TEST(a_flag_takes_the_outermost_channel_of_its_name)
{
    ASSERT_ROWS(flagged, {"a,A;A", "1.0 A"}, {"b,a;A", "1.0 a"}, {"t.u.a,t.v.a,t.a;a", "2.0 t.a"},
                {"t.a,t.u.a;a", "0.0 t.a"}, {"t.a,t.u.a;u.a", "1.0 t.u.a"},
                {"t.a,t.u.A;T.U.a", "1.0 t.u.A"}, {"t.a=x,u.a=x,b;a", "0.0 a"},
                {"t.a,u.a;a", "in: --rd 'a' fits both 't.a' and 'u.a'; give its scope or number"},
                {"top.a;op.a", NO_SUCH("op.a", "'a'")}, {"t.a;x.t.a", NO_SUCH("x.t.a", "'a'")},
                {"t.ab,u.ab;b", NO_SUCH("b", "'t.ab', 'u.ab'")}, {"a/0;a", NO_SUCH("a", "'a'")},
                {"{200:s}.{200:a},{200:a};0", "0.0 {180:s}{180:a}"});
}

TEST(a_number_is_the_analysers_own_if_every_channel_has_one)
{
    ASSERT_ROWS(flagged, {"D10,D0,E0;0", "1.0 D0"}, {"D1,19;019", "1.0 19"}, {"D1,a;1", "1.0 a"},
                {"D1,a;0", "0.0 D1"}, {"D1,a;2", NO_SUCH("2", "'D1', 'a'")},
                {"D1,D2;0", NO_SUCH("0", "'D1', 'D2'")}, {"a;", NO_SUCH("", "'a'")},
                {"a;0x", NO_SUCH("0x", "'a'")});
}

#define NAME_ONE(name, index) "in: --rd '" name "': it has 4 bits; name one, such as 'p[" index "]'"

TEST(a_bit_of_a_vector_goes_by_its_declared_index)
{
    ASSERT_ROWS(flagged, {"p/4[13:10];P[11]", "0.1 p[11]"}, {"p/4[2:5];p[2]", "0.3 p[2]"},
                {"p/4;p[3]", "0.3 p[3]"}, {"p[1],p/4;p[1]", "0.0 p[1]"},
                {"p/4[7:4];p", NAME_ONE("p", "4")}, {"p/4;p[4]", NAME_ONE("p[4]", "0")},
                {"p/4;p[1]x", NAME_ONE("p[1]x", "0")}, {"p/4;q[1]", NO_SUCH("q[1]", "'p'")});
}

TEST(a_long_list_of_channels_is_cut_at_a_name)
{
    ASSERT_ROWS(flagged, {"{361:a},b,c,d;x", NO_SUCH("x", "'{361:a}', 'b' and 2 more")},
                {"{362:a},b,c,d;x", NO_SUCH("x", "'{362:a}' and 3 more")});
}

/* Each probe, with the pins that it is named for in capitals and those that it could be in lower
 * case. The values of --cs, --wr, --rd, --data and --osc may follow the channels. */
static void candidates_of(FILE *out, const char *given)
{
    struct reading *reading = with_channels(given);
    struct source *source = &reading->source;
    char *copy = strdup(given);
    char *rest = copy;
    const char *values[PIN_COUNT];
    strsep(&rest, ";");
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const char *value = strsep(&rest, ",");
        values[pin] = value && *value ? value : NULL;
    }
    ht162x_channels flags = {values[0], values[1], values[2], values[3], values[4]};
    struct candidates found;
    memset(&found, 0xFF, sizeof found);
    bool fine = candidates_find(&found, source, &flags, &reading->error);
    for (unsigned probe = 0; fine && probe < source->probe_count; probe++) {
        fprintf(out, "%s:", probe_name(source, &source->probes[probe]).text);
        for (enum pin pin = 0; pin < PIN_COUNT; pin++)
            if ((found.named[pin] | found.possible[pin]) & probe_mask(probe))
                fputc((found.named[pin] & probe_mask(probe) ? "CWRDO" : "cwrdo")[pin], out);
        fputc(' ', out);
    }
    fputs(reading->error.text, out);
    free(copy);
    reading_close(reading);
}

TEST(a_flag_or_a_pins_own_name_settles_it_and_a_related_name_does_not)
{
    ASSERT_ROWS(candidates_of, {"a,data_i,rd,wr,cs", "cs:C wr:W rd:R data_i:D "},
                {"a,lcd_cs,wr,xtal", "lcd_cs:Crd wr:W xtal:O a:crd "},
                {"a,b,c,d,e,f;e,d,c,b,a", "e:C d:W c:R b:D a:O "},
                {"cs,wr,data,rd,osc,a;,,none,,none", "cs:C wr:W data:D "},
                {"cs,wr,data,a;wr,,none", "wr:C data:D cs:w a:w "}, {"none;none", "none:C "},
                {"p/2;p[1],p[0]", "p[1]:C p[0]:W "},
                {"a=x,b=x;a,,,,b", "in: --cs and --osc both name 'b'"},
                {"a;,,,b", "in: --data 'b': no such channel; there are 'a'"});
}

#define OTHERS  "wr,rd,data,"
#define SETTLED "wr:W rd:R data:D "

TEST(the_best_names_count_and_of_those_the_outermost)
{
    ASSERT_ROWS(candidates_of, {OTHERS "sel,t.u.cs,t.ncs,t.u.csb,u.csn,ss", "ncs:C csn:C " SETTLED},
                {OTHERS "t.cs,sel", "cs:C " SETTLED}, {OTHERS "cs/2,csn", "csn:C " SETTLED},
                {OTHERS "cs=x,csn=x", "cs:C " SETTLED}, {OTHERS "{8:cs,}csn", "{8:cs:C }" SETTLED});
}

TEST(other_channels_are_followed_from_the_outside_in_as_far_as_there_is_room)
{
    ASSERT_ROWS(
        candidates_of,
        {"t.p/2,q/2,t.a,b,r/0,w/33", "b:cwrd a:cwrd q[0]:cwrd q[1]:cwrd p[0]:cwrd p[1]:cwrd "},
        {"{7:t.}p/2,{8:t.}b,{7:t.}a", "a:cwrd p[0]:cwrd p[1]:cwrd "},
        {"{62:a,}p/32", "{62:a:cwrd }p[0]:cwrd p[1]:cwrd "});
}

TEST(channels_and_their_names_have_limits)
{
    static char name[1 << 20];
    memset(name, 'x', sizeof name - 1 - sizeof(void *));
    struct reading *reading = reading_open(text("0,1,1\n"), NULL);
    struct source *source = &reading->source;
    while (source_add_channel(source, "", 0, &reading->error))
        ;
    assert_int_equal(source->channel_count, 250000);
    assert_string_equal(reading->error.text, "in:1: more than the limit of 250000 channels");
    source->names_size = (size_t)7 << 20;
    assert_null(source_keep_name(source, name, "x", &reading->error));
    assert_string_equal(reading->error.text, "in:1: the channels' names pass the limit of 8 MiB");
    assert_non_null(source_keep_name(source, "", name, &reading->error));
    assert_null(source_add_channel(source, "", 0, &reading->error));
    reading_close(reading);
}
