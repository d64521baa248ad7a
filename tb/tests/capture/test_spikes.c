/* A pulse that is far shorter than its neighbours, but too wide for the model's own check. */
#include <stdio.h>
#include <string.h>

#include "analyser/base/units.h"
#include "tests/capture/outcome.h"

enum { SPIKE_NS = 1250 };

/* The step at which WR rises for this bit of the whole recording, counted from 0. */
static size_t rise_of(const struct recording *recording, unsigned bit)
{
    size_t step = 1;
    while (!(recording->levels[step] & ~recording->levels[step - 1] & HT162X_WR) || bit--)
        step++;
    return step;
}

static void flip_from(struct recording *recording, unsigned line, uint64_t time_ns)
{
    size_t step = recording->count++;
    for (; recording->time_ns[step - 1] > time_ns; step--) {
        recording->time_ns[step] = recording->time_ns[step - 1];
        recording->levels[step] = recording->levels[step - 1] ^ line;
    }
    recording->time_ns[step] = time_ns;
    recording->levels[step] = recording->levels[step - 1] ^ line;
}

struct spike {
    unsigned line, bit;
    int64_t offset_ns; /* from that bit's rise of WR */
};

static struct bytes table_of(const struct recording *recording)
{
    return as_table(recording, "cwrd", "CS,WR,RD,DATA");
}

static struct recording *spoilt(const char *traffic, struct spike spike)
{
    struct recording *recording = record(traffic, STEP_NS);
    uint64_t start_ns =
        recording->time_ns[rise_of(recording, spike.bit)] + (uint64_t)spike.offset_ns;
    flip_from(recording, spike.line, start_ns);
    flip_from(recording, spike.line, start_ns + SPIKE_NS);
    return recording;
}

static void assert_mended(const char *traffic, struct spike spike, const char *line)
{
    const struct outcome *outcome = outcome_of(table_of(spoilt(traffic, spike)));
    assert_string_equal(outcome->ids, "glitch ");
    assert_contains(outcome->messages, line);
    char time[16];
    uint64_t glitch_ns;
    assert_contains(outcome->messages, "Use --glitch ");
    assert_int_equal(sscanf(strstr(outcome->messages, "--glitch"), "--glitch %15s", time), 1);
    assert_true(parse_duration(time, &glitch_ns));
    assert_outcome(
        outcome_under(table_of(spoilt(traffic, spike)), (ht162x_options){.glitch_ns = glitch_ns}),
        RAM_1234, "");
}

TEST(a_spike_on_wr_is_the_only_fault_wherever_it_falls_and_the_advice_mends_it)
{
    for (unsigned bit = 0; bit < 55; bit++) {
        assert_mended(INIT WRITE, (struct spike){HT162X_WR, bit, -4000}, "1.25 us on WR,");
        assert_mended(INIT WRITE, (struct spike){HT162X_WR, bit, 1800}, "1.25 us on WR,");
    }
}

TEST(so_is_one_on_any_other_line)
{
    assert_mended(INIT WRITE, (struct spike){HT162X_CS, 7, 1800}, " on CS,");
    assert_mended(INIT WRITE, (struct spike){HT162X_CS, 42, -600}, " on CS,");
    assert_mended(INIT WRITE, (struct spike){HT162X_DATA, 10, -600}, " on DATA,");
    assert_mended(INIT WRITE, (struct spike){HT162X_RD, 45, 1800}, " on RD,");
}

TEST(so_is_one_among_whole_bytes_or_after_a_long_time)
{
    const struct outcome *padded =
        outcome_of(table_of(spoilt(INIT "[101 000000 1000 0100 1100 000][101 000011 0010 000]",
                                   (struct spike){HT162X_WR, 65, 1800})));
    assert_string_equal(padded->ids, "glitch partial-nibble ");
    assert_mended(INIT "{300:" WRITE "}", (struct spike){HT162X_WR, 30 + 25 * 299, -4000}, "WR,");
}

TEST(the_faults_of_the_host_itself_are_still_told_after_it)
{
    const struct outcome *outcome = outcome_of(table_of(
        spoilt("[111 0000][100 000000010 001010010]" WRITE, (struct spike){HT162X_WR, 40, 1800})));
    assert_string_equal(outcome->ids, "glitch bad-id not-displayed ");
    assert_contains(outcome->messages, "Send LCD ON.");
}

TEST(a_short_pulse_is_not_blamed_if_its_frame_needs_it_or_is_no_better_without_it)
{
    struct recording *recording = record(INIT WRITE, STEP_NS);
    size_t rise = rise_of(recording, 40);
    recording->time_ns[rise] = recording->time_ns[rise - 1] + SPIKE_NS;
    assert_outcome(outcome_of(table_of(recording)), RAM_1234, "timing-wr ");
    const struct spike extra = {HT162X_WR, 55, 1800};
    assert_outcome(outcome_of(table_of(spoilt(INIT "[101 000000 1000 0100 1100 0010 1]", extra))),
                   RAM_1234, "timing-wr partial-nibble ");
    const struct spike between_bits = {HT162X_DATA, 40, 1800};
    assert_outcome(outcome_of(table_of(spoilt(INIT WRITE, between_bits))), RAM_1234, "");
}

TEST(a_host_whose_wr_is_always_short_gets_advice_for_its_author_and_for_a_listener)
{
    struct recording *recording = record(INIT WRITE, STEP_NS);
    for (unsigned bit = 0; bit < 55; bit++) {
        size_t rise = rise_of(recording, bit);
        recording->time_ns[rise] = recording->time_ns[rise + 1] - 400;
    }
    const struct outcome *outcome = outcome_of(table_of(recording));
    assert_outcome(outcome, RAM_1234, "timing-wr ");
    assert_contains(outcome->messages, "Wait after each edge of WR, or lower the SPI clock. If you "
                                       "only listen and the LCD works, ignore this.\n");
}

TEST(no_value_is_advised_that_would_drop_pulses_that_the_host_needs)
{
    struct recording *recording = spoilt(INIT WRITE, (struct spike){HT162X_WR, 1, 1800});
    size_t rise = rise_of(recording, 40);
    recording->time_ns[rise] = recording->time_ns[rise - 1] + 1000;
    const struct outcome *outcome = outcome_of(table_of(recording));
    assert_string_equal(outcome->ids, "glitch timing-wr ");
    assert_contains(outcome->messages, "The host needs some as short, so --glitch cannot help.");
}
