#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/formats/thresholds.h"
#include "tests/capture/rows.h"

static void given_for(FILE *out, const char *given)
{
    struct given_thresholds thresholds = {0};
    struct error error;
    if (!given_thresholds_parse(&thresholds, (const char *[]){given, NULL}, &error)) {
        fputs(error.text, out);
        return;
    }
    struct threshold found = given_threshold_for(&thresholds, "ch1");
    if (found.origin == THRESHOLD_GIVEN)
        fprintf(out, "%g..%g", found.low, found.high);
}

#define WRONG(text)                                                                                \
    {text, "--threshold: expected volts such as 1.4, a low and a high limit such as 0.8:2, or "    \
           "either for one channel as in CH2=1.4, found '" text "'"}

TEST(a_channels_own_threshold_beats_one_for_all_and_a_later_one_an_earlier)
{
    ASSERT_ROWS(given_for, {"1.4", "1.4..1.4"}, {"-1 V:2v", "-1..2"}, {"800 MV:2", "0.8..2"},
                {"CH1=900mV, 2, CH2=3", "0.9..0.9"}, {"1, CH1=2", "2..2"}, {"1,2,ch2=3", "2..2"},
                {"ch1=1,ch1=2:2", "2..2"}, {"ch2=1", ""}, {"{63:c}=1", ""}, WRONG("{64:c}=1"),
                {"{15:a=1,}ch1=2", "2..2"},
                {"{16:a=1,}ch1=2", "--threshold: at most 16 may be given"}, WRONG("1:"),
                WRONG("inf"), WRONG("1m"), WRONG("a=1;b=2"), WRONG("1,65"), WRONG("2:1"));
}

/* Takes volts, where "0~9" is each whole number in that range. Returns how many there are. */
static size_t parse_samples(char *text, double *samples)
{
    size_t count = 0;
    while (*text) {
        samples[count++] = strtod(text, &text);
        for (double last = *text == '~' ? strtod(text + 1, &text) : -INFINITY;
             samples[count - 1] < last; count++)
            samples[count] = samples[count - 1] + 1;
    }
    return count;
}

/* Channels have a '|' between them, and "@2" or "@1:2" at the start of one is the user's choice. */
static void chosen_for(FILE *out, const char *given)
{
    enum { MAX_CHANNELS = 3, MAX_SAMPLES = 4096 };
    static struct histogram histograms[MAX_CHANNELS];
    static double samples[MAX_SAMPLES];
    struct threshold thresholds[MAX_CHANNELS] = {0};
    char *copy = strdup(given);
    size_t count = 0;
    for (char *rest = copy, *text; (text = strsep(&rest, "|")); count++) {
        if (*text == '@') {
            double low = strtod(text + 1, &text);
            double high = *text == ':' ? strtod(text + 1, &text) : low;
            thresholds[count] = (struct threshold){low, high, THRESHOLD_GIVEN};
        }
        size_t size = parse_samples(text, samples);
        struct histogram *histogram = &histograms[count];
        *histogram = (struct histogram){.least = INFINITY, .most = -INFINITY};
        for (size_t i = 0; i < size; i++) {
            histogram->least = fmin(histogram->least, samples[i]);
            histogram->most = fmax(histogram->most, samples[i]);
        }
        for (size_t i = 0; i < size; i++)
            histogram_add(histogram, samples[i]);
    }
    free(copy);
    thresholds_choose(thresholds, histograms, count);
    for (const struct threshold *one = thresholds; one < thresholds + count; one++) {
        fputs(one > thresholds ? "|" : "", out);
        if (one->origin == THRESHOLD_IDLE)
            fputs(one->high == -INFINITY ? "high" : one->low == INFINITY ? "low" : "?", out);
        else
            fprintf(out, "%s%.6g..%.6g", one->origin == THRESHOLD_GIVEN ? "@" : "", one->low,
                    one->high);
    }
}

#define SQUARE(low, high) "{9: " #low "}{9: " #high "}"
#define TEN               SQUARE(0, 10) "|"
#define TEN_CHOSEN        "3.5..6.5|"

TEST(the_limits_are_15_percent_of_the_swing_from_the_middle)
{
    ASSERT_ROWS(chosen_for, {SQUARE(0, 10), "3.5..6.5"}, {SQUARE(-10, 0), "-6.5..-3.5"},
                {"0 10", "3.5..6.5"}, {"@1:2" SQUARE(0, 10), "@1..2"},
                {"@2" SQUARE(0, 10), "@1.4..2.6"}, {"@8" SQUARE(0, 10), "@7.4..8.6"},
                {"@11" SQUARE(0, 10), "@11..11"}, {"@1 5", "@1..1"},
                {"0{9: 100.4}{9: 1100.6} 2047", "450.35..750.65"});
}

TEST(a_small_swing_is_a_signal_only_if_it_is_large_beside_its_own_level)
{
    ASSERT_ROWS(chosen_for, {SQUARE(19, 20), "high"}, {SQUARE(18.98, 20), "19.337..19.643"},
                {SQUARE(-20, -19), "low"}, {TEN SQUARE(10, 12.5), TEN_CHOSEN "10.875..11.625"},
                {TEN SQUARE(10, 12.4), TEN_CHOSEN "high"},
                {SQUARE(10, 12.4) "|" SQUARE(0, 10), "high|3.5..6.5"},
                {TEN SQUARE(2, 3), TEN_CHOSEN "low"}, {TEN SQUARE(1.8, 3), TEN_CHOSEN "2.22..2.58"},
                {TEN SQUARE(0, 0.121), TEN_CHOSEN "0.04235..0.07865"},
                {TEN SQUARE(0, 0.119), TEN_CHOSEN "low"});
}

TEST(a_resting_channel_is_high_from_a_quarter_of_the_narrowest_signal)
{
    ASSERT_ROWS(chosen_for, {"0.5", "low"}, {"0.6", "high"}, {TEN "2.5", TEN_CHOSEN "low"},
                {TEN "2.6", TEN_CHOSEN "high"}, {TEN "1", TEN_CHOSEN "high"},
                {TEN "1 1.01", TEN_CHOSEN "low"}, {TEN "0.99 1", TEN_CHOSEN "low"},
                {SQUARE(0, 0.4) "|0.2", "0.14..0.26|high"},
                {TEN SQUARE(2, 6) "|2.9", TEN_CHOSEN "3.4..4.6|low"},
                {SQUARE(2, 6) "|" TEN "2.9", "3.4..4.6|" TEN_CHOSEN "low"});
}

TEST(spikes_on_a_line_that_rests_high_are_no_signal)
{
    ASSERT_ROWS(chosen_for, {TEN "{50: 10} 20", TEN_CHOSEN "high"},
                {TEN "{49: 10} 20", TEN_CHOSEN "13.5..16.5"},
                {SQUARE(2, 8) "|{50: 5} 15", "4.1..5.9|8.5..11.5"},
                {SQUARE(2, 8) "|{50: 5.1} 15", "4.1..5.9|high"}, {"{50: 10} 20", "13.5..16.5"},
                {"{50: 0} 100|" SQUARE(10, 12), "35..65|10.7..11.3"});
}

#define FULL        SQUARE(0, 2047)
#define FULL_CHOSEN "716.45..1330.55"

TEST(noise_has_no_valley_between_its_levels)
{
    ASSERT_ROWS(chosen_for, {"0~2047", "high"}, {FULL "{4: 1000}", FULL_CHOSEN},
                {FULL " 0 2047{5: 1000}", "high"}, {FULL " 0 0 2047 2047{5: 1000}", FULL_CHOSEN},
                {FULL " 0 0 2047{5: 1000}", "high"}, {FULL " 0 2047 2047{5: 1000}", "high"},
                {FULL "{5: 767}", FULL_CHOSEN}, {FULL "{5: 768}", "high"},
                {FULL "{5: 1278}", "high"}, {FULL "{5: 1279}", FULL_CHOSEN});
}

TEST(slow_edges_need_no_valley_beside_a_signal_of_their_size)
{
    ASSERT_ROWS(chosen_for, {SQUARE(0, 3000) "|0~2047", "1050..1950|869.4..1176.6"},
                {SQUARE(0, 3100) "|0~2047", "1085..2015|high"},
                {SQUARE(0, 3000) "|30000~32047", "1050..1950|high"});
}

TEST(neither_rare_spikes_nor_overshoot_move_the_levels)
{
    ASSERT_ROWS(chosen_for, {"{50: 0}{50: 100} 2047", "35..65"},
                {"0{50: 1847}{50: 2047}", "1917..1977"},
                {"{90: 0}{90: 10}{9: 2047}", "716.45..1330.55"},
                {"{90: 0}{20: 1500}{9: 2047}", "525..975"});
}
