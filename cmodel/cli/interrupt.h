/* Signals and closed pipes, on each system. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>
#include <stdio.h>

/* Lets a signal end the input in place of the program, which can then finish its outputs. It
 * catches SIGINT, SIGTERM and SIGHUP, unless they are ignored. A second Ctrl-C ends the program at
 * once, and the other two allow it a few seconds. */
void interrupt_catch(void);
bool interrupted(void);

/* The function is called if a signal ends the program, and must be safe in a signal handler. */
void clean_up_on_fatal_signals(void (*function)(void));

/* Use it for ferror. A pipe that has lost its reader ends the program in silence, by now at the
 * latest, unless outlive_closed_pipes was called. */
bool write_failed(FILE *stream);
void outlive_closed_pipes(void);

#endif
