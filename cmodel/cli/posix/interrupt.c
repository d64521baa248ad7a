#include "cli/interrupt.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

enum { GRACE_S = 5 };

static volatile sig_atomic_t caught;
static struct sigaction earlier_ctrl_c;
static void (*volatile clean_up)(void);

/* SIGTERM and SIGHUP often come twice, to the process and to its group, so a second means nothing.
 * The alarm ends a program that is stuck on a full pipe. */
static void note_signal(int signal_number)
{
    if (signal_number == SIGINT)
        sigaction(SIGINT, &earlier_ctrl_c, NULL);
    else if (caught != SIGTERM && caught != SIGHUP)
        alarm(GRACE_S);
    caught = signal_number;
}

void interrupt_catch(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, NULL, &earlier_ctrl_c);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction current;
        if (sigaction(signals[i], NULL, &current) == 0 && current.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

bool interrupted(void)
{
    return caught != 0;
}

static void clean_up_and_die(int signal_number)
{
    clean_up();
    raise(signal_number);
}

void clean_up_on_fatal_signals(void (*function)(void))
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ, SIGALRM};
    const struct sigaction action = {.sa_handler = clean_up_and_die, .sa_flags = (int)SA_RESETHAND};
    clean_up = function;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction current;
        if (sigaction(fatal[i], NULL, &current) == 0 && current.sa_handler == SIG_DFL)
            sigaction(fatal[i], &action, NULL);
    }
}

bool write_failed(FILE *stream)
{
    return ferror(stream);
}

void outlive_closed_pipes(void)
{
    signal(SIGPIPE, SIG_IGN);
}
