/* Lets a signal end the input in place of the program, which can then finish its outputs. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

/* Catches SIGINT, SIGTERM and SIGHUP, unless they are ignored. A second Ctrl-C ends the program at
 * once, and the other two allow it a few seconds. */
void interrupt_catch(void);
bool interrupted(void);

#endif
