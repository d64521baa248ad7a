#include <math.h>
#include <stdlib.h>

#include "analyser/base/random.h"
#include "tests/capture/outcome.h"
#include "tests/capture/rows.h"

enum { CHANNELS = 4, SAMPLE_NS = 500 };

/* What a probe makes of CS, WR, DATA and a resting RD. Shares are of the swing. */
struct scope {
    const char *above;
    const char *before_time; /* in every row */
    bool counts_samples, has_time_last;
    unsigned inverted;
    double offset, swings[CHANNELS];
    double noise, lag, ringing, spike; /* shares */
    double step;                       /* of the converter, in volts */
    unsigned lead_in;                  /* samples */
};

#define TITLES .above = "Time (s),CS (V),WR (V),DATA (V),RD (V)\n"
#define ALL(v) .swings = {v, v, v, v}

static double noise(struct random *random)
{
    double sum = -6;
    for (int i = 0; i < 12; i++)
        sum += (double)random_below(random, 1000) / 1000;
    return sum;
}

static struct bytes as_volts(struct scope scope)
{
    static const unsigned pins[CHANNELS] = {HT162X_CS, HT162X_WR, HT162X_DATA, HT162X_RD};
    const struct recording *recording = invert(record(INIT WRITE, STEP_NS), scope.inverted);
    struct random random = {1};
    double shares[CHANNELS] = {1, 1, 1, 1};
    struct bytes bytes;
    FILE *file = open_memstream(&bytes.data, &bytes.size);
    fputs(scope.above, file);
    for (size_t row = 0, step = 0; step + 1 < recording->count; row++) {
        while (step + 1 < recording->count &&
               row >= scope.lead_in + recording->time_ns[step + 1] / SAMPLE_NS)
            step++;
        double time = (double)row * (scope.counts_samples ? 1 : SAMPLE_NS / 1e9);
        if (!scope.has_time_last)
            fprintf(file, "%s%.9g", scope.before_time && row ? scope.before_time : "", time);
        for (size_t i = 0; i < CHANNELS; i++) {
            double level = (recording->levels[step] & pins[i]) != 0;
            shares[i] = level + (shares[i] - level) * (scope.lag - scope.ringing);
            double spike = level * scope.spike * (row % 211 == 7);
            double volts =
                scope.offset + scope.swings[i] * (shares[i] + spike + scope.noise * noise(&random));
            fprintf(file, scope.has_time_last ? "%.4g," : ",%.4g",
                    scope.step > 0 ? round(volts / scope.step) * scope.step : volts);
        }
        if (scope.has_time_last)
            fprintf(file, "%.9g", time);
        fputc('\n', file);
    }
    fclose(file);
    return bytes;
}

static const char *assert_read(struct scope scope)
{
    const struct outcome *outcome = outcome_of(as_volts(scope));
    assert_outcome(outcome, RAM_1234, "threshold-chosen ");
    assert_int_equal(outcome->resolution_ns, SAMPLE_NS);
    return outcome->description;
}

#define READ(...) assert_read((struct scope){__VA_ARGS__})

TEST(the_threshold_is_half_way_at_any_logic_level)
{
    assert_contains(READ(TITLES, ALL(5)), "CS 2.5 V +/- 0.75, WR 2.5 V +/- 0.75, RD stays high");
    assert_contains(READ(TITLES, ALL(3), .offset = 10), "DATA 11.5 V +/- 0.45");
    assert_contains(READ(TITLES, .swings = {0.33, 33, 1.8, 3.3}), "CS 0.165 V +/- 0.0495, WR 16.5");
    READ(TITLES, ALL(1), .lag = 0.5); /* whose first row looks like levels */
}

TEST(poor_signals)
{
    READ(TITLES, ALL(1.8), .noise = 0.1);
    READ(TITLES, ALL(3.3), .noise = 0.02, .lag = 0.8);
    READ(TITLES, ALL(3.3), .noise = 0.02, .ringing = 0.55);
    READ(TITLES, ALL(3.3), .noise = 0.02, .spike = 6);
}

TEST(neither_a_long_rest_nor_a_resting_channel_is_taken_for_a_signal)
{
    assert_contains(READ(TITLES, ALL(3.3), .noise = 0.05, .lead_in = 40000), "RD stays high");
    assert_contains(READ(TITLES, ALL(3.3), .noise = 0.01, .step = 0.08, .lead_in = 40000),
                    "RD stays high");
    assert_contains(READ(TITLES, ALL(3.3), .noise = 0.05, .inverted = HT162X_RD), "RD stays low");
}

TEST(a_swing_that_is_tiny_beside_its_offset_needs_both_limits)
{
    const struct scope on_mains = {TITLES, ALL(3), .offset = 230};
    assert_contains(outcome_of(as_volts(on_mains))->description, "CS stays high");
    const ht162x_options limits = {.thresholds = (const char *[]){"231:232", NULL}};
    assert_outcome(outcome_under(as_volts(on_mains), limits), RAM_1234, "");
}

TEST(each_makers_layout)
{
    assert_contains(
        READ(.above = "x-axis,1,2,3,4\nsecond,Volt,Volt,Volt,Volt\n-1e-6,,,,\n-5e-7,,3.3,NaN,3.3\n",
             ALL(3.3)),
        "CS is '1'");
    assert_contains(READ(.above = "Model,MSO2024\n\nSample Interval,5e-07,5e-07\nRecord "
                                  "Length,1151,1151,1151,1151\nProbe "
                                  "Attenuation,1,1,1,1\nLabel,,\nTIME,CH1,CH2,CH3,CH4\n",
                         ALL(3.3)),
                    "WR is 'CH2'");
    assert_contains(
        READ(.above = "\"Record Length\",1151,\"Points\",", .before_time = ",,,", ALL(3.3)),
        "WR is 'trace 2'");
    assert_contains(
        READ(.above =
                 "X,CH1,CH2,CH3,CH4,Start,Increment,\nSequence,Volt,Volt,Volt,Volt,-3e-04,5e-07\n",
             .counts_samples = true, ALL(3.3)),
        "DATA is 'CH3'");
    assert_contains(
        READ(.above =
                 "Record Length,Analog:1151\nSource,C4,C3,C2,C1\nSecond,Value,Value,Value,Value\n",
             ALL(3.3)),
        "CS is 'C4'");
}

TEST(the_time_may_have_been_moved_behind_the_volts)
{
    READ(.above = "Sample Rate,2000000.0\nVolt,Volt,Volt,Volt,Second\n", .has_time_last = true,
         ALL(3.3));
    READ(.above = "CH1,CH2,CH3,CH4,X\nVolt,Volt,Volt,Volt,Second\n", .has_time_last = true,
         ALL(3.3));
    READ(.above = "CH1,CH2,CH3,CH4,X,Start,Increment\nVolt,Volt,Volt,Volt,Sequence,0,5e-07\n",
         .has_time_last = true, .counts_samples = true, ALL(3.3));
}

static const struct outcome *outcome_at(const char *thresholds)
{
    const ht162x_options options = {.thresholds = (const char *[]){thresholds, NULL}};
    return outcome_under(as_volts((struct scope){TITLES, ALL(5)}), options);
}

TEST(the_user_may_give_thresholds)
{
    assert_outcome(outcome_at("0.8:2"), RAM_1234, "");
    assert_contains(outcome_at("1,wr=800mV:2V")->description, "CS 1 V +/- 0.3, WR 1.4 V +/- 0.6");
    assert_contains(outcome_at("CS=1,CS=2")->description, "CS 2 V");
    assert_string_equal(outcome_at("DATA=6")->ram, RAM_BLANK);
    assert_contains(outcome_at("CH9=1")->error.text, "--threshold 'CH9': no such channel");
    char *many = expanded("{16:CS=1,}CS=2");
    assert_contains(outcome_at(many)->error.text, "--threshold: at most 16 may be given");
    free(many);
    static const char *const wrong[] = {"", "high", "2:1", "1,65", "CH1=", "nan", "1.4A"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_contains(outcome_at(wrong[i])->error.text, "--threshold: expected volts");
}

TEST(a_fault_is_named_with_its_line)
{
    assert_refused(text("Time,CS,WR,DATA\n0,3.3,3.3,3.3\n1,3.3,low,3.3\n"),
                   "in:3: expected volts for 'WR', found 'low'");
    assert_refused(text("Time,CS,Time,WR,DATA\n0,3.3,0,3.3,3.3\n1,3.3,5,3.3,3.3\n"),
                   "in:3: 'WR' is not sampled at the same times");
}
