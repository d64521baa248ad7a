/* The standard streams, as a host of the analyser. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <ht162x_analyser.h>
#include <stdio.h>

/* It wipes the progress line, and has colour only on a terminal. The stream keeps any failure, for
 * ferror. */
ht162x_output output_to(FILE *stream);
/* With temporary files, a progress line and messages on standard error, but no other output. */
ht162x_host terminal_host(void);

/* As fwrite, but a line goes out when it ends. Windows has no line buffering. */
void write_lines(FILE *stream, const char *text, size_t size);
/* From here on, so do the lines of output_to. */
void terminal_go_live(void);

#endif
