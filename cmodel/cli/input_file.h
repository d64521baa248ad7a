/* Files, pipes and standard input, for the analyser to read. */
#ifndef CLI_INPUT_FILE_H
#define CLI_INPUT_FILE_H

#include "analyser/base/input.h"

/* "-" is standard input. The path must outlive the input. */
bool input_file_open(ht162x_input *input, const char *path, struct error *error);
/* Takes a stream to be live, so that a signal (see interrupt.h) ends it. A file stays as it is. */
void input_file_follow(ht162x_input *input);
/* Accepts a zeroed struct. */
void input_file_close(const ht162x_input *input);

/* The same as lines, with the terminal as their host. input_close closes the file too. */
struct input *input_open(const char *path, struct error *error);

#endif
