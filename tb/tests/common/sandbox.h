/* A folder and a process of its own for a test that touches files, streams or signals. */
#ifndef TB_TESTS_COMMON_SANDBOX_H
#define TB_TESTS_COMMON_SANDBOX_H

#include <stdio.h>

#include "tests/unit.h"

/* The test runs in a new, empty folder, and must leave no descriptor open. */
#define TEST_IN_FOLDER(name) TEST_BETWEEN(name, enter_folder, leave_folder)
int enter_folder(void **state);
int leave_folder(void **state);

void write_file(const char *path, const char *text);
/* These two results last until the next call. The names are sorted, each followed by a blank. */
const char *text_of(const char *path);
const char *names_in(const char *folder);

/* A stream into memory, and what was written to it. The text lasts until the next stream. */
FILE *start_text(void);
char *end_text(FILE *stream);

/* Opens a new pseudo-terminal. Both descriptors are the caller's to close. */
int open_terminal(int *master);

/* Runs `body` in a child whose standard output and error are the files "out" and "err", with no
 * signal caught or ignored. The result is the exit status, or minus the signal that ended it. */
int status_of_child(void (*body)(void));
/* The child must return from `body` with all its assertions met. */
void run_in_child(void (*body)(void));

#endif
