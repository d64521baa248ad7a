#include "analyser/formats/thresholds.h"

#include <math.h>
#include <string.h>

#include "analyser/base/ascii.h"
#include "analyser/formats/source.h"

/* To each side of the middle, as a share of the swing. */
static const double HYSTERESIS = 0.15;
/* A logic signal of 1.2 V that a 10x probe has divided. */
static const double LEAST_SWING_VOLTS = 0.12;

/* Returns what follows the number and its unit, or NULL. */
static const char *parse_volts(const char *text, double *volts)
{
    const char *end = take_double(text, POINT_ONLY, volts);
    if (!end)
        return NULL;
    end += strspn(end, " ");
    if (!starts_with(end, "mV"))
        return end + (*end == 'V' || *end == 'v');
    *volts /= 1000;
    return end + 2;
}

static bool add_given(struct given_thresholds *given, const char *text, struct error *error)
{
    for (const char *at = text;; at++) {
        if (given->count == MAX_GIVEN_THRESHOLDS)
            return FAIL(error, "--threshold: at most %d may be given", MAX_GIVEN_THRESHOLDS);
        struct given_threshold *one = &given->list[given->count++];
        at += strspn(at, " ");
        size_t length = strcspn(at, "=,");
        if (at[length] == '=' && length < sizeof one->channel) {
            memcpy(one->channel, at, length);
            at += length + 1;
        }
        at = parse_volts(at, &one->low);
        one->high = one->low;
        if (at && *at == ':')
            at = parse_volts(at + 1, &one->high);
        /* A bare number after a comma is more likely the rest of "1,65". */
        if (!at || one->high < one->low || (*at && (*at != ',' || !strchr(at, '='))))
            return FAIL(error,
                        "--threshold: expected volts such as 1.4, a low and a high limit such as "
                        "0.8:2, or either for one channel as in CH2=1.4, found '%s'",
                        text);
        if (!*at)
            return true;
    }
}

bool given_thresholds_parse(struct given_thresholds *given, const char *const *texts,
                            struct error *error)
{
    *given = (struct given_thresholds){0};
    for (; texts && *texts; texts++)
        if (!add_given(given, *texts, error))
            return false;
    return true;
}

struct threshold given_threshold_for(const struct given_thresholds *given, const char *channel)
{
    struct threshold found = {0};
    bool by_name = false;
    for (const struct given_threshold *one = given->list; one < given->list + given->count; one++) {
        if (*one->channel ? !same_text(one->channel, channel) : by_name)
            continue;
        by_name = *one->channel;
        found = (struct threshold){one->low, one->high, THRESHOLD_GIVEN};
    }
    return found;
}

void histogram_add(struct histogram *histogram, double volts)
{
    double range = histogram->most - histogram->least;
    double share = range > 0 ? (volts - histogram->least) / range : 0;
    histogram->counts[(size_t)(share * (HISTOGRAM_BINS - 1) + 0.5)]++;
}

/* From here on, each count includes the bins below it. */

static uint64_t samples_in(const struct histogram *histogram, int first, int last)
{
    return histogram->counts[last < HISTOGRAM_BINS ? last : HISTOGRAM_BINS - 1] -
           (first > 0 ? histogram->counts[first - 1] : 0);
}

static int median_bin(const struct histogram *histogram, int first, int last)
{
    uint64_t half = samples_in(histogram, 0, last) - samples_in(histogram, first, last) / 2;
    while (first < last) {
        int middle = (first + last) / 2;
        if (histogram->counts[middle] >= half)
            last = middle;
        else
            first = middle + 1;
    }
    return first;
}

/* The typical bins of the samples up to a bin, and of those above it. */
struct split {
    int low, high;
};

static struct split split_after(const struct histogram *histogram, int bin)
{
    return (struct split){median_bin(histogram, 0, bin),
                          median_bin(histogram, bin + 1, HISTOGRAM_BINS - 1)};
}

/* A logic signal is seldom half way between its levels. Noise mostly is. */
static bool has_valley(const struct histogram *histogram, struct split split)
{
    int reach = (split.high - split.low) / 8;
    int middle = (split.low + split.high) / 2;
    uint64_t twice_between = 2 * samples_in(histogram, middle - reach, middle + reach);
    return twice_between < samples_in(histogram, split.low - reach, split.low + reach) &&
           twice_between < samples_in(histogram, split.high - reach, split.high + reach);
}

struct levels {
    double low, high;
    bool is_seldom_high;
};

/* Equal if there are not two. The merit grows slowly with both the distance of the levels and the
 * samples at the rarer one, so that neither a few tall spikes nor a long, noisy rest can win. */
static struct levels find_levels(const struct histogram *histogram, bool needs_valley)
{
    enum { REFINEMENTS = 3, SELDOM = 50 };
    int median = median_bin(histogram, 0, HISTOGRAM_BINS - 1);
    struct split best = {median, median};
    double best_merit = 0;
    for (int bin = 0; bin < HISTOGRAM_BINS - 1; bin++) {
        double rarer = fmin((double)samples_in(histogram, 0, bin),
                            (double)samples_in(histogram, bin + 1, HISTOGRAM_BINS - 1));
        if (rarer == 0 || !samples_in(histogram, bin, bin))
            continue;
        struct split split = split_after(histogram, bin);
        double merit = sqrt(split.high - split.low) * log(rarer + 0.1);
        if (merit > best_merit && (!needs_valley || has_valley(histogram, split))) {
            best = split;
            best_merit = merit;
        }
    }
    /* The best split may have singled out the overshoot. */
    for (int i = 0; i < REFINEMENTS && best.low < best.high; i++)
        best = split_after(histogram, (best.low + best.high) / 2);
    double width = (histogram->most - histogram->least) / (HISTOGRAM_BINS - 1);
    uint64_t high_samples =
        samples_in(histogram, (best.low + best.high) / 2 + 1, HISTOGRAM_BINS - 1);
    return (struct levels){histogram->least + best.low * width,
                           histogram->least + best.high * width,
                           high_samples * SELDOM < histogram->counts[HISTOGRAM_BINS - 1]};
}

static double swing(struct levels levels)
{
    return levels.high - levels.low;
}

/* The steps of a converter, and crosstalk, can give a resting line two distinct levels too. */
static bool is_signal(struct levels levels, double widest_swing)
{
    double size = fmax(fabs(levels.low), fabs(levels.high));
    if (swing(levels) >= widest_swing / 4)
        return swing(levels) > size / 20;
    return swing(levels) > size / 3 && swing(levels) >= LEAST_SWING_VOLTS;
}

static void complete(struct threshold *threshold, struct levels levels)
{
    bool given = threshold->origin == THRESHOLD_GIVEN;
    if (given && threshold->low < threshold->high)
        return;
    double middle = given ? threshold->low : (levels.low + levels.high) / 2;
    double room = fmin(middle - levels.low, levels.high - middle);
    double margin = 2 * HYSTERESIS * fmax(room, 0);
    *threshold = (struct threshold){middle - margin, middle + margin,
                                    given ? THRESHOLD_GIVEN : THRESHOLD_CHOSEN};
}

void thresholds_choose(struct threshold *thresholds, struct histogram *histograms, size_t count)
{
    struct levels levels[MAX_PROBES];
    struct levels surest = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t bin = 1; bin < HISTOGRAM_BINS; bin++)
            histograms[i].counts[bin] += histograms[i].counts[bin - 1];
        levels[i] = find_levels(&histograms[i], true);
        if (!levels[i].is_seldom_high && swing(levels[i]) > swing(surest))
            surest = levels[i];
    }
    double widest = swing(surest);
    bool active[MAX_PROBES];
    struct levels narrowest = {0};
    for (size_t i = 0; i < count; i++) {
        /* Edges as slow as the pulses are long leave no valley, but such a swing is no noise. */
        struct levels loose = find_levels(&histograms[i], false);
        active[i] = is_signal(levels[i], widest);
        if (!active[i] && widest > 0 && swing(loose) > widest / 3) {
            levels[i] = loose;
            active[i] = is_signal(loose, widest);
        }
        /* A line that rests high has not become a signal by picking up spikes. */
        if (levels[i].is_seldom_high && widest > 0 &&
            levels[i].low > (surest.low + surest.high) / 2)
            active[i] = false;
        if (active[i] && (swing(narrowest) == 0 || swing(levels[i]) < swing(narrowest)))
            narrowest = levels[i];
    }
    double high_from = swing(narrowest) > 0 ? narrowest.low + swing(narrowest) / 4 : 0.5;
    for (size_t i = 0; i < count; i++) {
        bool is_logic_one = histograms[i].least == 1 && histograms[i].most == 1;
        double always = is_logic_one || levels[i].low > high_from ? -INFINITY : INFINITY;
        if (active[i] || thresholds[i].origin == THRESHOLD_GIVEN)
            complete(&thresholds[i], levels[i]);
        else
            thresholds[i] = (struct threshold){always, always, THRESHOLD_IDLE};
    }
}
