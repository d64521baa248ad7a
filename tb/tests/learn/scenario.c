#include "tests/learn/scenario.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { UNIT_ICON = 1, OTHER_ICON = 2, THIRD_ICON = 4 };

static int between(struct random *random, int low, int high)
{
    return low + (int)random_below(random, (unsigned)(high - low + 1));
}

__attribute__((format(printf, 4, 5))) static struct moment *
say(struct story *story, const char *unit, unsigned icons, const char *format, ...)
{
    if (story->count == MAX_MOMENTS)
        abort();
    struct moment *moment = &story->moments[story->count++];
    *moment = (struct moment){.units = {unit}, .icons = icons};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(moment->numbers[0], READING_SIZE, format, arguments);
    va_end(arguments);
    return moment;
}

static struct moment *say_tenths(struct story *story, const char *unit, unsigned icons, int tenths)
{
    return say(story, unit, icons, "%s%d.%d", tenths < 0 ? "-" : "", abs(tenths) / 10,
               abs(tenths) % 10);
}

/* Each weight is approached in a few steps, and an icon says when it is steady. */
static void scale(struct story *story, struct random *random)
{
    for (int thing = 0; thing < 4; thing++) {
        const int weight = between(random, 40, 2500);
        say(story, " g", UNIT_ICON | OTHER_ICON, "0");
        for (int rest = weight; (rest = rest * between(random, 25, 60) / 100);)
            say(story, " g", UNIT_ICON, "%d", weight - rest);
        say(story, " g", UNIT_ICON | OTHER_ICON, "%d", weight);
        say(story, " g", UNIT_ICON, "%d", weight / between(random, 2, 9));
    }
}

static void thermometer(struct story *story, struct random *random)
{
    const int first = between(random, 150, 280);
    for (int tenths = first; tenths <= first + 33 && story->count < MAX_MOMENTS;
         tenths += random_one_in(random, 5) ? -1 : 1)
        say_tenths(story, "\u00B0C", UNIT_ICON, tenths);
}

static void set_point(struct story *story, struct random *random)
{
    const int room = between(random, 190, 230), first = 5 * between(random, 32, 39);
    for (int i = 0; i < 3; i++)
        say_tenths(story, "\u00B0C", UNIT_ICON, room + i);
    for (int tenths = first; tenths <= first + 60; tenths += 5) {
        say_tenths(story, "\u00B0C", UNIT_ICON | OTHER_ICON, tenths);
        say(story, "", UNIT_ICON | OTHER_ICON, "%s", "");
    }
    say_tenths(story, "\u00B0C", UNIT_ICON, room + 3);
}

static void wall_clock(struct story *story, struct random *random)
{
    const int first = between(random, 0, 24 * 60 - 11);
    const int width = between(random, 1, 2);
    for (int minute = first; minute <= first + 10; minute++)
        for (int blink = 0; blink < 4; blink++)
            say(story, "", 0, "%0*d%s%02d", width, minute / 60, blink % 2 ? "" : ":", minute % 60);
}

static void multimeter(struct story *story, struct random *random)
{
    static const char *const units[] = {" V", " mV", " k\u03A9"};
    for (int range = 0; range < 6; range++) {
        const int decimals = 1 + range % 3, one = decimals == 1 ? 10 : decimals == 2 ? 100 : 1000;
        const bool is_negative = range == 0 || (range != 2 && random_one_in(random, 3));
        const int middle = between(random, 100, is_negative ? 900 : 3900);
        const unsigned icon = (unsigned)UNIT_ICON << range % 3;
        for (int i = 0; i < 8; i++) {
            const int value = middle + between(random, -40, 40);
            say(story, units[range % 3], icon, "%s%d.%0*d", is_negative && decimals < 3 ? "-" : "",
                value / one, decimals, value % one);
        }
        if (range % 2)
            say(story, range == 1 ? units[2] : "", icon, range == 3 ? "Err" : "OL");
    }
}

static void kitchen_timer(struct story *story, struct random *random)
{
    const int first = 60 * between(random, 2, 25);
    for (int second = first; second > first - 90; second--)
        say(story, " min", UNIT_ICON, "%02d:%02d", second / 60, second % 60);
}

static void voltmeter(struct story *story, struct random *random)
{
    const int middle = between(random, 1100, 1450);
    for (int i = 0; i < 100; i++) {
        const int value = middle + between(random, -2, 2) + between(random, -2, 2);
        say(story, "V", UNIT_ICON, "%d.%02d", value / 100, value % 100);
    }
}

static void counter(struct story *story, struct random *random)
{
    for (int count = 0, last = between(random, 30, 150); count <= last; count++)
        say(story, " pcs", UNIT_ICON, "%d", count);
}

static void hygrometer(struct story *story, struct random *random)
{
    int tenths = between(random, 170, 260), percent = between(random, 35, 60);
    for (int i = 0; i < 80; i++) {
        struct moment *moment = say_tenths(story, "\u00B0C", UNIT_ICON | OTHER_ICON, tenths);
        snprintf(moment->numbers[1], READING_SIZE, "%d", percent);
        moment->units[1] = " %RH";
        tenths += between(random, -1, 2) / 2 - random_one_in(random, 8) + random_one_in(random, 4);
        percent += random_one_in(random, 4) - random_one_in(random, 10);
    }
}

static void freezer(struct story *story, struct random *random)
{
    for (int tenths = between(random, 30, 80); tenths > -90; tenths -= between(random, 1, 4))
        say_tenths(story, " \u00B0C", UNIT_ICON, tenths);
}

static void tachometer(struct story *story, struct random *random)
{
    say(story, " rpm", 0, "0");
    for (int speed = 0, i = 0, top = between(random, 90, 290); i < 60; i++) {
        speed += (top - speed) / 6 + between(random, 0, 3);
        say(story, " rpm", i % 2 ? OTHER_ICON : 0, "%d", 10 * speed);
    }
}

static void bathroom_scale(struct story *story, struct random *random)
{
    for (int person = 0; person < 2; person++) {
        const int weight = between(random, 500, 1100);
        say_tenths(story, " kg", UNIT_ICON, 0);
        for (int swing = weight / 2; swing; swing = -swing * between(random, 30, 60) / 100)
            say_tenths(story, " kg", UNIT_ICON, weight - swing);
        for (int blink = 0; blink < 3; blink++) {
            say_tenths(story, " kg", UNIT_ICON, weight);
            say(story, "", UNIT_ICON, "%s", "");
        }
    }
}

static void charger(struct story *story, struct random *random)
{
    for (int charge = between(random, 0, 200), i = 0; i < 60; i++)
        say(story, " mAh", i % 2 ? UNIT_ICON | THIRD_ICON : UNIT_ICON, "%04d",
            charge += between(random, 3, 5));
}

static void speedometer(struct story *story, struct random *random)
{
    for (int tenths = 0, i = 0; i < 90; i++) {
        say_tenths(story, " km/h", UNIT_ICON, tenths);
        tenths = abs(tenths + between(random, -6, 6) + (i < 30 ? 8 : i < 60 ? 0 : -7));
    }
}

static void stopwatch(struct story *story, struct random *random)
{
    for (int second = 0, last = between(random, 65, 200); second <= last; second++)
        say(story, "", second % 2 ? OTHER_ICON : 0, "%d:%02d", second / 60, second % 60);
}

static void soldering_iron(struct story *story, struct random *random)
{
    const int target = 10 * between(random, 28, 40);
    for (int degrees = between(random, 20, 30), i = 0; i < 80; i++) {
        say(story, "\u00B0C", degrees < target ? UNIT_ICON | OTHER_ICON : UNIT_ICON, "%d", degrees);
        degrees += (target - degrees) / 12 + between(random, -1, 3) - 2 * (degrees > target);
    }
}

static void calipers(struct story *story, struct random *random)
{
    for (int thing = 0, at = 0; thing < 3; thing++)
        for (int size = between(random, 200, 9000), i = 0; i < 15; i++) {
            say(story, " mm", UNIT_ICON, "%d.%02d", at / 100, at % 100);
            at += (size - at) * between(random, 10, 60) / 100;
        }
}

static void radio(struct story *story, struct random *random)
{
    static const char *const words[] = {
        "RADIO", "TUNER",  "AUX",   "USB",    "VOLUME", "BASS",  "TREBLE", "MUTE",
        "SCAN",  "PLAY",   "PAUSE", "STOP",   "TRACK",  "NEWS",  "ROCK",   "POP",
        "FADER", "LOUD",   "MONO",  "STEREO", "JAZZ",   "SEEK",  "CLOCK",  "EQ",
        "FLAT",  "HELLO",  "SPORT", "REPEAT", "MENU",   "PHONE", "EJECT",  "LOAD",
        "WAIT",  "RANDOM", "INTRO", "LOCAL",  "GOOD",   "BYE",   "ERROR",  "DISC"};
    for (int i = 0; i < 140; i++)
        if (i % 2)
            say(story, "", 0, "%-7s", words[random_below(random, sizeof words / sizeof *words)]);
        else if (i % 8)
            say(story, "", UNIT_ICON, "FM %4d", between(random, 875, 1080));
        else
            say(story, "", 0, "VOL  %2d", between(random, 1, 40));
}

const struct scenario SCENARIOS[] = {{"scale", scale, false},
                                     {"thermometer", thermometer, false},
                                     {"set-point", set_point, false},
                                     {"clock", wall_clock, false},
                                     {"multimeter", multimeter, false},
                                     {"kitchen timer", kitchen_timer, false},
                                     {"voltmeter", voltmeter, false},
                                     {"counter", counter, false},
                                     {"hygrometer", hygrometer, false},
                                     {"freezer", freezer, false},
                                     {"tachometer", tachometer, false},
                                     {"bathroom scale", bathroom_scale, false},
                                     {"charger", charger, false},
                                     {"speedometer", speedometer, false},
                                     {"stopwatch", stopwatch, false},
                                     {"soldering iron", soldering_iron, false},
                                     {"calipers", calipers, false},
                                     {"radio", radio, true},
                                     {0}};
