/* Chooses a pixel for one stroke after another. The strokes chosen so far often dictate the next:
 * no numeral has e without d, for example. Few pixels obey, so the search stays narrow. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analyser/learn/digits/steps.h"

/* In this order, the earlier strokes most often decide the next one. */
static const unsigned stroke_order[DIGIT_STROKES] = {
    HT162X_STROKE_E, HT162X_STROKE_D, HT162X_STROKE_C, HT162X_STROKE_F,
    HT162X_STROKE_A, HT162X_STROKE_B, HT162X_STROKE_G};

/* Bounds the time of a search, in 64-bit words read. Long captures get an extra allowance. */
enum { WORK_LIMIT = 20000000, SCANS_PER_START = 8 };
/* How far a digit must score above bits_of_luck. */
enum { MARGIN_BITS = 6 };

/* Free pixels that were alike in every picture, so that the search need try only the first. */
struct group {
    unsigned first, spare;
};

struct candidate {
    unsigned groups[DIGIT_STROKES];
    unsigned numerals, odd, span;
    double evidence;
};

struct search {
    struct study *study;
    unsigned numerals, tolerance;
    struct group groups[MAX_PIXELS];
    unsigned group_count;
    unsigned next_alike[MAX_PIXELS]; /* 0 after the last of a group */
    struct candidate path, best;
    size_t work, work_limit;
};

static void form_groups(struct search *search)
{
    const struct study *study = search->study;
    for (unsigned pixel = study->pixel_count; pixel-- > 0;) {
        if (study->taken[pixel] || !pixel_varies(study, pixel))
            continue;
        struct group *group = search->groups, *end = group + search->group_count;
        while (group < end && memcmp(lit_pictures(study, group->first), lit_pictures(study, pixel),
                                     study->words * sizeof(uint64_t)) != 0)
            group++;
        search->group_count += group == end;
        search->next_alike[pixel] = group->first;
        group->first = pixel;
        group->spare++;
    }
}

/* The free pixel of the group that is nearest to `centre`; MAX_PIXELS if there is none. */
static unsigned nearest_member(const struct search *search, unsigned group, unsigned centre,
                               const unsigned *chosen, unsigned chosen_count)
{
    unsigned best = MAX_PIXELS, pixel = search->groups[group].first;
    do {
        bool is_free = !search->study->taken[pixel];
        for (unsigned i = 0; i < chosen_count; i++)
            is_free &= chosen[i] != pixel;
        if (is_free &&
            (best == MAX_PIXELS || abs((int)(pixel - centre)) < abs((int)(best - centre))))
            best = pixel;
    } while ((pixel = search->next_alike[pixel]));
    return best;
}

/* From each group of identical pixels, takes the one nearest to the digit's other strokes. */
static bool choose_pixels(const struct search *search, const struct candidate *candidate,
                          unsigned pixels[DIGIT_STROKES])
{
    unsigned sum = 0, lone = 0;
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        unsigned first = search->groups[candidate->groups[stroke]].first;
        if (!search->next_alike[first]) {
            sum += first;
            lone++;
        }
    }
    for (unsigned stroke = 0; stroke < DIGIT_STROKES; stroke++) {
        pixels[stroke] = nearest_member(search, candidate->groups[stroke], lone ? sum / lone : 0,
                                        pixels, stroke);
        if (pixels[stroke] == MAX_PIXELS)
            return false;
    }
    return true;
}

/* The score that seven unrelated pixels could reach by chance. It grows with the number of ways to
 * choose them, so a digit that is spread over the RAM needs more evidence. */
static double bits_of_luck(const struct search *search, const struct digit *digit)
{
    unsigned first = first_pixel(digit->pixels), last = last_pixel(digit->pixels), within = 0;
    for (unsigned group = 0; group < search->group_count; group++)
        within += search->groups[group].first >= first && search->groups[group].first <= last;
    double bits = log2(search->group_count);
    for (unsigned stroke = 1; stroke < DIGIT_STROKES; stroke++)
        bits += log2(fmax(within, DIGIT_STROKES) - stroke);
    return bits;
}

static bool is_convincing(const struct search *search, const struct digit *digit)
{
    const struct fit *fit = &digit->fit;
    if (fit->numeral_count < search->numerals || 3 * fit->odd > fit->shown ||
        8 * fit->garbled > fit->shown)
        return false;
    /* A slow icon can look like one numeral for many pictures, so count only changes of shape. Once
     * one digit is known, a slow digit with nearly all the numerals may count every picture. */
    double needed = bits_of_luck(search, digit) + MARGIN_BITS;
    return bits_saved(digit->changes) >= needed ||
           (search->study->digit_count && fit->numeral_count >= NUMERALS - 1 &&
            bits_saved(digit->tally) >= needed);
}

static int best_first(const void *left, const void *right)
{
    const struct candidate *one = left, *other = right;
    if (one->numerals != other->numerals)
        return one->numerals > other->numerals ? -1 : 1;
    if (one->odd != other->odd)
        return one->odd < other->odd ? -1 : 1;
    if (one->span != other->span)
        return one->span < other->span ? -1 : 1;
    return memcmp(one->groups, other->groups, sizeof one->groups);
}

static int surest_first(const void *left, const void *right)
{
    const struct candidate *one = left, *other = right;
    if (one->numerals == other->numerals && one->odd == other->odd &&
        fabs(one->evidence - other->evidence) > 0)
        return one->evidence > other->evidence ? -1 : 1;
    return best_first(one, other);
}

static const struct digit *try_candidate(struct search *search, const struct candidate *candidate)
{
    unsigned pixels[DIGIT_STROKES];
    const struct digit *digit =
        choose_pixels(search, candidate, pixels) ? study_try_digit(search->study, pixels) : NULL;
    search->work += 4 * (search->study->set->count + SHAPES);
    return digit && is_convincing(search, digit) ? digit : NULL;
}

static void consider_path(struct search *search, unsigned numerals, unsigned odd)
{
    struct candidate found = search->path;
    found.numerals = numerals;
    found.odd = odd;
    found.span = 0;
    const struct digit *digit =
        best_first(&found, &search->best) < 0 ? try_candidate(search, &found) : NULL;
    if (!digit)
        return;
    found.evidence = bits_saved(digit->changes);
    found.span = last_pixel(digit->pixels) - first_pixel(digit->pixels);
    if (best_first(&found, &search->best) < 0)
        search->best = found;
}

/* How many pictures may contradict this pixel as the next stroke. The limit is well below what a
 * random pixel would get if it were lit equally often. */
static unsigned failures_allowed(const struct study *study, unsigned pixel, double must_light,
                                 double must_not)
{
    double lit = (double)study->lit_count[pixel] / study->usable_count;
    double surplus = must_light - must_not;
    double variance =
        lit * (1 - lit) * (must_light + must_not - surplus * surplus / study->usable_count);
    /* With more pictures a true stroke stands out further, and a false lead costs more time. */
    double deviations = fmin(5, 2 + study->usable_count / 500.0);
    return (unsigned)fmax(1, must_light * (1 - lit) + must_not * lit -
                                 deviations * sqrt(fmax(variance, 0)));
}

/* NOLINTNEXTLINE(misc-no-recursion): it goes seven deep. */
static void choose(struct search *search, unsigned depth, unsigned group, unsigned odd)
{
    struct study *study = search->study;
    struct agreement *agreement = &study->agreements[depth + 1];
    unsigned numerals = narrow(study, &study->agreements[depth], stroke_order[depth],
                               search->groups[group].first, agreement);
    search->work += GLYPHS * study->words;
    search->path.groups[stroke_order[depth]] = group;
    if (numerals < search->numerals || numerals < search->best.numerals)
        return;
    if (depth + 1 == DIGIT_STROKES) {
        consider_path(search, numerals, odd);
        return;
    }
    struct demand *demand = &study->demands[depth];
    find_demand(study, agreement, stroke_order[depth + 1], demand);
    unsigned must_light = count_pictures(study, demand->lit);
    unsigned must_not = count_pictures(study, demand->dark);
    search->groups[group].spare--;
    /* Strokes are usually wired close together, so those are tried before the work runs out. */
    for (unsigned i = 1; i <= search->group_count && search->work < search->work_limit; i++) {
        unsigned next =
            (group + (i % 2 ? search->group_count - i / 2 : i / 2)) % search->group_count;
        unsigned tolerance =
            search->best.numerals == NUMERALS ? search->best.odd : search->tolerance;
        if (!search->groups[next].spare || odd > tolerance)
            continue;
        unsigned pixel = search->groups[next].first, limit = tolerance - odd;
        unsigned allowed = limit > 1 ? failures_allowed(study, pixel, must_light, must_not) : limit;
        limit = allowed < limit ? allowed : limit;
        unsigned failures = count_failures(study, demand, pixel, limit, &search->work);
        if (failures <= limit)
            choose(search, depth + 1, next, odd + failures);
    }
    search->groups[group].spare++;
}

bool search_for_digits(struct study *study, unsigned numerals, unsigned tolerance)
{
    struct search search = {.study = study, .numerals = numerals, .tolerance = tolerance};
    struct candidate found[MAX_PIXELS];
    size_t found_count = 0, known = study->digit_count;
    form_groups(&search);
    agree_with_all(study, &study->agreements[0]);
    for (unsigned group = 0; group < search.group_count; group++) {
        search.best = (struct candidate){0};
        search.work = 0;
        search.work_limit = WORK_LIMIT / search.group_count +
                            SCANS_PER_START * (search.group_count + 256UL) * study->words;
        choose(&search, 0, group, 0);
        study->cut_short |= search.work >= search.work_limit;
        if (search.best.numerals)
            found[found_count++] = search.best;
    }
    qsort(found, found_count, sizeof *found, surest_first);
    for (size_t i = 0; i < found_count; i++)
        for (const struct digit *digit; (digit = try_candidate(&search, &found[i]));) {
            study_keep_digit(study);
            repeat_pattern(study, digit, FEWEST_NUMERALS);
        }
    return study->digit_count > known;
}
