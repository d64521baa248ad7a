/* The verdict and the line of progress. bench.bats has the rest of the commands. */
#include "support.h"

#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "ht82v24/job.h"
#include "tests/common/sandbox.h"

/* Ten seconds pass whenever anyone looks. */
int clock_gettime(clockid_t clock_id, struct timespec *tp)
{
    static time_t now;
    (void)clock_id;
    *tp = (struct timespec){now += 10, 0};
    return 0;
}

static void run_on_a_terminal(void)
{
    int master;
    char shown[4096] = "";
    struct error error;
    dup2(open_terminal(&master), STDERR_FILENO);
    assert_int_equal(afe_random_command.main(2, (char *[]){"random", "--steps=5000", NULL}, &error),
                     0);
    fputc('$', stderr);
    while (!strchr(shown, '$'))
        assert_true(read(master, strchr(shown, '\0'), 64) > 0);
    assert_memory_equal(shown, "\rrunning: ", 10);
    assert_contains(shown, " s left\033[K\r\033[K$");
}

TEST_IN_FOLDER(a_long_run_shows_its_progress_and_wipes_it)
{
    run_in_child(run_on_a_terminal);
}

static void give_verdicts(void)
{
    struct afe_lockstep run = {.steps = 50, .time_ns = 9000};
    assert_true(afe_job_verdict(&run));
    run.mismatches = 2;
    run.first_mismatch = (struct afe_mismatch){7, 3001, "d", 0xA, 0xB};
    assert_false(afe_job_verdict(&run));
    run.first_mismatch.time_ns = 2999;
    assert_false(afe_job_verdict(&run));
}

#define MISMATCH_AT(time)                                                                          \
    "Lock-step: 50 steps in 9 us, 2 with a mismatch\nThe first is at step 7 (" time "): d is 0xA " \
    "in the RTL and 0xB in the model\nTo see it, add: --wave mismatch.fst "

TEST_IN_FOLDER(the_verdict_offers_three_microseconds_around_the_first_mismatch)
{
    run_in_child(give_verdicts);
    assert_string_equal(
        text_of("out"),
        "Lock-step: 50 steps in 9 us, no mismatch\n" MISMATCH_AT(
            "3.001 us") "--wave-from 1ns --wave-to 6001ns\n" MISMATCH_AT("2.999 us") "--wave-from "
                                                                                     "0ns "
                                                                                     "--wave-to "
                                                                                     "5999ns\n");
}
