/* The analyser as a host of its own meets it: through ht162x_analyser.h alone. */
#include <ht162x_analyser.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/common/sandbox.h"

/* SYS EN, BIAS 1/3 4 COM and LCD ON, and then what a pdc6x1 shows as 1 and as 2.5. */
static const char LOG[] = "10:00:00.000 80 22 90 18\n"
                          "10:00:01.000 A0 30 00 00 00 00 00 00\n"
                          "10:00:02.500 A0 6D 9F 00 00 00 00 00\n";

/* A digit on the first two addresses, counting from 0 to 9. */
static const char IMAGES[] = "F3=0\n60=1\nB5=2\nF4=3\n66=4\nD6=5\nD7=6\n70=7\nF7=8\nF6=9\n00=\n";

static char error[HT162X_ERROR_SIZE];
static char seen[1 << 16];

static ht162x_input input_of(const char *text)
{
    seen[0] = '\0';
    return (ht162x_input){.name = "in", .bytes = text, .size = strlen(text)};
}

static void note(void *context, const char *text, size_t size)
{
    (void)context;
    size_t used = strlen(seen);
    snprintf(seen + used, sizeof seen - used, "%.*s", (int)size, text);
}

#define NOTE(...) snprintf(seen + strlen(seen), sizeof seen - strlen(seen), __VA_ARGS__)

/* The context of these is what they answer. */

static const char *note_start(void *refusal, const ht162x_channels *channels)
{
    NOTE("start on %s; ", channels ? channels->wr : "images");
    return refusal;
}

static void note_command(void *refusal, const ht162x_event *event)
{
    (void)refusal;
    if (event->kind == HT162X_EVENT_COMMAND)
        NOTE("%s; ", ht162x_command_name(ht162x_chip_find("ht1621"), (uint8_t)event->value));
}

static const char *note_reading(void *refusal, const ht162x_state *state)
{
    char text[HT162X_TEXT_SIZE];
    ht162x_panel_text(state->panel, &state->pixels, text);
    NOTE("'%s' at %u ms; ", text + strspn(text, " "), (unsigned)(state->time_ns / 1000000));
    assert_true(state->settings.lcd_on);
    return refusal;
}

static const char *note_end(void *refusal, const ht162x_state *state)
{
    NOTE("end with %s", state->diagnostic_count ? state->diagnostics[0].id : "nothing");
    return refusal;
}

static ht162x_status decode(ht162x_input input, ht162x_host host)
{
    return ht162x_decode(&input, &(ht162x_options){.panel = ht162x_panel_find("pdc6x1")}, &host,
                         error);
}

static void note_bit(void *last_pins, uint64_t time_ns, unsigned pins)
{
    (void)time_ns;
    if (pins & ~*(unsigned *)last_pins & HT162X_WR && !(pins & HT162X_CS))
        NOTE("%d", (pins & HT162X_DATA) != 0);
    *(unsigned *)last_pins = pins;
}

static const char *note_clock(void *context, const ht162x_state *state)
{
    (void)context;
    NOTE("%s", state->time_is_made_up ? "made up; " : "true; ");
    return NULL;
}

TEST(a_host_can_follow_the_pins)
{
    unsigned last_pins = HT162X_IDLE;
    decode(input_of("101 000011 1100\n"),
           (ht162x_host){.context = &last_pins, .on_pins = note_bit});
    assert_string_equal(seen, "1010000111100");
}

TEST(a_reading_says_whether_its_time_is_made_up)
{
    decode(input_of("A0 30\n"), (ht162x_host){.on_reading = note_clock});
    assert_string_equal(seen, "made up; ");
    decode(input_of("10:00:01.000 A0 30\n"), (ht162x_host){.on_reading = note_clock});
    assert_string_equal(seen, "true; ");
}

static const ht162x_host listener = {.on_start = note_start,
                                     .on_transaction = note_command,
                                     .on_reading = note_reading,
                                     .on_end = note_end};
static const char HEARD[] = "start on WR; SYS EN; BIAS 1/3 4 COM; LCD ON; '' at 0 ms; "
                            "'1' at 1000 ms; '2.5' at 2500 ms; end with no-timing";

TEST(a_host_hears_of_each_transaction_and_reading_in_order)
{
    assert_int_equal(decode(input_of(LOG), listener), HT162X_DONE);
    assert_string_equal(seen, HEARD);
    assert_string_equal(error, "");
}

static const char *read_a_byte(void *text, uint64_t offset, void *bytes, size_t *count)
{
    char byte = ((const char *)text)[offset];
    *count = byte != '\0';
    *(char *)bytes = byte;
    return byte == '!' ? "the cable came out" : NULL;
}

TEST(a_stream_may_come_a_byte_at_a_time_or_fail)
{
    ht162x_input stream = {.name = "port", .read = read_a_byte, .context = (void *)LOG};
    seen[0] = '\0';
    assert_int_equal(decode(stream, listener), HT162X_DONE);
    assert_string_equal(seen, HEARD);

    stream.context = "A0 30 !";
    assert_int_equal(decode(stream, listener), HT162X_FAILED);
    assert_string_equal(error, "port: cannot read: the cable came out");
}

TEST(a_callback_that_refuses_stops_the_call)
{
    const ht162x_host hosts[] = {{"full", .on_start = note_start, .json.write = note},
                                 {"full", .on_reading = note_reading, .json.write = note},
                                 {"full", .on_end = note_end, .json.write = note}};
    static const char *const heard[] = {"start on WR; ", "'' at 0 ms; ", "end with no-timing"};
    for (size_t i = 0; i < COUNT_OF(hosts); i++) {
        assert_int_equal(decode(input_of(LOG), hosts[i]), HT162X_FAILED);
        assert_string_equal(error, "full");
        assert_string_equal(seen, heard[i]);
    }
}

static void count_progress(void *calls, const char *stage, double fraction)
{
    assert_true(*stage && fraction >= 0 && fraction <= 1);
    ++*(int *)calls;
}

TEST(progress_is_told_while_the_bus_is_idle_too)
{
    static char table[1 << 20] = "Time [us],CS,WR,DATA\n";
    for (size_t row = 0, size = strlen(table); size < sizeof table - 32; row++)
        size += (size_t)sprintf(table + size, "%zu,1,1,1\n", row);
    int calls = 0;
    assert_int_equal(decode(input_of(table), (ht162x_host){&calls, .on_progress = count_progress}),
                     HT162X_DONE);
    assert_true(calls > 1);
}

TEST(options_that_cannot_be_used_are_refused_and_none_at_all_will_do)
{
    const struct {
        ht162x_options options;
        const char *cause;
    } cases[] = {
        {{.vdd = 4}, "limits for 3 and 5 volts"},
        {{.inverted = HT162X_OSC}, "only CS, WR, RD and DATA can be inverted"},
        {{.allow = (const char *[]){"typo", NULL}}, "unknown id 'typo'"},
        {{.ram = HT162X_RAM_BYTES, .glitch_ns = 5}, "RAM images have no channels or times"},
        {{.ram = (ht162x_ram_notation)9}, "no such notation"},
        {{.panel = ht162x_panel_find("dm8ba10")}, "which the ht1621 lacks"},
    };
    const ht162x_input input = input_of(LOG);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(ht162x_decode(&input, &cases[i].options, NULL, error), HT162X_FAILED);
        assert_contains(error, cases[i].cause);
    }
    assert_int_equal(ht162x_decode(&input, NULL, NULL, error), HT162X_DONE);
}

static void assert_reads_seven(ht162x_panel *panel)
{
    char text[HT162X_TEXT_SIZE];
    const uint8_t ram[HT162X_MAX_NIBBLES] = {7, 0, 1};
    const ht162x_pixels pixels = ht162x_pixels_from_ram(ht162x_chip_find("ht1621"), ram, 4);
    assert_string_equal(ht162x_panel_text(panel, &pixels, text), "7");
    assert_int_equal(ht162x_panel_icon(panel, &pixels, "seg2_com0"), 1);
    ht162x_panel_free(panel);
}

TEST(a_learnt_panel_and_its_file_read_alike)
{
    const ht162x_options options = {.ram = HT162X_RAM_DIGITS};
    char images[sizeof IMAGES + 8];
    snprintf(images, sizeof images, "%s601=1\n", IMAGES);
    ht162x_input input = input_of(images);
    ht162x_panel *panel;
    assert_int_equal(
        ht162x_learn(&input, NULL, &options, &(ht162x_host){.report.write = note}, &panel, error),
        HT162X_DONE);
    assert_reads_seven(panel);
    assert_reads_seven(
        ht162x_panel_read(&(ht162x_input){.bytes = seen, .size = strlen(seen)}, NULL, error));

    input = input_of("00\n");
    assert_int_equal(ht162x_learn(&input, NULL, &options, NULL, &panel, error),
                     HT162X_NOTHING_LEARNT);
    assert_null(panel);
    assert_contains(error, "found no digits in in: ");
}

static const char *draw(void *context, const ht162x_state *state)
{
    (void)context;
    ht162x_draw(state, &(ht162x_output){.write = note});
    return NULL;
}

/* Every output, of inputs with fractions and with an I whose case does not count. */
static const char *all_outputs(void)
{
    static const char VOLTS[] =
        "TIME [MS],CS,WR,DATA\n0,3.3,3.3,0.1\n0.5,0.1,3.3,3.3\n1.5,3.3,0.1,3.3\n";
    const ht162x_output out = {.write = note};
    const ht162x_host host = {
        .on_end = draw, .listing = out, .csv = out, .report = out, .json = out, .messages = out};
    const ht162x_input log = input_of(LOG), volts = input_of(VOLTS);
    assert_int_equal(decode(log, host), HT162X_DONE);
    assert_int_equal(ht162x_decode(&volts,
                                   &(ht162x_options){.thresholds = (const char *[]){"1.4", NULL}},
                                   &host, error),
                     HT162X_DONE);
    assert_non_null(ht162x_panel_find("IFEI-ENGINE"));
    return seen;
}

static void compare_with_turkish(void)
{
    static char plain[sizeof seen];
    memcpy(plain, all_outputs(), sizeof plain);
    assert_int_equal(system("localedef -i tr_TR -f ISO-8859-9 ./made"), 0);
    setenv("LOCPATH", ".", true);
    assert_non_null(setlocale(LC_ALL, "made"));
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_string_equal(all_outputs(), plain);
    assert_int_equal(system("rm -r made"), 0);
}

TEST_IN_FOLDER(the_locale_has_no_say)
{
    run_in_child(compare_with_turkish);
}
