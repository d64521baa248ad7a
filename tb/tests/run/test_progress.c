/* What the commands tell the progress line. In this program it appears at once, as <LABEL FRACTION>
 * among the rest of the output, and wiping it leaves <>. */
#include "cli/progress.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support.h"

static bool visible;

void progress_show(const char *stage, double fraction)
{
    static char last[64];
    char line[sizeof last] = "";
    snprintf(line, sizeof line, "<%s %.1f>", stage, fraction);
    if (!visible || strcmp(line, last) != 0)
        fputs(line, stderr);
    memcpy(last, line, sizeof last);
    visible = true;
}

void progress_clear(void)
{
    if (visible)
        fputs("<>", stderr);
    visible = false;
}

static void share_one_screen(void)
{
    dup2(STDOUT_FILENO, STDERR_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0);
}

/* The line must be wiped before anything else is printed, and at the end. */
static const char *screen_of(const char *arguments)
{
    assert_in_range(status_of_tool(arguments, share_one_screen), 0, 1);
    static char screen[1 << 18];
    FILE *out = fopen("out", "r");
    assert_non_null(out);
    screen[fread(screen, 1, sizeof screen - 1, out)] = '\0';
    fclose(out);
    for (const char *end = screen; (end = strchr(end, '>')); end++)
        if (end[-1] != '<' && end[1] != '<')
            fail_msg("the progress line was not wiped in:\n%s", screen);
    return screen;
}

TEST_IN_FOLDER(a_long_wait_and_random_traffic_show_how_far_they_are)
{
    write_file("test.ht", "wait 250ms\n");
    assert_contains(screen_of("run test.ht"), "<running 0.4><running 0.8><running 1.0><>");
    assert_contains(screen_of("random --cycles 1"), "<running 1.0><>");
}

/* Enough frames to outlast the search for the bus. They turn the LCD on and off in turn. */
static void write_capture(void)
{
    static const char *const frames[] = {"100000000010000000110", "100000000010000000100"};
    enum { FRAMES = 1300, FRAME_ROWS = 42, ROWS_APART = 44 };
    FILE *csv = fopen("bus.csv", "w");
    assert_non_null(csv);
    fputs("Time [us],CS,WR,DATA\n", csv);
    for (unsigned row = FRAME_ROWS; row < FRAMES * ROWS_APART; row++) {
        unsigned within = row % ROWS_APART;
        bool selected = within < FRAME_ROWS;
        fprintf(csv, "%u,%d,%d,%c\n", 5 * row, !selected, !selected || row % 2,
                selected ? frames[row / ROWS_APART % 2][within / 2] : '1');
    }
    assert_int_equal(fclose(csv), 0);
}

TEST_IN_FOLDER(each_pass_over_a_capture_shows_how_far_it_is)
{
    write_capture();
    assert_contains(screen_of("decode bus.csv"), "<decoding ");
    assert_contains(screen_of("decode bus.csv --csv -"), "<decoding ");
    assert_contains(screen_of("learn bus.csv"), "<reading ");
    const char *screen = screen_of("run bus.csv");
    assert_contains(screen, "<reading ");
    assert_contains(screen, "<running 0.9><running 1.0><>");
}
