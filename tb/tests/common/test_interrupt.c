/* Signals that end the input in place of the program. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "sandbox.h"

static int signal_number;

static void press_ctrl_c_twice(void)
{
    interrupt_catch();
    assert_false(interrupted());
    raise(SIGINT);
    fprintf(stderr, "%d %u", interrupted(), alarm(0));
    raise(SIGINT);
}

TEST_IN_FOLDER(only_a_second_ctrl_c_ends_the_program)
{
    assert_int_equal(status_of_child(press_ctrl_c_twice), -SIGINT);
    assert_string_equal(text_of("err"), "1 0");
}

static volatile sig_atomic_t handled;

static void count(int number)
{
    handled += number == SIGINT;
}

static void press_ctrl_c_twice_with_a_handler(void)
{
    signal(SIGINT, count);
    press_ctrl_c_twice();
    assert_int_equal(handled, 1);
}

TEST_IN_FOLDER(the_second_goes_to_the_handler_from_before)
{
    run_in_child(press_ctrl_c_twice_with_a_handler);
}

static void signal_repeatedly(void)
{
    interrupt_catch();
    raise(signal_number);
    assert_true(interrupted());
    assert_int_equal(alarm(0), 5);
    raise(signal_number);
    assert_int_equal(alarm(0), 0);
}

TEST_IN_FOLDER(a_request_to_end_allows_five_seconds_from_the_first)
{
    signal_number = SIGTERM;
    run_in_child(signal_repeatedly);
    signal_number = SIGHUP;
    run_in_child(signal_repeatedly);
}

static void hang_up_under_nohup(void)
{
    signal(SIGHUP, SIG_IGN);
    interrupt_catch();
    raise(SIGHUP);
    assert_false(interrupted());
}

TEST_IN_FOLDER(an_ignored_signal_stays_ignored)
{
    run_in_child(hang_up_under_nohup);
}
