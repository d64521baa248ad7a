#include "cli/interrupt.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

enum { GRACE_S = 5 };

static volatile sig_atomic_t caught;
static struct sigaction earlier_ctrl_c;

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
