/* The line of progress, by a clock that the test sets. */
#include <time.h>
#include <unistd.h>

#include "cli/progress.h"
#include "sandbox.h"

static long now_ms;

int clock_gettime(clockid_t clock_id, struct timespec *tp)
{
    (void)clock_id;
    *tp = (struct timespec){1000 + now_ms / 1000, now_ms % 1000 * 1000000};
    return 0;
}

static void show_and_clear(void)
{
    static const struct {
        long ms;
        double fraction;
    } updates[] = {{999, 0.1},    {1000, 0.25},   {1199, 0.3}, {1201, 0.5},
                   {2000, 0.001}, {3000, 0.0009}, {4000, -1},  {5000, 1}};
    progress_clear();
    for (size_t i = 0; i < COUNT_OF(updates); i++) {
        now_ms = updates[i].ms;
        progress_show("work", updates[i].fraction);
    }
    progress_clear();
    progress_clear();
}

static void run_on_a_terminal(void)
{
    int master, file = dup(STDERR_FILENO);
    dup2(open_terminal(&master), STDERR_FILENO);
    progress_show("work", 0);
    dup2(file, STDERR_FILENO);
    show_and_clear();
}

TEST_IN_FOLDER(a_terminal_sees_it_after_a_second_and_then_five_times_a_second)
{
    run_in_child(run_on_a_terminal);
    assert_string_equal(text_of("err"), "\rwork: 25%, about 3 s left\033[K"
                                        "\rwork: 50%, about 1 s left\033[K"
                                        "\rwork: 0%, about 1998 s left\033[K"
                                        "\rwork: 3 s so far\033[K"
                                        "\rwork: 4 s so far\033[K"
                                        "\rwork: 100%, about 0 s left\033[K"
                                        "\r\033[K");
}

static void run_into_a_file(void)
{
    progress_show("work", 0);
    show_and_clear();
}

TEST_IN_FOLDER(a_file_sees_nothing)
{
    run_in_child(run_into_a_file);
    assert_string_equal(text_of("err"), "");
}
