/* The limits on what learn keeps of a long input. */
#include <string.h>

#include "tests/learn/sketch.h"

static const char CUT_SHORT[] = "The input is longer than learn can hold";

static void add_numbered(uint64_t number)
{
    picture_set_add(sketch.pictures, &(struct seen_picture){.lit = {{number}}}, 0);
}

SKETCH_TEST(only_the_first_65536_different_pictures_are_used)
{
    for (int pass = 0; pass < 2; pass++)
        for (uint64_t number = 0; number < 65536; number++)
            add_numbered(number);
    assert_null(strstr(summary(), CUT_SHORT));
    add_numbered(65536);
    assert_contains(summary(), "in 65536 different pictures");
    assert_contains(summary(), CUT_SHORT);
}

SKETCH_TEST(only_the_first_262144_changes_are_used)
{
    for (uint64_t i = 0; i < 262144; i++)
        add_numbered(i % 2);
    add_numbered(1); /* no change */
    assert_null(strstr(summary(), CUT_SHORT));
    add_numbered(0);
    assert_contains(summary(), CUT_SHORT);
}
