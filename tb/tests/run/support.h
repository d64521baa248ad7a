/* The commands, called as functions. In place of the Verilated chips they get one whose outputs
 * never change. It runs at 2 MHz, and has no form with block RAM. */
#ifndef TB_TESTS_RUN_SUPPORT_H
#define TB_TESTS_RUN_SUPPORT_H

#include <ht162x.h>

#include "tests/common/sandbox.h"

/* An HT1621 just reset, by rules C4, P10 and P12. */
#define AT_RESET .data_o = true, .irq_n = true, .bias = 2, .settings = 0x7008

/* AT_RESET until a test changes them. */
extern ht162x_outputs stuck_outputs;

/* Runs `ht162x ARGUMENTS` as status_of_child does. The child first calls `prepare`, if given. */
int status_of_tool(const char *arguments, void (*prepare)(void));

#endif
