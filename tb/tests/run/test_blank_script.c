/* A script may be about the tone or the timer, and never mean to show anything. */
#include <string.h>

#include "support.h"

TEST_IN_FOLDER(a_script_is_told_why_it_shows_nothing_only_if_it_seems_to_want_a_picture)
{
    static const struct {
        const char *script;
        bool told;
    } cases[] = {
        {"wait 1us\n", true},
        {"write 0 1\n", true},
        {"write 0 1\nexpect ram 0 1\n", false},
        {"command TONE ON\n", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("test.ht", cases[i].script);
        assert_in_range(status_of_tool("run test.ht", NULL), 0, 1);
        assert_int_equal(strstr(text_of("err"), "ht162x: nothing to show. ") != NULL,
                         cases[i].told);
    }
}
