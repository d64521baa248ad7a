/* The stand-ins for what C libraries do by the locale, or lack. This one's are the witnesses. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "analyser/base/ascii.h"
#include "analyser/base/date.h"
#include "analyser/base/decimal.h"
#include "tests/unit.h"

TEST(a_number_reads_as_strtod_reads_it)
{
    static const char *const texts[] = {
        "0",    "1.4", " -0.25V", "+62.5ns", "1e-9",     "2.5E+3x",  "1.e2",
        ".5.5", "3e",  "3e+",     "1,5",     "0.000001", "1.048576", "123456789012345"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        char *end;
        double wanted = strtod(texts[i], &end), found;
        assert_ptr_equal(take_double(texts[i], POINT_ONLY, &found), end);
        assert_true(found == wanted);
    }
    static const char *const others[] = {"", ".", "-", "e5", "inf", "nan", "1e309", "1e9999999999"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_null(take_double(others[i], POINT_OR_COMMA, &(double){0}));
}

TEST(every_day_of_a_leap_cycle_has_its_time)
{
    for (time_t seconds = -70000000; seconds < 4200000000; seconds += 86399) {
        char text[40];
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S.25Z", gmtime(&seconds));
        int64_t ns;
        int step;
        assert_true(parse_date_and_time(text, &ns, &step));
        assert_int_equal(ns, seconds * NS_PER_S + 250000000);
        assert_int_equal(step, 7);
    }
    static const char *const others[] = {"2024-13-01 00:00:00", "2024-01-00 00:00:00",
                                         "2024-01-01",          "2024-01-01 24:00:00",
                                         "2024/01/01 00:00:00", "2024-01-01 00:00:00.5e3"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(parse_date_and_time(others[i], &(int64_t){0}, &(int){0}));
}

TEST(a_pattern_matches_as_fnmatch_has_it)
{
    static const char *const patterns[] = {"*",    "Time*",           "*:*: *",     "?mV?",
                                           "X(*)", "D[0-9]*-D[0-9]*", "*[[(]V[])]", "Data[[]Hex]"};
    static const char *const texts[] = {"",       "time [s]",  "a:b: c",  "a:b:c",
                                        "(mv)",   "X()",       "d7-D0",   "Dx-D0",
                                        "CH1(V)", "CH1 [v] x", "a(b)[V]", "data[hex]"};
    for (size_t p = 0; p < COUNT_OF(patterns); p++)
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            assert_int_equal(matches_pattern(texts[t], patterns[p]),
                             fnmatch(patterns[p], texts[t], FNM_CASEFOLD) == 0);
}
