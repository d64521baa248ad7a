/* How flags refer to channels. */
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/channel_names.h"
#include "tests/capture/reading.h"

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
    FILE *out = start_text();
    char *channels = expanded("{500:probe,}last;x");
    flagged(out, channels);
    free(channels);
    const char *error = end_text(out);
    assert_contains(error, "'probe', 'probe' and ");
    assert_contains(error, " more");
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
