/* The standard streams and the window that shows them, on each system. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include <stdbool.h>
#include <stdio.h>

/* Call it first. The streams then carry bytes unchanged, and a terminal takes them as UTF-8. */
void console_start(void);
/* Whether it goes to a screen that understands escape sequences. */
bool is_terminal(FILE *stream);
/* Whether the window was opened for this program alone, and will close with it. */
bool has_own_window(void);

#endif
